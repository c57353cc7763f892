import { type Cell, isBlank, quoted } from "../cells/cell";
import { flagIn } from "../cells/flag";
import { cellAt, inSteps, placeOf } from "../cells/grid";
import { type InputFault, refusal } from "../cells/input-error";
import type { Covariate, History } from "../engine/estimate/choice-sets";
import type { ModelFault } from "../engine/model/model-error";
import { stage, type Work } from "../engine/numerics/work";
import { spellingOf } from "../pricing/option-values";
import { Amounts } from "./amount-reader";
import { located } from "./fault-places";
import { RowReader } from "./row-reader";
import { plainName } from "./synonyms";
import type { Table, TableColumn } from "./table";

export interface HistoryReading {
  /** Its rows are the table's `rows`. */
  readonly history: History;
  /** The cell of each product's name, so that it goes back into a sheet as it was given. */
  readonly productLabels: readonly Cell[];
}

/** A history table as the engine takes it, with the further columns that are named by header. */
export function* readHistory(table: Table, covariateNames: readonly string[] = []): Work<HistoryReading> {
  const { rows, groups, products } = table;
  const covariateColumns = covariateNames.map((name) => covariateColumn(table, name));
  const amounts = new Amounts(table);
  const reader = new RowReader(table, amounts);
  const [prices, sold] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const productNames: string[] = [];

  const readRow = (index: number): void => {
    const row = rows[index];
    if (products.ofRow[index] === productNames.length) productNames.push(reader.name(row));
    reader.requireGroup(row, groups.labels[groups.ofRow[index]]);
    prices[index] = reader.required(row, "price");
    sold[index] = reader.sold(row);
  };
  yield* stage(inSteps(rows.length, readRow), 0, 0.7);
  refuseMissingPrices(reader, prices, sold);
  const shoppers = table.columns.shoppers && (yield* stage(readShoppers(reader), 0.7, 0.9));
  const covariates: Covariate[] = [];
  for (const at of covariateColumns) covariates.push(yield* stage(readCovariate(table, amounts, at), 0.9, 1));

  const history: History = {
    productNames,
    occasionCount: groups.labels.length,
    occasions: groups.ofRow,
    products: products.ofRow,
    prices,
    sold,
    shoppers,
    covariates,
  };
  return { history, productLabels: products.labels };
}

/** The engine's complaint about a history, with the cell that it is about. */
export function locateHistoryFault(fault: ModelFault, table: Table): InputFault {
  return located(fault, table, fault.index === undefined ? undefined : table.rows[fault.index]);
}

/**
 * Reports show a rate of 0 for a product that was closed, and older Excel sends 0 for a blank. Fitted as a gift that
 * nobody took, one such row spoils the scale. A product that does sell at 0, or never has a price, is truly free.
 */
function refuseMissingPrices(reader: RowReader, prices: Float64Array, sold: Float64Array): void {
  if (!prices.includes(0)) return;
  const { rows, products } = reader.table;
  const [hasPrice, sellsFree] = [new Set<number>(), new Set<number>()];
  products.ofRow.forEach((product, index) => {
    if (prices[index] > 0) hasPrice.add(product);
    else if (sold[index] > 0) sellsFree.add(product);
  });
  const index = products.ofRow.findIndex(
    (product, at) => prices[at] === 0 && hasPrice.has(product) && !sellsFree.has(product),
  );
  if (index < 0) return;
  throw reader.fault(rows[index], "price", {
    code: "blankPrice",
    problem: `${quoted(reader.cell(rows[index], "product"))} has a price of 0 here, and sold nothing.`,
    cure: "Enter the price that shoppers saw, or delete the row if it was not on sale.",
  });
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

const HEADERS_SUGGESTED = 3;

/** The further column of a history that has this header, with or without its unit. */
function covariateColumn({ grid, area, otherColumns }: Table, name: string): TableColumn {
  const alike = (spell: (text: string) => string): TableColumn[] =>
    otherColumns.filter(({ header }) => spell(name) !== "" && spell(header) === spell(name));
  const [first, second] = alike(spellingOf).length > 0 ? alike(spellingOf) : alike(plainName);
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

/** Numbers, or yes and no. Among flags a blank is no, but among other numbers it is a figure that is missing. */
function* readCovariate({ grid, rows }: Table, amounts: Amounts, at: TableColumn): Work<Covariate> {
  const values = new Float64Array(rows.length);
  let firstBlank: number | undefined;
  let isAllFlags = true;
  yield* inSteps(rows.length, (index) => {
    const cell = cellAt(grid, rows[index], at.column);
    const flag = flagIn(cell);
    if (isBlank(cell)) firstBlank ??= rows[index];
    isAllFlags &&= flag !== undefined;
    values[index] = Number(flag ?? amounts.read(rows[index], at, { signed: true }));
  });
  if (isAllFlags || firstBlank === undefined) return { name: at.header, values };
  throw refusal(placeOf(grid, { row: firstBlank, column: at.column }), {
    code: "blankCovariate",
    problem: `${quoted(at.header)} is blank in this row.`,
    cure: "Enter its value, or 0 if that is what the blank means.",
  });
}
