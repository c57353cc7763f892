import { flagIn } from "../cells/flag";
import { refusal } from "../cells/input-error";
import type { Flags } from "../engine/model/market";
import type { FunctionName } from "../pricing/option";
import type { Settings } from "../pricing/options";
import { type ProductRanges, RANGE_OPTIONS, ruleWordIn } from "../pricing/product-fields";
import type { ColumnInputs } from "../pricing/study";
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
}

const SIGNED = { signed: true };

export function readMarket(given: MarketArguments, reader: FunctionName): GivenMarket {
  const { settings, ranges } = readSettings(given, reader);
  const prices = readLine(given.prices, "prices");
  const valuations = readLineBeside(given.valuations, "valuations", prices);
  const rows = findProductRows(prices, valuations, given.include);
  const columns = {
    prices: amountsIn(prices, rows.included),
    valuations: amountsIn(valuations, rows.included, SIGNED),
    ...readRanges(settings.decide === "pool" ? { ...ranges, must: undefined } : ranges, rows),
  };
  return { rows, columns, settings };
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
