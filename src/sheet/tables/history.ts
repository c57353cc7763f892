import type { History } from "../../engine/estimate/history";
import type { ModelFault } from "../../engine/model/model-error";
import { stage, type Work } from "../../engine/numerics/work";
import type { Cell } from "../cell";
import type { InputFault } from "../input-error";
import { spellingOf } from "../options/names";
import { flagIn } from "../values/flag";
import { labelOf, quoted } from "../values/label";
import { refusal } from "../values/refusal";
import { Amounts } from "./amounts";
import { cellAt, inSteps, placeOf } from "./cells";
import { located } from "./faults";
import { groupsIn } from "./groups";
import { plainName } from "./heading";
import { RowReader } from "./row-reader";
import type { Column, Table } from "./table";

export interface HistoryReading {
  /** Its rows are the table's `rows`. */
  readonly history: History;
  /** The cell of each product's name, so that it goes back into a sheet as it was given. */
  readonly productLabels: readonly Cell[];
}

const HEADERS_SUGGESTED = 3;

/** A history table as the engine takes it, with the further columns that `covariates` names by header. */
export function* readHistory(table: Table, covariates: readonly string[] = []): Work<HistoryReading> {
  const { rows, groups } = table;
  const covariateColumns = covariates.map((name) => covariateColumn(table, name));
  const products = yield* stage(groupsIn(table, table.columns.product), 0, 0.2);
  const amounts = new Amounts(table);
  const reader = new RowReader(table, amounts);
  const [prices, sold, ...values] = Array.from({ length: 2 + covariates.length }, () => new Float64Array(rows.length));
  const productNames: string[] = [];

  const readRow = (index: number): void => {
    const row = rows[index];
    if (products.ofRow[index] === productNames.length) productNames.push(reader.name(row));
    reader.requireGroup(row, groups.labels[groups.ofRow[index]]);
    prices[index] = reader.required(row, "price");
    sold[index] = reader.sold(row);
    covariateColumns.forEach((column, which) => (values[which][index] = readCovariate(table, amounts, row, column)));
  };
  yield* stage(inSteps(rows.length, readRow), 0.2, 0.8);

  const history: History = {
    productNames,
    occasionCount: groups.labels.length,
    occasions: groups.ofRow,
    products: products.ofRow,
    prices,
    sold,
    shoppers: table.columns.shoppers && (yield* stage(readShoppers(reader), 0.8, 1)),
    covariates: covariateColumns.map(({ header }, which) => ({ name: header, values: values[which] })),
  };
  return { history, productLabels: products.labels };
}

/** The engine's complaint about a history, with the cell that it is about. */
export function locateHistoryFault(fault: ModelFault, table: Table): InputFault {
  return located(fault, table, fault.index === undefined ? undefined : table.rows[fault.index]);
}

/** One count for each occasion, which may stand in any or all of its rows. Undefined where the column is empty. */
function* readShoppers(reader: RowReader): Work<Float64Array | undefined> {
  const { rows, groups, grid } = reader.table;
  const counts = new Float64Array(groups.labels.length);
  const givenIn = new Int32Array(counts.length).fill(-1);
  yield* inSteps(rows.length, (index) => {
    const [row, occasion] = [rows[index], groups.ofRow[index]];
    const count = reader.optional(row, "shoppers");
    if (count === undefined) return;
    // A 0 beside a count is the blank that older Excel hands to a formula.
    if (count > 0 && counts[occasion] > 0 && count !== counts[occasion]) {
      throw reader.conflict(row, givenIn[occasion], "shoppers");
    }
    if (counts[occasion] === 0) [counts[occasion], givenIn[occasion]] = [count, row];
  });
  const isEmpty = grid.argument === undefined ? givenIn.every((row) => row < 0) : counts.every((count) => count === 0);
  if (isEmpty) return undefined;
  const lacking = givenIn.indexOf(-1);
  if (lacking < 0) return counts;
  throw reader.fault(rows[groups.ofRow.indexOf(lacking)], "shoppers", {
    code: "blankShoppers",
    problem: `The occasion ${quoted(groups.labels[lacking])} has no count of shoppers, though others have.`,
    cure: "Enter it, or delete the occasion.",
  });
}

function covariateColumn({ grid, area, otherColumns }: Table, name: string): Column {
  const spelledAlike = otherColumns.filter(({ header }) => spellingOf(header) === spellingOf(name));
  const namedAlike = otherColumns.filter(
    ({ header }) => plainName(header) !== "" && plainName(header) === plainName(name),
  );
  const [first, second] = spelledAlike.length > 0 ? spelledAlike : namedAlike;
  if (second) {
    const problem = `Two columns could be the covariate ${quoted(name)}.`;
    throw refusal(placeOf(grid, { row: area.row, column: second.column }), {
      code: "twoColumns",
      problem,
      cure: "Rename one.",
    });
  }
  if (first) return first;
  const headers = otherColumns.slice(0, HEADERS_SUGGESTED).map(({ header }) => quoted(header));
  throw refusal("covariates", {
    code: "unknownCovariate",
    problem: `The history has no further column called ${quoted(name)}.`,
    cure:
      headers.length > 0
        ? `Name one such as ${headers.join(" or ")}.`
        : "Add the column, or leave it out of covariates.",
  });
}

/** A number, or yes or no. A blank is 0, as where only the promotions are marked. */
function readCovariate({ grid }: Table, amounts: Amounts, row: number, at: Column): number {
  const cell = cellAt(grid, row, at.column);
  const flag = typeof cell === "number" ? undefined : flagIn(labelOf(cell));
  return flag === undefined ? (amounts.read(row, at, { signed: true }) ?? 0) : Number(flag);
}
