// What the columns under unknown headers may be. These are only ever put to the user, and never acted on unasked.
import { type Grid, labelOf } from "../../cells/cell";
import { InputError } from "../../cells/input-error";
import { isNumeric } from "../../cells/number";
import { isDate } from "../../cells/typed-dates";
import {
  ARRIVAL_WORDS,
  DEPARTURE_WORDS,
  isSalesList,
  listColumnsOf,
  NIGHTS_WORDS,
  statusEvidence,
} from "../lists/list-columns";
import { ABOUT_THE_GUEST } from "../lists/list-questions";
import { stockColumnsOf } from "../stock-columns";
import { wordsOf } from "../synonyms";
import { choiceFor, COLUMN_ROLES, datePartOf, JOINED_COLUMN, UNUSED_COLUMN } from "./chosen-columns";
import { type ListedColumn, Listing } from "./listing";

/** Words within a header, for columns of numbers. */
const AMOUNT_WORDS = Object.entries({
  Forecast: /forecast|fcst|pick ?up|demand|expected/,
  "On the books": /on the books|\botb\b/,
  Capacity: /left|avail|stock|invent|remain|on hand|capacity/,
  Sold: /sold|sales|quantit|qty|units|volume|booked|chosen/,
  Cost: /cost/,
  Price: /price|\brates?\b|\badr\b|\bbar\b|fare|tarif/,
});
const PRODUCT_WORDS = /room ?(type|cat)|\brm ?(type|cat)|\bprod|item|sku|class|categor|article|model/;

/** The amount that a text such as "Rate grid" or "Fcst Pickup" speaks of. */
export function amountNamedIn(text: string): string | undefined {
  return AMOUNT_WORDS.find(([, words]) => words.test(wordsOf(text)))?.[0];
}

/** The codes of the faults that the user may mend by saying which column is which. */
export const ABOUT_COLUMNS = ["noTable", "missingColumn", "twoColumns"];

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
  const shown = rolesShownIn(listing);
  const known = (at: ListedColumn): string | undefined => {
    const own = choiceFor(at.name);
    const role = COLUMN_ROLES.get(own ?? JOINED_COLUMN);
    const choice = shown.get(at) ?? (role && role !== "count" && listing.all(role).includes(at) ? own : undefined);
    return choice === UNUSED_COLUMN || [...chosen.values()].includes(choice ?? "") ? undefined : choice;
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

/** The roles that columns have by their values or by the table that they stand in, whatever their headers say. */
function rolesShownIn(listing: Listing): Map<ListedColumn, string> {
  const shown = new Map<ListedColumn, string>();
  const choices = new Map<string, string>([...COLUMN_ROLES].map(([choice, role]) => [role, choice]));
  const note = (columns: object, names: Readonly<Record<string, string>>): void =>
    Object.entries(columns).forEach(([role, own = []]) =>
      [own].flat().forEach((at) => shown.set(at, names[role] ?? choices.get(role) ?? UNUSED_COLUMN)),
    );
  try {
    if (isSalesList(listing)) note(listColumnsOf(listing), { units: "Rooms", statuses: "Status", place: "Market" });
    else note(stockColumnsOf(listing), { left: "Capacity" });
  } catch (error) {
    // An input error is ignored here, since the reader will raise it later.
    if (!(error instanceof InputError)) throw error;
  }
  return shown;
}

function guessesAmong(listing: Listing, unknown: readonly ListedColumn[]): [string, ListedColumn[]][] {
  const named = (words: RegExp, among = unknown): ListedColumn[] =>
    among.filter(({ header }) => words.test(wordsOf(header)));
  // A rate for some weekdays, or the cost of a cancellation, is no guess for all.
  const numbers = unknown.filter(
    (at) => listing.holds(at, isNumeric) && !/week(day|end) (rate|price)|cancel/.test(wordsOf(at.header)),
  );
  const dates = unknown.filter((at) => listing.holds(at, isDate));
  const parts = ["year", "month", "day"].flatMap(
    (part) => named(/date|\barr/).find(({ header }) => datePartOf(header) === part) ?? [],
  );
  const words = unknown.filter((at) => !numbers.includes(at) && !dates.includes(at));
  const statuses = words.filter((at) => statusEvidence(listing, at).hasNoSale);
  return [
    ["Departure", named(DEPARTURE_WORDS, dates).slice(0, 1)],
    ["Date", parts.length > 1 ? parts : [...named(ARRIVAL_WORDS, dates), ...dates].slice(0, 1)],
    ["Status", statuses.slice(0, 1)],
    [
      "Product",
      [
        ...named(PRODUCT_WORDS),
        ...words.filter((at) => !statuses.includes(at) && !ABOUT_THE_GUEST.test(wordsOf(at.header))),
      ].slice(0, 1),
    ],
    ...AMOUNT_WORDS.map(([choice]): [string, ListedColumn[]] => [
      choice,
      numbers.filter(({ header }) => amountNamedIn(header) === choice).slice(0, 1),
    ]),
    ["Nights", named(NIGHTS_WORDS, numbers)],
  ];
}
