import { CURRENCY } from "./currency";

export type DecimalMark = "." | ",";

/** What a text is worth under each decimal mark: NaN where that mark makes no sense of it. */
export interface Numeral extends Readonly<Record<DecimalMark, number>> {
  readonly currency?: string;
}

const LONGEST_NUMERAL = 64;
const DIGITS = String.raw`(?<digits>[.,]?\d(?:[\d.,' ]*\d)?(?:[.,](?!-))?)(?:[.,]--?)?(?:e(?<exponent>[-+]?\d+))?`;
const NUMERAL = new RegExp(`^(?<before>[-+( ]*)(?<first>${CURRENCY})?(?<between>[-+( ]*)${DIGITS}(?<rest>.*)$`, "iu");
const ENDING = new RegExp(`^(?<close>[ )]*)(?:(?<percent>%)|(?<last>${CURRENCY}))?(?<after>[-) ]*)$`, "iu");
const ACCOUNTING_ZERO = new RegExp(`^(?:${CURRENCY} *-|- +${CURRENCY})$`, "iu");
const SIGNS = new Map(Object.entries({ "": 1, "+": 1, "-": -1, "()": -1 }));

/** Whole digits, bare or in groups of three (or of two, as in India), and then the decimals. */
const SHAPES: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};

/** The zeros of the Arabic, Persian, Devanagari and full-width digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0xff10];

/** Reads a number as people write it: "$1,299.00", "1 299,00 €", "(40)", "12.5%". Undefined where it is none. */
export const parseNumeral = memoize(parse);

function parse(text: string): Numeral | undefined {
  const trimmed = text.trim();
  if (trimmed.length > LONGEST_NUMERAL) return undefined;
  const plain = inPlainCharacters(trimmed);
  const start = NUMERAL.exec(plain)?.groups;
  const end = start && ENDING.exec(start.rest)?.groups;
  if (!start || !end) return ACCOUNTING_ZERO.test(plain) ? { ".": 0, ",": 0 } : undefined;

  const sign = SIGNS.get((start.before + start.between + end.close + end.after).replaceAll(" ", ""));
  if (sign === undefined) return undefined;
  const exponent = Number(start.exponent ?? 0) - (end.percent ? 2 : 0);
  const [point, comma] = [SHAPES["."], SHAPES[","]].map((shape) => sign * magnitude(shape, start.digits, exponent) + 0);
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  return { ".": point, ",": comma, currency: start.first ?? end.last };
}

/** The one mark under which a numeral makes sense, if there is just one. */
export function markShownBy(numeral: Numeral): DecimalMark | undefined {
  if (Number.isNaN(numeral[","])) return ".";
  return Number.isNaN(numeral["."]) ? "," : undefined;
}

function magnitude(shape: RegExp, digits: string, exponent: number): number {
  const parts = shape.exec(digits);
  // Shifting the exponent, where dividing by 100 would round, makes "8.2%" the very number 0.082.
  return parts ? Number(`0${parts[1].replace(/\D/g, "")}.${parts[3] ?? ""}e${exponent}`) : NaN;
}

function inPlainCharacters(text: string): string {
  return text.replace(/[^ -~]/g, plainCharacter).replace(/^[' ]+/, "");
}

function plainCharacter(character: string): string {
  if (/\s/.test(character)) return " ";
  if (/[\u200b-\u200f\u2060]/.test(character)) return "";
  if ("−–—‐‑".includes(character)) return "-";
  if (character === "’") return "'";
  const code = character.charCodeAt(0);
  const zero = ZEROS.find((first) => code >= first && code <= first + 9);
  if (zero !== undefined) return String(code - zero);
  // Only the full-width forms: the same normalisation would turn "10²" into 102.
  return code >= 0xff00 ? character.normalize("NFKC") : character;
}

const MOST_REMEMBERED = 8192;
const LONGEST_REMEMBERED = 64;

/** A pure function of a text that keeps its latest answers. A long table says the same few things again and again. */
export function memoize<Answer>(answer: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    if (text.length > LONGEST_REMEMBERED) return answer(text);
    const known = answers.get(text);
    if (known !== undefined) return known;
    if (answers.size === MOST_REMEMBERED) answers.clear();
    const found = answer(text);
    answers.set(text, found);
    return found;
  };
}
