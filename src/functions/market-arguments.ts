import { counted } from "../cells/cell";
import { flagIn } from "../cells/flag";
import { refusal } from "../cells/input-error";
import { checkBounds } from "../cells/number";
import type { Flags } from "../engine/model/choice-model";
import { LIMITS } from "../engine/model/model-error";
import { sumOf } from "../engine/numerics/statistics";
import { FORMULA_RANGES } from "../pricing/formula-ranges";
import type { FunctionName } from "../pricing/option";
import { OPTIONS, type Settings } from "../pricing/options";
import { type ProductRanges, RANGE_OPTIONS, ruleWordIn } from "../pricing/product-fields";
import type { ColumnInputs } from "../pricing/study";
import { matrixOf } from "./argument-cells";
import { type GivenOptions, readOptions, refuseOptionAs } from "./option-list";
import {
  amountsIn,
  findProductRows,
  flagAt,
  type Line,
  optionalLine,
  placeIn,
  type ProductRows,
  readLine,
  readLineBeside,
} from "./product-ranges";

/** The arguments that the functions about one market have in common, as Excel gives them. */
export interface MarketArguments {
  readonly prices?: unknown;
  readonly valuations: unknown;
  readonly include?: unknown;
  readonly rho?: unknown;
  readonly scale?: unknown;
  readonly options?: unknown;
}

export interface GivenMarket extends ColumnInputs {
  readonly rows: ProductRows;
  /** The cells of the option `names`. */
  readonly names?: Line;
}

const SIGNED = { signed: true };

export function readMarket(given: MarketArguments, reader: FunctionName): GivenMarket {
  const { settings, ranges } = readSettings(given, reader);
  const prices = readLine(given.prices, "prices");
  const hasTypes = (ranges.weights ?? ranges.scales) !== undefined;
  const [valuations, ...others] = valuationLines(given.valuations, prices, hasTypes);
  const rows = findProductRows(prices, valuations, given.include);
  const columns = {
    prices: amountsIn(prices, rows.included),
    valuations: amountsIn(valuations, rows.included, SIGNED),
    ...readRanges(settings.decide === "pool" ? { ...ranges, must: undefined } : ranges, rows),
  };
  const [moved, names] = [FORMULA_RANGES.newPrices, FORMULA_RANGES.names].map(({ key, name }) =>
    ranges[key] === undefined ? undefined : optionalLine(ranges[key], name, prices),
  );
  // Older Excel sends a blank as 0.
  const newPrices =
    moved && amountsIn(moved, rows.included, { blank: 0 }).map((price, at) => price || columns.prices[at]);
  const types = hasTypes ? readTypes([valuations, ...others], ranges, rows) : undefined;
  return { rows, columns, settings, names, newPrices, types };
}

/** With shopper types, valuations have a column for each, or a row where the prices run across. */
function valuationLines(argument: unknown, prices: Line, hasTypes: boolean): Line[] {
  const matrix = hasTypes ? matrixOf(argument) : undefined;
  const lines =
    matrix &&
    (prices.across ? matrix.map((row) => [row]) : matrix[0].map((_, column) => matrix.map((row) => [row[column]])));
  return (lines ?? [argument]).map((line) => readLineBeside(line, "valuations", prices));
}

function readTypes(
  valuations: readonly Line[],
  given: GivenOptions["ranges"],
  { included }: ProductRows,
): ColumnInputs["types"] {
  if (valuations.length > LIMITS.shopperTypes) {
    throw refusal("valuations", {
      code: "limit",
      problem: `The limit is ${LIMITS.shopperTypes} shopper types, and this has ${valuations.length}.`,
      cure: "Join those that are most alike.",
    });
  }
  const [weights = valuations.map(() => 1), scales] = [FORMULA_RANGES.weights, FORMULA_RANGES.scales].map(
    ({ key, name }) => {
      if (given[key] === undefined) return undefined;
      const line = readLine(given[key], name);
      if (line.cells.length !== valuations.length) {
        const problem = `Its length is ${line.cells.length}, but valuations has ${counted(valuations.length, "shopper type")}.`;
        throw refusal(name, { code: "lengthsDiffer", problem, cure: "Give one for each column of valuations." });
      }
      const amounts = amountsIn(line, [...line.cells.keys()]);
      return key === "scales"
        ? amounts.map((scale, type) => checkBounds(scale, OPTIONS.scale.bounds, placeIn(line, type)))
        : amounts;
    },
  );
  const total = sumOf(weights);
  if (total === 0)
    throw refusal("weights", {
      code: "outOfBounds",
      problem: "All weights are 0.",
      cure: "Give some type a weight above 0.",
    });
  return valuations.map((line, type) => ({
    weight: weights[type] / total,
    valuations: amountsIn(line, included, SIGNED),
    scale: scales?.[type],
  }));
}

/** The market of OPQ.UNIFORMPRICE, which has no prices yet. */
export function readUnpricedMarket(given: MarketArguments): {
  columns: Omit<ColumnInputs["columns"], "prices">;
  settings: Settings;
} {
  const { settings, ranges } = readSettings(given, "UNIFORMPRICE");
  const valuations = readLine(given.valuations, "valuations");
  const rows = findProductRows(valuations, undefined, given.include);
  if (rows.included.length === 0) {
    throw refusal("include", { code: "noProducts", problem: "No product is included.", cure: "Include at least one." });
  }
  return {
    columns: { valuations: amountsIn(valuations, rows.included, SIGNED), ...readRanges(ranges, rows) },
    settings,
  };
}

function readSettings({ include, rho, scale, options }: MarketArguments, reader: FunctionName): GivenOptions {
  // A missing comma shifts all that follows, so it is looked for before anything else can be blamed.
  refuseOptionAs("include", include);
  refuseOptionAs("rho", rho);
  refuseOptionAs("scale", scale);
  return readOptions(options, reader, scale);
}

function readRanges(given: GivenOptions["ranges"], rows: ProductRows): ProductRanges {
  const ranges: Partial<Record<keyof ProductRanges, unknown>> = {};
  for (const { key, name, usual, field } of RANGE_OPTIONS) {
    const line = given[key] === undefined ? undefined : optionalLine(given[key], name, rows.first);
    if (!line) continue;
    if (usual === false) refuseExcluded(line, rows);
    if (field.kind !== "rule") ranges[key] = amountsIn(line, rows.included, { blank: usual as number | null });
    else {
      // A table's own column may be given as it is, words and all.
      const words = rows.included.map((row) => (usual ? ruleWordIn(field, line.cells[row]) : undefined));
      const earlier = ranges[key] as Flags | undefined;
      const flags = rows.included.map(
        (row, at) => words[at] !== undefined || flagAt(line, row) || Boolean(earlier?.[at]),
      );
      if (words.some(Boolean)) for (const other of field.flags) ranges[other.key as typeof key] = words.map(other.of);
      ranges[key] = flags;
    }
  }
  return ranges as ProductRanges;
}

/** A flag that no product has unless it is given asks for that product, which must then be included. */
function refuseExcluded(line: Line, { excluded }: ProductRows): void {
  const closed = excluded.find((row) => flagIn(line.cells[row]));
  if (closed === undefined) return;
  throw refusal(placeIn(line, closed), {
    code: "mustButExcluded",
    problem: `This product must ${line.name === "must" ? "stay on sale" : "be in the pool"}, but include leaves it out.`,
    cure: `Include it, or clear its flag in ${line.name}.`,
  });
}
