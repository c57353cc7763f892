import { closest, distance } from "fastest-levenshtein";
import { type Cell, isBlank, labelOf, quoted, type Scalar } from "../cells/cell";
import { formattedCell, isoDateIn } from "../cells/dates";
import { readFlag } from "../cells/flag";
import { type Place, refusal, refuseErrorCell } from "../cells/input-error";
import { checkBounds, isWithin, type Notation, readNumber, refusePercentage } from "../cells/number";
import { FORMULA_RANGES, type FormulaRange } from "./formula-ranges";
import type { ChoiceEntry, NumberEntry } from "./option";
import { OPTIONS, SETTING_OPTIONS, type SettingOption, type Settings } from "./options";
import { RANGE_OPTIONS, type RangeOption } from "./product-fields";

export type Option = SettingOption | RangeOption | FormulaRange;
export const ALL_OPTIONS: readonly Option[] = [...SETTING_OPTIONS, ...RANGE_OPTIONS, ...Object.values(FORMULA_RANGES)];

const BY_SPELLING = new Map(ALL_OPTIONS.map((option) => [spellingOf(option.name), option]));

const BY_LABEL = new Map(SETTING_OPTIONS.map((option) => [spellingOf(option.label), option]));

/** No name is near this long, and the cost of comparing grows with the length. */
const LONGEST_COMPARED = 40;

/** A name or a choice without what does not matter in it: case, spaces, underscores and hyphens. */
export function spellingOf(text: string): string {
  return text.toLowerCase().replace(/[\s_-]/g, "");
}

/** By its name, or else by its label. */
export function findOption(name: Cell): Option | undefined {
  if (typeof name !== "string") return undefined;
  return BY_SPELLING.get(name) ?? BY_SPELLING.get(spellingOf(name)) ?? BY_LABEL.get(spellingOf(name));
}

/** The option that a name is most like, and how many letters would have to change to make it that one's. */
export function nearestOption(name: Cell): { option: Option; edits: number } {
  const spelling = spellingOf(labelOf(name)).slice(0, LONGEST_COMPARED);
  const spellings = [...BY_SPELLING.keys()];
  // By edits alone, a name cut short, such as "max" or "cap", would be nearest to "k".
  const begun = spelling.length > 2 ? spellings.filter((known) => known.startsWith(spelling)) : [];
  const byEdits = closest(spelling, spellings);
  const nearest = begun.length > 0 && (distance(spelling, byEdits) > 1 || spelling.length > 4) ? begun[0] : byEdits;
  return { option: ALL_OPTIONS[spellings.indexOf(nearest)], edits: distance(spelling, nearest) };
}

export function requireOption(name: Cell, place: Place): Option {
  const option = findOption(name);
  if (option) return option;
  refuseErrorCell(name, place);
  throw refusal(place, {
    code: "unknownOption",
    problem: `${quoted(name)} is not the name of an option.`,
    cure:
      typeof name === "string"
        ? `Did you mean "${nearestOption(name).option.name}"?`
        : 'Give each option as a name and then its value, such as "k", 2.',
  });
}

export type SettingValue = Settings[keyof Settings];

const DEFAULT_WORDS = new Set(["auto", "all", "none"]);

/** Whether a cell leaves an option at its default: it is blank, or holds the word for that default. */
export function meansDefault(option: Option, cell: Cell): boolean {
  if (isBlank(cell)) return true;
  if (typeof cell !== "string" || option.kind === "choice" || !DEFAULT_WORDS.has(option.defaultText)) return false;
  return spellingOf(cell) === option.defaultText;
}

/** An option's value out of one cell. Undefined is the default, which 0 also means wherever 0 is not valid. */
export function readSetting(option: SettingOption, cell: Cell, place: Place, notation?: () => Notation): SettingValue {
  if (meansDefault(option, cell))
    return (option.planning ?? option.planningText) && !isBlank(cell) ? "none" : undefined;
  if (option.kind === "number" && option.word === labelOf(cell).toLowerCase()) return option.word;
  if (option.kind === "number") return readNumberSetting(option, cell, place, notation);
  refuseErrorCell(cell, place);
  if (cell === 0) return undefined;
  if (option.kind === "choice") return readChoice(option, cell, place);
  if (option.kind === "date") return readDate(cell, place);
  if (option.kind === "flag") return readFlag(cell, place);
  return option.kind === "list" ? readList(cell) : labelOf(cell);
}

/** The settings with one option read from a cell, in place of what they held for it. */
export function withSetting(
  settings: Settings,
  option: SettingOption,
  cell: Cell,
  place: Place,
  notation?: () => Notation,
): Settings {
  const entries = Object.entries({ ...settings, [option.key]: readSetting(option, cell, place, notation) });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** What a cell must hold to give this setting back. Null is the default. */
export function settingCell(settings: Settings, option: SettingOption): Scalar | null {
  const value = settings[option.key];
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "object" ? value.join(", ") : (value ?? null);
}

/** A settings block: the name and value of each option that is set. */
export function settingRows(settings: Settings): [name: string, value: Scalar][] {
  return SETTING_OPTIONS.flatMap<[string, Scalar]>((option) => {
    const cell = settingCell(settings, option);
    return cell === null ? [] : [[option.name, cell]];
  });
}

function readNumberSetting(
  option: SettingOption<NumberEntry>,
  cell: Cell,
  place: Place,
  notation?: () => Notation,
): number | undefined {
  const value = readNumber(cell, place, notation) ?? 0;
  if (option.unit === "money") refusePercentage(cell, place);
  if (option.unit === "share" && option.since && value > 1) {
    const cure = `For ${value}%, enter ${value}% or ${value / 100}.`;
    if (value < 100) throw refusal(place, { code: "outOfBounds", problem: `${value} is more than the whole.`, cure });
  }
  if (option.unit === "share" && option.since && value === 1 && !isWithin(1, option.bounds)) {
    throw refusal(place, {
      code: "outOfBounds",
      problem: "100% is not allowed here.",
      cure: "Enter less, such as 95%.",
    });
  }
  // Older Excel sends a blank as 0, but never as text, and "a discount of at most 0" must not lift the limit.
  if (option.since && typeof cell === "string") return checkBounds(value, option.bounds, place);
  // The default scale is far off at real prices, so a 0 must not pass for it in silence.
  if (value === 0 && option !== OPTIONS.scale && !isWithin(0, option.bounds)) return undefined;
  return checkBounds(value, option.bounds, place);
}

function readChoice({ choices }: ChoiceEntry, cell: Cell, place: Place): SettingValue {
  const choice = spellingOf(labelOf(cell));
  if (choices.includes(choice)) return choice as SettingValue;
  const cure = `Use ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}.`;
  throw refusal(place, { code: "unknownChoice", problem: `${quoted(cell)} is not one of the choices.`, cure });
}

function readDate(cell: Cell, place: Place): string {
  // A formula is handed a date as its bare number.
  const date = isoDateIn(labelOf(typeof cell === "number" ? formattedCell(cell, "yyyy-mm-dd") : cell));
  if (date) return date;
  throw refusal(place, {
    code: "notADate",
    problem: `${quoted(cell)} is not a date.`,
    cure: "Write it as 2027-01-31.",
  });
}

function readList(cell: Cell): string[] | undefined {
  const names = labelOf(cell)
    .split(",")
    .map((name) => name.trim())
    .filter((name) => name !== "");
  return names.length > 0 ? names : undefined;
}
