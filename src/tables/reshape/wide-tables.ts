// Tables with their dates or their products across the columns: grids of rates or sales, and wide choices.
import { type Cell, type Grid, isDash, labelOf, quoted } from "../../cells/cell";
import { cellAt, inSteps } from "../../cells/grid";
import { refusal } from "../../cells/input-error";
import { isNumeric } from "../../cells/number";
import { isDate } from "../../cells/typed-dates";
import type { Work } from "../../engine/numerics/work";
import { isNobody } from "../row-reader";
import { isJustTotal } from "../totals";
import { choiceFor, isSameText } from "./chosen-columns";
import { CleanGrid, type ReshapeNotes } from "./clean-grid";
import { amountNamedIn } from "./column-guesses";
import type { ListedColumn, Listing } from "./listing";

/** A column of a wide table. Its header gives some of measure, product and date, and each row gives the rest. */
interface Across extends ListedColumn {
  readonly measure?: string;
  readonly product?: Cell;
  readonly date?: Cell;
}

export const MEASURES = [
  "Price",
  "Sold",
  "Forecast",
  "Capacity",
  "On the books",
  "Total stock",
  "Out of order",
  "Share",
  "Cost",
  "Valuation",
];
const DEMANDS: readonly (string | undefined)[] = ["Sold", "Forecast", "Valuation"];
const NOT_ON_SALE = /^(0+([.,]0*)?|closed?|x|n\/?a|stop ?sell|)$/i;

function measureIn(text: Cell): string | undefined {
  const choice = choiceFor(text);
  return MEASURES.find((measure) => measure === choice);
}

/** The pseudo-header under which the user says what a grid's figures are, just as for a column. */
export function figuresOf({ sheet }: Grid): string {
  return sheet ?? "figures";
}

/** Undefined for a table that has a row for each product already. */
export function wideColumnsOf(listing: Listing): readonly Across[] | undefined {
  const columns = listing.columns.filter(({ name }) => !isJustTotal(name));
  return [underTwoHeaders, namedWithTheirMeasure, datesAcross, productsAcross]
    .map((find) => find(listing, columns))
    .find((across) => across.length > 1);
}

/** "Rate" and "Sold" again and again, under a row of products or dates. */
function underTwoHeaders({ grid, headerRow }: Listing, columns: readonly ListedColumn[]): Across[] {
  let above: Cell = null;
  const across = columns.flatMap((at): Across | [] => {
    const measure = measureIn(at.name);
    above = cellAt(grid, headerRow - 1, at.column) ?? above;
    if (!measure || above === null || isJustTotal(above)) return [];
    return { ...at, measure, ...(isDate(above) ? { date: above } : { product: above }) };
  });
  const repeats = across.filter(({ measure }) => measure === across[0].measure);
  const isWide = new Set(repeats.map(({ date, product }) => date ?? product)).size > 1;
  return isWide && columns.filter(({ name }) => choiceFor(name) === "Product").length <= Number("date" in across[0])
    ? across
    : [];
}

/** "price.A" or "Suite Rate". */
function namedWithTheirMeasure(listing: Listing, columns: readonly ListedColumn[]): Across[] {
  const named = columns.flatMap((at): Across | [] => {
    const header = labelOf(at.name);
    if (choiceFor(header) && !/\d$/.test(header)) return [];
    for (const { index, 0: mark } of header.matchAll(/[._ :-]+|(?<=\p{L})(?=\d+$)/gu)) {
      const [first, last] = [header.slice(0, index), header.slice(index + mark.length)];
      const [measure, product] = measureIn(first) ? [measureIn(first), last] : [measureIn(last), first];
      if (measure && product && listing.holds(at, isNumeric)) return { ...at, measure, product };
    }
    return [];
  });
  const across = named.filter((at) => named.some((other) => other !== at && other.measure === at.measure));
  const hasOwnColumn = columns.some(
    ({ name, column }) =>
      across.every((at) => at.column !== column) &&
      across.some(({ measure }) => measure === measureIn(name)) &&
      measureIn(name) !== "Sold",
  );
  // A row with a price and sales of its own is one product's already, so "demand_instruments0" names no other.
  const own = columns
    .filter((at) => across.every(({ column }) => column !== at.column))
    .map(({ name }) => measureIn(name));
  const isLong =
    across.every(({ measure }) => measure !== "Price") &&
    (own.includes("Share") || (own.includes("Price") && own.some((measure) => DEMANDS.includes(measure))));
  return across.length > 0 && !hasOwnColumn && !isLong && (!listing.column("product") || choiceColumn(listing, across))
    ? across
    : [];
}

function datesAcross(listing: Listing, columns: readonly ListedColumn[]): Across[] {
  const hasOwnMeasure = listing.column("measure") !== undefined && listing.column("product") !== undefined;
  const isPeriod = (at: ListedColumn): boolean => hasOwnMeasure && !choiceFor(at.name) && listing.holds(at, isNumeric);
  return columns.filter((at) => isDate(at.name) || isPeriod(at)).map((at) => ({ ...at, date: at.name }));
}

function productsAcross(listing: Listing, columns: readonly ListedColumn[]): Across[] {
  const date = dateColumnOf(listing);
  if (!date || listing.column("product") || columns.some(({ name }) => measureIn(name))) return [];
  const keys = [date, listing.column("measure"), listing.column("place")];
  const rows = listing.sampledRows().filter((row) => listing.cell(row, date) !== null);
  const labels = new Set(rows.map((row) => keys.map((at) => labelOf(listing.cell(row, at))).join()));
  // Where dates repeat, the products stand in a column whose header is unknown.
  if (labels.size < 0.9 * rows.length) return [];
  const isProduct = (at: ListedColumn): boolean =>
    at !== date &&
    labelOf(at.name) === at.header &&
    !choiceFor(at.name) &&
    listing.sample(at).some(isNumeric) &&
    listing.holds(at, (cell) => isNumeric(cell) || !isOnSale(cell));
  return columns.filter(isProduct).map((at) => ({ ...at, product: at.name }));
}

function dateColumnOf(listing: Listing): ListedColumn | undefined {
  return listing.column("date") ?? listing.columns.slice(0, 1).find((at) => listing.holds(at, isDate));
}

/** The column that names the product which was taken: the one under Sold, or the only one that always names one on sale. */
function choiceColumn(listing: Listing, across: readonly Across[]): ListedColumn | undefined {
  if (across.some(({ measure }) => measure !== "Price")) return undefined;
  const rows = listing.sampledRows();
  const namesOneOnSale = (row: number, at: ListedColumn): boolean =>
    across.some(
      (price) =>
        isSameText(labelOf(price.product ?? null), labelOf(listing.cell(row, at))) &&
        isOnSale(listing.cell(row, price)),
    );
  const fitting = listing.columns.filter(
    (at) => new Set(listing.sample(at)).size > 1 && rows.every((row) => namesOneOnSale(row, at)),
  );
  return listing.column("sold") ?? (fitting.length === 1 ? fitting[0] : undefined);
}

export function isOnSale(price: Cell): boolean {
  return !isDash(price) && !NOT_ON_SALE.test(labelOf(price));
}

/** What OPQ takes the figures of a grid for, where neither its headers nor a column of measures say. */
export function figuresTakenFor(listing: Listing): string | undefined {
  const across = wideColumnsOf(listing);
  if (!across || across[0].measure || listing.column("measure")) return undefined;
  return figuresNamedBy(listing) ?? (listing.column("price") ? "Forecast" : "Price");
}

/** The measure that a title, the corner cell or the sheet's name mentions. */
function figuresNamedBy({ grid, headerRow }: Listing): string | undefined {
  const titles = grid.rows.slice(0, headerRow - grid.origin.row + 1).map((cells) => labelOf(cells[0] ?? null));
  return [...titles, grid.sheet ?? ""].map(amountNamedIn).find(Boolean);
}

function soleMeasure(listing: Listing, chosen: ReadonlyMap<string, string>, notes: ReshapeNotes): string | undefined {
  const { grid } = listing;
  const [measure, said] = [
    figuresTakenFor(listing),
    [...chosen].find(([header]) => isSameText(header, figuresOf(grid)))?.[1],
  ];
  if (!measure || said || figuresNamedBy(listing)) return measure && (said ?? measure);
  notes.say(
    listing.place,
    `The figures of this grid were taken for ${measure}. If they are not, say what ${quoted(figuresOf(grid))} is, as for a column.`,
  );
  return measure;
}

/** The figures of one product on one date, each with the row and the column that it stands in. */
interface Entry {
  readonly row: number;
  readonly labels: readonly Cell[];
  readonly first: Across;
  readonly figures: ({ row: number; at: Across } | undefined)[];
}

/** Unpivots a wide table to a row for each product and date. Its other columns are carried along. */
export function* lengthened(
  listing: Listing,
  across: readonly Across[],
  chosen: ReadonlyMap<string, string>,
  notes: ReshapeNotes,
): Work<Grid> {
  const hasDatesAcross = across[0].date !== undefined;
  const [choice, byRow] = [
    across[0].measure ? choiceColumn(listing, across) : undefined,
    across[0].measure ? undefined : listing.column("measure"),
  ];
  const side = hasDatesAcross
    ? (listing.column("product") ?? listing.columns[0])
    : choice
      ? listing.column("occasion")
      : (dateColumnOf(listing) ?? listing.column("occasion"));
  const sole = soleMeasure(listing, chosen, notes);
  const given = byRow ? listing.sample(byRow).map(measureIn) : across.map(({ measure = sole }) => measure);
  const measures = MEASURES.filter((measure) => given.includes(measure));
  const names = choice && (yield* namesOfCodes(listing, choice));
  const used = [choice, byRow, side, listing.column("product"), ...across].map((at) => at?.column);
  const others = listing.columns.filter(
    ({ column, name }) =>
      !used.includes(column) &&
      !isJustTotal(name) &&
      !(across[0].measure && measureIn(name) && measures.includes(measureIn(name) ?? "")),
  );
  if (choice && !listing.column("sold"))
    notes.say(
      listing.placeOf(listing.headerRow, choice),
      `${quoted(choice.header)} was taken to name the product that was chosen.`,
    );
  notes.unusedNumbers.push(
    ...new Set((byRow ? listing.sample(byRow) : []).filter((cell) => !measureIn(cell)).map(labelOf)),
  );

  const isDated = hasDatesAcross || (!choice && side !== undefined && side === dateColumnOf(listing));
  const clean = new CleanGrid(listing, [
    isDated ? "Date" : "Occasion",
    "Product",
    ...measures,
    ...(choice ? ["Sold"] : []),
    ...others.map(({ name }) => name),
  ]);
  const [entries, place] = [new Map<string, Entry>(), listing.column("place")];
  const flush = (): void => {
    for (const { row, labels, first, figures } of entries.values()) {
      const cells = measures.map((_, at) => (figures[at] ? listing.cell(figures[at].row, figures[at].at) : null));
      const isChosen = choice !== undefined && isSameText(labelOf(labels[1]), labelOf(listing.cell(row, choice)));
      const isIdle = measures[0] === "Price" ? !cells.some(isOnSale) : cells.every((cell) => cell === null);
      if (isIdle && !isChosen) continue;
      const product = names?.get(labelOf(labels[1]).toLowerCase()) ?? labels[1];
      const rest = [...(choice ? [Number(isChosen)] : []), ...others.map((at) => listing.cell(row, at))];
      clean.add([labels[0], product, ...cells, ...rest], (column) => {
        const [figure, other] = [figures[column - 2], others[column - 2 - measures.length - Number(Boolean(choice))]];
        if (column === Number(!hasDatesAcross)) return listing.placeOf(listing.headerRow, first);
        return listing.placeOf(figure?.row ?? row, figure?.at ?? other ?? (column < 2 ? side : choice) ?? first);
      });
    }
    entries.clear();
  };

  const rows = yield* listing.rows();
  let label: Cell = null;
  yield* inSteps(rows.length, (index) => {
    const row = rows[index];
    // A label may be written once for its rows of measures.
    label = side ? (listing.cell(row, side) ?? (byRow ? label : null)) : index + 1;
    if (choice) requireChoice(listing, across, row, choice);
    for (const at of across) {
      const measure = measures.indexOf(at.measure ?? sole ?? measureIn(listing.cell(row, byRow)) ?? "");
      if (measure < 0) continue;
      const labels = hasDatesAcross ? [at.date ?? null, label] : [label, at.product ?? null];
      const key = [...labels, listing.cell(row, place)].map(labelOf).join("\t");
      const entry = entries.get(key) ?? { row, labels, first: at, figures: [] };
      if (entry.figures[measure]) throw givenTwice(listing, row, at, measures[measure], entry.figures[measure]);
      entries.set(key, entry);
      entry.figures[measure] = { row, at };
    }
    if (!byRow) flush();
  });
  flush();
  return clean.toGrid();
}

function givenTwice(
  listing: Listing,
  row: number,
  at: Across,
  measure: string,
  earlier: { row: number; at: Across },
): Error {
  const problem = `The ${measure} of this product and date is also given in ${listing.placeOf(earlier.row, earlier.at)}.`;
  return refusal(listing.placeOf(row, at), { code: "twoValues", problem, cure: "Delete or rename one." });
}

function requireChoice(listing: Listing, across: readonly Across[], row: number, choice: ListedColumn): void {
  const taken = labelOf(listing.cell(row, choice));
  if (!isOnSale(taken) || isNobody(taken) || across.some(({ product = null }) => isSameText(labelOf(product), taken)))
    return;
  throw refusal(listing.placeOf(row, choice), {
    code: "unknownChoice",
    problem: `${quoted(taken)} has no column of prices.`,
    cure: `Name a product such as ${quoted(across[0].product ?? null)}, or leave the cell blank if nothing was bought.`,
  });
}

/** Where choices are codes, and another column names what was chosen. */
function* namesOfCodes(listing: Listing, choice: ListedColumn): Work<Map<string, Cell>> {
  const [names, product] = [new Map<string, Cell>(), listing.column("product")];
  const rows = product ? yield* listing.rows() : [];
  yield* inSteps(rows.length, (index) =>
    names.set(labelOf(listing.cell(rows[index], choice)).toLowerCase(), listing.cell(rows[index], product)),
  );
  return names;
}
