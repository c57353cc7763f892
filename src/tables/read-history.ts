import { quoted } from "../cells/cell";
import { inSteps } from "../cells/grid";
import { refusal } from "../cells/input-error";
import type { Covariate, History } from "../engine/estimate/choice-sets";
import type { Fit } from "../engine/estimate/fit-result";
import { stage, type Work } from "../engine/numerics/work";
import { NEARLY_ALL } from "../pricing/forecast";
import { Amounts } from "./amount-reader";
import { chosenRows } from "./chosen-product";
import { located } from "./fault-places";
import { doubtsAbout, NOBODY, OFF_SALE, ON_SALE, rowStates, type SalesReading, SOLD_OUT } from "./history-checks";
import { covariateColumn, readCovariates } from "./read-covariates";
import { RowReader } from "./row-reader";
import type { Table } from "./table";

export interface HistoryReading extends SalesReading {
  /** Sentences on what was left out of it, and on what looks amiss in it. */
  readonly doubts: readonly string[];
}

export function readSales(table: Table): Work<SalesReading> {
  return readRows(table, [], "kept");
}

/** A history table as the fit takes it, with the further columns that are named by header. */
export function readHistory(table: Table, covariateNames: readonly string[] = []): Work<HistoryReading> {
  return readRows(table, covariateNames, "left out");
}

/** The same history with further columns. A list is counted, and so has none. */
export function* withCovariates(reading: HistoryReading, names: readonly string[] = []): Work<HistoryReading> {
  if (names.length === 0) return reading;
  if (reading.table) return yield* readHistory(reading.table, names);
  const problem = "A list is counted by date and product, so its other columns cannot be fitted.";
  throw refusal("covariates", { code: "noSuchColumn", problem, cure: "Leave this blank." });
}

function* readRows(
  table: Table,
  covariateNames: readonly string[],
  soldOut: "kept" | "left out",
): Work<HistoryReading> {
  const { rows, groups, products } = table;
  const covariateColumns = covariateNames.map((name) => covariateColumn(table, name));
  const amounts = new Amounts(table);
  const reader = new RowReader(table, amounts);
  const [prices, sold] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const names: string[] = [];
  const chosen = yield* stage(chosenRows(table), 0, 0);
  const readSold = (index: number): void => {
    const row = rows[index];
    if (products.ofRow[index] === names.length) names.push(reader.name(row));
    reader.requireGroup(row, groups.labels[groups.ofRow[index]]);
    if (chosen) sold[index] = chosen[index];
    else
      sold[index] = table.columns.sold ? reader.sold(row) : (reader.optional(row, "share", { dashIsZero: true }) ?? 0);
  };
  yield* stage(inSteps(rows.length, readSold), 0, 0.4);
  const states = yield* stage(rowStates(reader, names, sold, covariateColumns), 0.4, 0.5);
  const readPrice = (index: number): void => {
    prices[index] =
      states[index] === OFF_SALE || states[index] === NOBODY ? NaN : reader.required(rows[index], "price");
  };
  yield* stage(inSteps(rows.length, readPrice), 0.5, 0.7);
  refuseMissingPrices(reader, prices, sold);
  const counts = table.columns.shoppers && (yield* stage(readShoppers(reader), 0.7, 0.8));
  const { shoppers, inShares } = shoppersOf(table, counts, sold, states);

  const isKept = (state: number): boolean => state === ON_SALE || (state === SOLD_OUT && soldOut === "kept");
  // The others' buyers, and those who left, still choose as they would have among the rest.
  states.forEach(
    (state, index) =>
      state === SOLD_OUT && !isKept(state) && shoppers && (shoppers[groups.ofRow[index]] -= sold[index]),
  );
  const kept = states.every(isKept) ? undefined : [...states.keys()].filter((index) => isKept(states[index]));
  const only = <Column extends Int32Array | Float64Array>(column: Column): Column =>
    kept ? (column.slice(0, kept.length).map((_, at) => column[kept[at]]) as Column) : column;
  const keptRows = kept?.map((index) => rows[index]) ?? rows;
  const present = kept ? [...new Set(only(products.ofRow))] : [...names.keys()];
  const renumbered = new Map(present.map((product, at) => [product, at]));

  const covariates: Covariate[] = [];
  for (const at of covariateColumns)
    covariates.push(...(yield* stage(readCovariates(table, keptRows, amounts, at), 0.8, 0.9)));
  const history: History = {
    productNames: present.map((product) => names[product]),
    occasionCount: groups.labels.length,
    occasions: only(groups.ofRow),
    products: kept ? only(products.ofRow).map((product) => renumbered.get(product) ?? 0) : products.ofRow,
    prices: only(prices),
    sold: only(sold),
    shoppers,
    covariates,
    ...(inShares && { inShares }),
  };
  return {
    table,
    history,
    productLabels: present.map((product) => products.labels[product]),
    occasionLabels: groups.labels,
    locate: (fault) => located(fault, table, fault.index === undefined ? undefined : keptRows[fault.index]),
    doubts: yield* stage(doubtsAbout(table, history, keptRows, states), 0.9, 1),
  };
}

/** Each occasion's shoppers: as counted, with a row of those who left, or the whole that shares are of. Shares become units. */
function shoppersOf(
  { columns, groups }: Table,
  counts: Float64Array | undefined,
  sold: Float64Array,
  states: Uint8Array,
): Pick<History, "shoppers" | "inShares"> {
  const hasNobody = states.includes(NOBODY);
  if (columns.sold && (counts || !hasNobody)) return { shoppers: counts };
  const totals = new Float64Array(groups.labels.length);
  sold.forEach((units, index) => (totals[groups.ofRow[index]] += units));
  if (columns.sold) return { shoppers: totals };

  const whole = totals.some((total) => total > 1 / NEARLY_ALL) ? 100 : 1;
  const areOfShoppers = hasNobody || totals.some((total) => total / whole < NEARLY_ALL);
  const shoppers = areOfShoppers ? (counts ?? totals.map((total) => Math.max(1, total / whole))) : undefined;
  sold.forEach(
    (share, index) => (sold[index] = (share / whole) * (areOfShoppers ? (counts?.[groups.ofRow[index]] ?? 1) : 1)),
  );
  return { shoppers, inShares: !(areOfShoppers && counts) };
}

/** A fit with the doubts about its history among its warnings. */
export function withDoubts(fit: Fit, { doubts }: HistoryReading): Fit {
  return {
    ...fit,
    warnings: [...doubts.map((sentence) => ({ code: "doubtfulRows" as const, sentence })), ...fit.warnings],
  };
}

/**
 * Refuses a price of 0 that stands for a missing one. Reports show 0 for a closed product, and older Excel sends 0 for
 * a blank. The fit would read it as a free product that nobody took, and one such row spoils the scale. A product that
 * does sell at 0, or never has a price, is truly free.
 */
function refuseMissingPrices(reader: RowReader, prices: Float64Array, sold: Float64Array): void {
  if (!prices.includes(0)) return;
  const { rows, products } = reader.table;
  const [hasPrice, sellsFree] = [new Set<number>(), new Set<number>()];
  products.ofRow.forEach((product, index) => {
    if (prices[index] > 0) hasPrice.add(product);
    else if (prices[index] === 0 && sold[index] > 0) sellsFree.add(product);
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
