// Finds the rows of a history that do not show demand, and other problems that would silently mislead a fit.
import { type Cell, counted, isBlank, labelOf, quoted } from "../cells/cell";
import { flagIn } from "../cells/flag";
import { cellAt, headerAt, inSteps, placeOf } from "../cells/grid";
import type { InputFault } from "../cells/input-error";
import { isNumeric } from "../cells/number";
import type { History } from "../engine/estimate/choice-sets";
import type { ModelFault } from "../engine/model/model-error";
import type { Work } from "../engine/numerics/work";
import { looksOpaque } from "./lists/opaque-names";
import { UNUSED_COLUMN } from "./reshape/chosen-columns";
import { isNobody, RowReader } from "./row-reader";
import { rankOf } from "./synonyms";
import type { Table, TableColumn } from "./table";
import { roughValue } from "./totals";

/** What was sold of each product that was on sale, whether or not it sold out. */
export interface SalesReading {
  /** Absent for a history that was counted from a list. */
  readonly table?: Table;
  readonly history: History;
  readonly occasionLabels: readonly Cell[];
  /** The engine's complaint about the history, with the cell that it is about. */
  locate(fault: ModelFault): InputFault;
  /** The cell of each product's name, so that it goes back into a sheet as it was given. */
  readonly productLabels: readonly Cell[];
}

export const ON_SALE = 0;
export const OFF_SALE = 1;
export const SOLD_OUT = 2;
/** A row for those who bought nothing. */
export const NOBODY = 3;

const OPEN = /^(open(ed)?|available|on sale|bookable|offen|ouvert|abierto)$/i;
const CLOSED =
  /^(closed?( out)?|off sale|stop[ -]?(sell|sale)|(un|not )available|not on sale|geschlossen|fermé|cerrado)$/i;
const SOLD_OUT_WORDS = /^sold[ -]?out$/i;
const ROWS_SAMPLED = 200;

export function isAvailabilityWord(cell: Cell): boolean {
  return [OPEN, CLOSED, SOLD_OUT_WORDS].some((words) => words.test(labelOf(cell)));
}

/** Whatever its header, a column of Open and Closed says what was on sale. */
function holdsAvailability({ grid, rows }: Table, { column }: TableColumn): boolean {
  const cells: Cell[] = [];
  for (let index = 0; index < rows.length && cells.length < ROWS_SAMPLED; index++) {
    const cell = cellAt(grid, rows[index], column);
    if (!isBlank(cell)) cells.push(cell);
  }
  return cells.filter(isAvailabilityWord).length > cells.length / 2;
}

export function tellsAvailability(header: Cell): boolean {
  return (rankOf("onSale", header) ?? rankOf("capacity", header)) !== undefined;
}

/** The state of each row: `ON_SALE`, `OFF_SALE`, `SOLD_OUT` or `NOBODY`. Covariate columns are ignored. */
export function* rowStates(
  reader: RowReader,
  names: readonly string[],
  sold: Float64Array,
  covariates: readonly TableColumn[],
): Work<Uint8Array> {
  const { grid, area, rows, products, otherColumns } = reader.table;
  const states = new Uint8Array(rows.length);
  for (const at of otherColumns.filter((column) => !covariates.includes(column))) {
    const name = headerAt(grid, area.row, at.column);
    const isByWords = !tellsAvailability(name);
    if (isByWords && (name === UNUSED_COLUMN || !holdsAvailability(reader.table, at))) continue;
    // Closed may be said of something else, such as the restaurant, and then the product sells all the same.
    const closed = isByWords
      ? sold.filter((_, index) => CLOSED.test(labelOf(cellAt(grid, rows[index], at.column))))
      : [];
    if (closed.filter(Boolean).length > closed.length / 2) continue;
    const values = new Float64Array(rows.length);
    yield* inSteps(rows.length, (index) => (values[index] = availability(cellAt(grid, rows[index], at.column))));
    const none = sold.filter((_, index) => values[index] === 0);
    const areFlags = !values.some((value) => value > 1);
    // "On sale" may also mean at a discount, and then the others sell too.
    if (areFlags && rankOf("onSale", name) !== undefined && none.filter(Boolean).length > none.length / 2) continue;
    // Units left can be fewer than those sold, and an opening stock cannot.
    const isOpeningStock = !areFlags && !sold.some((units, index) => units > values[index]);
    values.forEach((value, index) => {
      if (value === 0) states[index] ||= sold[index] > 0 ? SOLD_OUT : OFF_SALE;
      else if (isOpeningStock && value === sold[index]) states[index] ||= SOLD_OUT;
    });
  }
  const nobodies = names.map(isNobody);
  if (!nobodies.includes(true)) return states;
  yield* inSteps(rows.length, (index) => {
    if (nobodies[products.ofRow[index]] && !reader.optional(rows[index], "price", { dashIsZero: true }))
      states[index] = NOBODY;
  });
  return states;
}

/** Units, or 1 and 0 for yes and no. NaN where the cell does not say. */
function availability(cell: Cell): number {
  if (isNumeric(cell)) return Math.max(0, roughValue(cell));
  if (isAvailabilityWord(cell)) return Number(OPEN.test(labelOf(cell)));
  return isBlank(cell) ? NaN : Number(flagIn(cell));
}

/** `rows` has the row on the sheet of each of the history's. */
export function* doubtsAbout(
  table: Table,
  history: History,
  rows: readonly number[],
  states: Uint8Array,
): Work<string[]> {
  const placeAt = (row: number): string => placeOf(table.grid, { row, column: table.columns.product.column });
  const leftOut = (state: number, why: string): string | never[] => {
    const count = states.reduce((sum, each) => sum + Number(each === state), 0);
    if (count === 0) return [];
    return `${placeAt(table.rows[states.indexOf(state)])}: ${counted(count, "row")} ${count === 1 ? "was" : "were"} left out of the fit, as ${why}.`;
  };
  return [
    leftOut(OFF_SALE, "the product was not on sale"),
    leftOut(SOLD_OUT, "a product that sold out shows its stock and not its demand"),
    yield* doubtsAboutProducts(history, (index) => placeAt(rows[index]), states.includes(OFF_SALE)),
  ].flat();
}

/** `showsOffers` is true where something but the rows of 0 tells which products were on sale. */
export function* doubtsAboutProducts(
  history: History,
  placeAt: (index: number) => string,
  showsOffers: boolean,
): Work<string[]> {
  const { productNames, products, prices, sold, occasionCount } = history;
  const tallies = productNames.map(() => ({ first: -1, rows: 0, ones: 0, hasPrice: false }));
  yield* inSteps(prices.length, (index) => {
    const tally = tallies[products[index]];
    if (tally.rows++ === 0) tally.first = index;
    tally.ones += Number(sold[index] === 1);
    tally.hasPrice ||= prices[index] > 0;
  });
  const about = (
    test: (tally: (typeof tallies)[number], name: string) => boolean,
    words: (name: string) => string,
  ): string | false => {
    const product = tallies.findIndex((tally, at) => test(tally, productNames[at]));
    return product >= 0 && `${placeAt(tallies[product].first)}: ${words(quoted(productNames[product]))}`;
  };
  const hasNoZeros = !showsOffers && !sold.includes(0);
  const doubts = [
    about(
      (tally) => hasNoZeros && tally.rows < occasionCount && tally.ones > 0,
      (name) =>
        `${name} is missing on some occasions, and no row has 0 sold. If it was on sale and sold nothing, add those rows, or shoppers will look less sensitive to price than they are.`,
    ),
    about(
      ({ hasPrice }) => !hasPrice,
      (name) =>
        `${name} is always free, and was fitted as a product. If it stands for those who bought nothing, call it No purchase.`,
    ),
    about(
      (_, name) => looksOpaque(name),
      (name) =>
        `${name} looks like an opaque product, and was fitted as an ordinary one. If it is opaque, leave out the dates on which it was open, and review those as a pilot.`,
    ),
  ];
  return doubts.filter((doubt) => doubt !== false);
}
