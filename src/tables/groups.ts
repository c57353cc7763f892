import { type Cell, isErrorCell, labelOf, roughName } from "../cells/cell";
import { cellAt, inSteps } from "../cells/grid";
import { DayReader, isSlippedDate } from "../cells/typed-dates";
import { groupRows } from "../engine/numerics/columns";
import { stage, type Work } from "../engine/numerics/work";
import { NAME_JOINT } from "../pricing/market-key";
import type { Heading } from "./synonyms";
import type { Groups, Table, TableBody, TableColumn, TableKind } from "./table";

const MOST_COLUMNS = 4;

/**
 * Sorts a table's rows by product, and into markets or occasions. Where there is more than one way, the first that has
 * no product twice in a group is the one that was meant.
 */
export function* findGroups(
  body: TableBody,
  kind: TableKind,
  candidates: readonly Heading[],
): Work<Pick<Table, "groups" | "products">> {
  const asWritten = yield* stage(groupsIn(body, body.columns.product), 0, 0.4);
  const products = yield* stage(respelled(asWritten), 0.4, 0.5);
  const ways = (yield* stage(groupings(body, candidates), 0.5, 0.9)).map((groups) => ({ groups, products }));
  // Side by side at one occasion, "a" and "A" are two products. In a list of products they are a slip.
  if (kind === "history" && products !== asWritten)
    ways.push(...ways.map(({ groups }) => ({ groups, products: asWritten })));
  if (ways.length === 1) return ways[0];

  let best = { way: ways[0], repeats: Infinity };
  for (const way of ways) {
    const repeats = yield* stage(countRepeats(way.groups, way.products), 0.9, 1);
    if (repeats < best.repeats) best = { way, repeats };
    if (repeats === 0) break;
  }
  return best.way;
}

/** The ways to group the rows, the likeliest first: by one column, by all together, and by exact spelling. */
function* groupings(body: TableBody, candidates: readonly Heading[]): Work<Groups[]> {
  const singles: { loose: Groups; exact: Groups; isExplicit: boolean }[] = [];
  for (const heading of candidates.slice(0, MOST_COLUMNS)) {
    const exact = filledDown(yield* groupsIn(body, heading));
    const isExplicit = heading.ranks.get("market") === 0 || heading.ranks.get("occasion") === 0;
    if (exact.labels.some((label) => label !== null))
      singles.push({ loose: yield* respelled(exact), exact, isExplicit });
  }
  const whole: Groups = { columns: [], labels: [null], ofRow: new Int32Array(body.rows.length), assumed: [] };
  const [first] = singles;
  if (!first) return [whole];
  // A column such as Date that differs in every row may tell when a price was set, and not in which market it holds.
  const telling = singles.filter(
    ({ loose, isExplicit }) => isExplicit || loose.labels.length < Math.max(2, body.rows.length),
  );
  const ways = (first.isExplicit ? [first] : telling).map(({ loose }) => loose);
  if (telling.length > 1) ways.push(yield* combined(telling.map(({ loose }) => loose)));
  if (telling.length === 0) ways.push(whole);
  return [...new Set([...ways, first.loose, first.exact])];
}

/** How many rows name a product that their group has already. */
function* countRepeats(groups: Groups, products: Groups): Work<number> {
  const lastGroup = new Int32Array(products.labels.length).fill(-1);
  const { rows: order } = yield* stage(groupRows(groups.ofRow, groups.labels.length), 0, 0);
  let repeats = 0;
  yield* inSteps(order.length, (place) => {
    const [group, product] = [groups.ofRow[order[place]], products.ofRow[order[place]]];
    if (lastGroup[product] === group) repeats++;
    lastGroup[product] = group;
  });
  return repeats;
}

/** Merged cells leave at least half of a column blank. Far fewer blanks are labels that someone forgot. */
const LEAST_BLANK_SHARE = 1 / 3;

/** The rows by the labels in one column. */
function* groupsIn({ grid, rows }: TableBody, { header, column }: TableColumn): Work<Groups> {
  const numbered = yield* numberRows(rows.length, (index) => cellAt(grid, rows[index], column));
  return { ...numbered, columns: [{ header, column }], assumed: [] };
}

/** The rows by one column, read as a column of markets would be. */
export function* labelsIn(body: TableBody, at: TableColumn): Work<Groups> {
  return yield* respelled(filledDown(yield* groupsIn(body, at)));
}

/** Where each label is written once above a stretch of blanks, the blanks belong to it. */
export function filledDown(groups: Groups): Groups {
  const { labels, ofRow, columns } = groups;
  const blank = labels.indexOf(null);
  if (blank < 1) return groups;
  const blanks = ofRow.reduce((count, group) => count + Number(group === blank), 0);
  const repeats = ofRow.some((group, index) => group !== blank && group === ofRow[index - 1]);
  if (repeats || blanks < LEAST_BLANK_SHARE * ofRow.length) return groups;
  let above = 0;
  return {
    columns,
    labels: labels.filter((label) => label !== null),
    ofRow: ofRow.map((group) => (above = group === blank ? above : group - Number(group > blank))),
    assumed: [{ code: "filledDown", index: ofRow.indexOf(blank), column: columns[0].column }],
  };
}

/** Joins labels that differ only as typing does: "Airport", "AIRPORT" and "Airport.", or one date. The first spelling stays. */
function* respelled(groups: Groups): Work<Groups> {
  const { labels, ofRow, columns } = groups;
  const days = new DayReader(labels);
  const joined = yield* numberRows(
    labels.length,
    (group) => days.exactDay(labels[group]) ?? roughSpelling(labels[group]),
  );
  if (joined.labels.length === labels.length) return groups;
  const [kept, assumed]: [Cell[], Groups["assumed"][number][]] = [[], [...groups.assumed]];
  let met = 0;
  yield* inSteps(ofRow.length, (index) => {
    if (ofRow[index] < met) return;
    if (joined.ofRow[met] === kept.length) kept.push(labels[met]);
    else assumed.push({ code: "spelling", index, column: columns[0].column });
    met++;
  });
  return { columns, labels: kept, ofRow: ofRow.map((group) => joined.ofRow[group]), assumed };
}

/** The rows by the labels in several columns together. */
function* combined(parts: readonly Groups[]): Work<Groups> {
  const numbered = yield* numberRows(parts[0].ofRow.length, (index) => {
    const labels = parts.map((part) => part.labels[part.ofRow[index]]);
    // A part that is missing or in error spoils the whole label.
    const spoiled = labels.find((label) => label === null || isErrorCell(label) || isSlippedDate(label));
    return spoiled === undefined ? labels.map(labelOf).join(NAME_JOINT) : spoiled;
  });
  return {
    ...numbered,
    columns: parts.flatMap((part) => part.columns),
    assumed: parts.flatMap((part) => part.assumed),
  };
}

function* numberRows(count: number, labelAt: (index: number) => Cell): Work<Pick<Groups, "labels" | "ofRow">> {
  const numbering = new Numbering();
  const ofRow = new Int32Array(count);
  yield* inSteps(count, (index) => (ofRow[index] = numbering.numberOf(labelAt(index))));
  return { labels: numbering.labels, ofRow };
}

function roughSpelling(label: Cell): Cell {
  return typeof label === "string" ? roughName(label) : label;
}

/** Numbers labels from 0 in order of first appearance. Labels that look the same, as 12 and "12 " do, are the same. */
class Numbering {
  /** Each label's first cell. A blank is null. */
  readonly labels: Cell[] = [];
  private readonly numbers = new Map<string, number>();
  private last?: { cell: Cell; number: number };

  numberOf(cell: Cell): number {
    if (this.last?.cell === cell) return this.last.number;
    const text = labelOf(cell);
    const number = this.numbers.get(text) ?? this.numberOfNew(text, cell);
    this.last = { cell, number };
    return number;
  }

  private numberOfNew(text: string, cell: Cell): number {
    const look = typeof cell === "string" ? lookOf(text) : text;
    const number = this.numbers.get(look) ?? this.labels.push(look === "" ? null : cell) - 1;
    this.numbers.set(text, number).set(look, number);
    return number;
  }
}

/** An accent may be one character or two, and a space may be of several kinds. */
function lookOf(text: string): string {
  return text
    .normalize()
    .replace(/[\u200b\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ");
}
