// A forecast by segment or channel repeats the stock on each segment's row. Planned apart, each would sell all of it.
import { type Cell, isBlank, isDash, labelOf, quoted } from "../../cells/cell";
import { cellAt, headerAt, inSteps, placeOf } from "../../cells/grid";
import { refusal } from "../../cells/input-error";
import { isWord } from "../../cells/number";
import { sumOf } from "../../engine/numerics/statistics";
import type { Work } from "../../engine/numerics/work";
import { Amounts } from "../amount-reader";
import { currencyOf } from "../column-roles";
import { findTableAmong } from "../find-table";
import { labelsIn } from "../groups";
import { RowReader } from "../row-reader";
import { rankOf, wordsOf } from "../synonyms";
import { type Groups, PLAN_ROLES, type Remark, Remarks, type Role, type Table, type TableColumn } from "../table";
import { remarkOnMissingProducts } from "../table-checks";
import { UNUSED_COLUMN } from "./chosen-columns";

/** The role that the user gave a column, if any. */
export type RoleChosenFor = (at: TableColumn) => string | undefined;

const SEGMENT_HEADER =
  /segment|\bseg\b|channel|[ck]anal\b|\bsource|market code|rate (plan|code|type)|(guest|customer|client|business) (type|group)/;
const SEGMENT_NAME =
  /^(direct|otas?|corp(orate)?|leisure|business|groups?|wholesale|transient|retail|gds|web(site)?|walk.?in|booking\.com|expedia)$/i;
const AVERAGED: readonly Role[] = ["price", "cost", "salvage"];
/** Remarks that treated the segments as markets, and no longer apply once they are merged. */
const OUTDATED: readonly Remark["code"][] = ["segment", "split", "missingProduct"];

/** The table with one row for each date and product, if its segments share their stock. Otherwise the same table. */
export function* withSegmentsMerged(table: Table, roleOf: RoleChosenFor, isStockJoined: boolean): Work<Table> {
  const { grid, rows, groups, columns, otherColumns } = table;
  if (columns.shopperType) return table;
  const isSure = (at: TableColumn): boolean =>
    roleOf(at)
      ? roleOf(at) === UNUSED_COLUMN && isWord(cellAt(grid, rows[0], at.column))
      : SEGMENT_HEADER.test(wordsOf(at.header));
  const segments: Groups[] = [];
  const keys: Groups[] = [];
  for (const at of [...groups.columns, ...otherColumns]) {
    const isKey = groups.columns.includes(at);
    if (!isKey && !isSure(at) && rankOf("market", headerAt(grid, table.area.row, at.column)) === undefined) continue;
    const labels = yield* labelsIn(table, at);
    if (labels.labels.length > 1 && (isSure(at) || (isKey && !roleOf(at) && namesSegments(labels))))
      segments.push(labels);
    // A table of one date needs no column to tell its markets apart, but should keep that date.
    else if (isKey || (labels.labels.length === 1 && !isSure(at))) keys.push(labels);
  }
  if (segments.length === 0) return table;

  const sets = yield* rowsAlikeIn([...keys, table.products]);
  const labelIn = (index: number): string => segments.map(({ ofRow }) => ofRow[index]).join();
  const repeated = sets.filter((set) => set.some((index) => labelIn(index) !== labelIn(set[0])));
  const segment = (
    segments.find(({ ofRow }) => repeated[0]?.some((index) => ofRow[index] !== ofRow[repeated[0][0]])) ?? segments[0]
  ).columns[0];
  const merger = new Merger(table, segment);
  const sharing = repeated.filter((set) => merger.cellsOf(set, "capacity").length <= 1);
  // Without any stock there is nothing to share, and segments that are markets already may stay so.
  const isMoot = !columns.capacity && !isStockJoined && groups.columns.some(({ column }) => column === segment.column);
  if (sharing.length <= repeated.length / 2 || isMoot) return table;
  if (!isSure(segment) || columns.share || columns.shoppers) throw merger.question(isSure(segment));
  for (const set of sets) merger.refuseRepeats(set, labelIn);
  return yield* merger.merged(sets, keys);
}

function namesSegments({ labels }: Groups): boolean {
  return labels.filter((label) => SEGMENT_NAME.test(labelOf(label))).length > labels.length / 2;
}

/** Each set has indexes into the table's rows. */
function* rowsAlikeIn(parts: readonly Groups[]): Work<number[][]> {
  const sets = new Map<string, number[]>();
  yield* inSteps(parts[0].ofRow.length, (index) => {
    const key = parts.map(({ ofRow }) => ofRow[index]).join();
    if (!sets.get(key)?.push(index)) sets.set(key, [index]);
  });
  return [...sets.values()];
}

class Merger {
  private readonly amounts: Amounts;
  private readonly reader: RowReader;
  private hasAveragePrices = false;

  constructor(
    private readonly table: Table,
    private readonly segment: TableColumn,
  ) {
    this.amounts = new Amounts(table);
    this.reader = new RowReader(table, this.amounts);
  }

  /** The different cells that some rows have for a role, each by the first row that has it. Blanks say nothing. */
  cellsOf(set: readonly number[], role: Role): { row: number; cell: Cell }[] {
    const all = set.map((index) => this.table.rows[index]).map((row) => ({ row, cell: this.reader.cell(row, role) }));
    return all.filter(
      ({ cell }, at) => !isBlank(cell) && all.findIndex((other) => labelOf(other.cell) === labelOf(cell)) === at,
    );
  }

  /** A row that is there twice, or that has lost its date, would change a sum unseen. */
  refuseRepeats(set: readonly number[], segmentOf: (index: number) => string): void {
    const { rows, groups } = this.table;
    const seen = new Map<string, number>();
    for (const index of set) {
      const [row, first] = [rows[index], seen.get(segmentOf(index))];
      this.reader.requireGroup(row, groups.labels[groups.ofRow[index]]);
      if (first !== undefined) {
        const problem = `${quoted(this.reader.name(row))} is here and in row ${first + 1}, for one ${quoted(this.segment.header)}.`;
        throw this.reader.fault(row, "product", { code: "duplicateProduct", problem, cure: "Delete or rename one." });
      }
      seen.set(segmentOf(index), row);
    }
  }

  /** `hasOwnFigures` is for segments that say too much of their shoppers to be added up. */
  question(hasOwnFigures: boolean): Error {
    const [{ grid, area }, { header, column }] = [this.table, this.segment];
    const { sheet } = grid;
    return refusal(placeOf(grid, { row: area.row, column }), {
      code: "sharedStock",
      problem: `Each product has a row for each ${quoted(header)}.`,
      cure: "Do those rows sell from one stock?",
      answers: [
        {
          label: "Yes, they share one stock",
          column: { sheet, header, role: hasOwnFigures ? "Shopper type" : UNUSED_COLUMN },
        },
        { label: "No, each has its own", column: { sheet, header, role: "Market" } },
      ],
    });
  }

  *merged(sets: readonly (readonly number[])[], keys: readonly Groups[]): Work<Table> {
    const { table } = this;
    const { grid, area, columns } = table;
    const skipped: readonly Role[] = ["market", ...PLAN_ROLES];
    const figures = (Object.entries(columns) as [Role, TableColumn][]).filter(([role]) => !skipped.includes(role));
    const sources = [...keys.map((key) => key.columns[0]), ...figures.map(([, at]) => at)];
    const headers = sources.map((at) =>
      at === columns.product ? "Product" : at === columns.sold ? "Sold" : headerAt(grid, area.row, at.column),
    );
    const rows: Cell[][] = [headers];
    yield* inSteps(sets.length, (at) => {
      const set = sets[at];
      rows.push([
        ...keys.map(({ labels, ofRow }) => labels[ofRow[set[0]]]),
        ...figures.map(([role]) => this.figure(set, role)),
      ]);
    });
    const found = yield* findTableAmong(
      [
        {
          sheet: grid.sheet,
          separator: grid.separator,
          currency: currencyOf(table),
          origin: { row: 0, column: 0 },
          rows,
          cameFrom: ({ row, column }) =>
            placeOf(grid, {
              row: table.rows[sets[row - 1]?.[0]] ?? area.row,
              column: (sources[column] ?? sources[0]).column,
            }),
        },
      ],
      { kinds: ["forecast"] },
    );
    const missing = new Remarks(found.grid);
    yield* remarkOnMissingProducts(found, found.kind, found, missing);
    return {
      ...table,
      ...found,
      remarks: [...table.remarks.filter(({ code }) => !OUTDATED.includes(code)), this.remark(), ...missing.list()],
      unusedNumbers: table.unusedNumbers,
      settings: { values: table.settings.values, cells: new Map() },
    };
  }

  private figure(set: readonly number[], role: Role): Cell {
    const rows = set.map((index) => this.table.rows[index]);
    if (role === "product") return this.reader.cell(rows[0], role);
    if (role === "forecast" || role === "sold")
      return Number(sumOf(rows.map((row) => this.demandIn(row))).toPrecision(15));
    const [first, second] = this.cellsOf(set, role);
    if (!second) return first?.cell ?? null;
    if (role === "capacity") {
      throw this.reader.fault(second.row, role, {
        code: "twoValues",
        problem: `The stock is ${quoted(second.cell)} here and ${quoted(first.cell)} in row ${first.row + 1}, though elsewhere every ${quoted(this.segment.header)} shares one.`,
        cure: "Make them alike, or set that column to Market if each has its own.",
      });
    }
    if (!AVERAGED.includes(role)) throw this.question(true);
    this.hasAveragePrices ||= role === "price";
    const given = rows.filter((row) => !isBlank(this.reader.cell(row, role)));
    const demands = given.map((row) => Math.max(0, this.demandIn(row)));
    const weights = sumOf(demands) > 0 ? demands : demands.map(() => 1);
    const total = sumOf(
      given.map((row, at) => weights[at] * (this.reader.optional(row, role, { dashIsZero: role !== "price" }) ?? 0)),
    );
    return Math.round((100 * total) / sumOf(weights)) / 100;
  }

  /** One segment's net pickup may be negative. */
  private demandIn(row: number): number {
    const { forecast } = this.table.columns;
    if (!forecast) return this.reader.sold(row);
    return isDash(this.reader.cell(row, "forecast")) ? 0 : (this.amounts.read(row, forecast, { signed: true }) ?? 0);
  }

  private remark(): Remark {
    const [{ grid, area }, { header, column }] = [this.table, this.segment];
    const prices = this.hasAveragePrices
      ? " Where their prices differ, the price is their average, weighted by demand."
      : "";
    return {
      code: "segment",
      place: placeOf(grid, { row: area.row, column }),
      text: `The rows for each ${quoted(header)} share one stock, so their demand was added up.${prices} If each has a stock of its own, set that column to Market.`,
    };
  }
}
