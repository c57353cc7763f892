// What the columns under unknown headers may be. These are only ever put to the user, and never acted on unasked.
import { type Grid, labelOf } from "../../cells/cell";
import { isNumeric } from "../../cells/number";
import { isDate } from "../../cells/typed-dates";
import { choiceFor, COLUMN_ROLES, datePartOf, JOINED_COLUMN } from "./chosen-columns";
import { type ListedColumn, Listing } from "./listing";
import { stockColumnsOf } from "./whole-stock";

/** Words within a header, for columns of numbers. */
const AMOUNT_WORDS = Object.entries({
  Forecast: /forecast|fcst|pick ?up|demand|expected/,
  Capacity: /left|avail|stock|invent|remain|on hand|capacity/,
  Sold: /sold|sales|quantit|qty|units|volume|booked|chosen/,
  Cost: /cost/,
  Price: /price|\brates?\b|\badr\b|\bbar\b|fare|tarif/,
});
const PRODUCT_WORDS = /room ?(type|cat)|\bprod|item|sku|class|categor|article|model/;
const NIGHTS_WORDS = /\bn(igh)?ts\b|length of stay|\blos\b|nächte/;
const ARRIVAL_WORDS = /\barr|stay|check ?in|pick ?up|anreise/;
const DEPARTURE_WORDS = /\bdep|check ?out|return|drop ?off|abreise/;

/** A status that means no sale. */
export const CANCELLED = /cancel|\bcxl|no.?show|\bvoid|refund|storn|annul/i;

function wordsOf(text: string): string {
  return text.replace(/(?<=\p{Ll})(?=\p{Lu})|[_.-]/gu, " ").toLowerCase();
}

/** The amount that a text such as "Rate grid" or "Fcst Pickup" speaks of. */
export function amountNamedIn(text: string): string | undefined {
  return AMOUNT_WORDS.find(([, words]) => words.test(wordsOf(text)))?.[0];
}

export interface AskedColumn {
  readonly header: string;
  /** Its first few values. */
  readonly sample: readonly string[];
  /** What OPQ takes it for by its header. */
  readonly known?: string;
  /** Or what it would guess, where no other column is that. */
  readonly guess?: string;
}

/** The columns of whatever looks like a table, where `chosen` says what some are. Empty where nothing does. */
export function columnsIn(grid: Grid, chosen: ReadonlyMap<string, string> = new Map()): AskedColumn[] {
  const listing = Listing.in(grid);
  if (!listing) return [];
  const stock = stockColumnsOf(listing)?.known;
  const known = (at: ListedColumn): string | undefined => {
    if (at === listing.bareCount) return "Capacity";
    const choice = choiceFor(at.name);
    const role = COLUMN_ROLES.get(choice ?? JOINED_COLUMN);
    const isBest = role === "capacity" && stock ? at === stock : role && listing.all(role).includes(at);
    return isBest && ![...chosen.values()].includes(choice ?? "") ? choice : undefined;
  };
  const columns = listing.columns.filter(({ header, name }) => header !== "" && !isDate(name));
  const taken = new Set(columns.map((at) => chosen.get(at.header) ?? known(at)));
  const guesses = guessesAmong(
    listing,
    columns.filter((at) => !chosen.has(at.header) && !choiceFor(at.name) && !known(at)),
  );
  return columns.map((at) => ({
    header: at.header,
    sample: [...new Set(listing.sample(at).map(labelOf))].slice(0, 3),
    known: known(at),
    guess: guesses.find(([choice, guessed]) => !taken.has(choice) && guessed.includes(at))?.[0],
  }));
}

function guessesAmong(listing: Listing, unknown: readonly ListedColumn[]): [string, ListedColumn[]][] {
  const named = (words: RegExp, among = unknown): ListedColumn[] =>
    among.filter(({ header }) => words.test(wordsOf(header)));
  const numbers = unknown.filter((at) => listing.holds(at, isNumeric));
  const dates = unknown.filter((at) => listing.holds(at, isDate));
  const parts = ["year", "month", "day"].flatMap(
    (part) => named(/date|\barr/).find(({ header }) => datePartOf(header) === part) ?? [],
  );
  const words = unknown.filter((at) => !numbers.includes(at) && !dates.includes(at));
  const statuses = words.filter((at) => listing.sample(at).some((cell) => CANCELLED.test(labelOf(cell))));
  return [
    ["Departure", named(DEPARTURE_WORDS, dates).slice(0, 1)],
    ["Date", parts.length > 1 ? parts : [...named(ARRIVAL_WORDS, dates), ...dates].slice(0, 1)],
    ["Status", statuses.slice(0, 1)],
    ["Product", [...named(PRODUCT_WORDS), ...words.filter((at) => !statuses.includes(at))].slice(0, 1)],
    ...AMOUNT_WORDS.map(([choice]): [string, ListedColumn[]] => [
      choice,
      numbers.filter(({ header }) => amountNamedIn(header) === choice).slice(0, 1),
    ]),
    ["Nights", named(NIGHTS_WORDS, numbers)],
  ];
}
