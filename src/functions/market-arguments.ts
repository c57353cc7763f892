import { flagIn } from "../cells/flag";
import { refusal } from "../cells/input-error";
import { allOf, type Market, type Offer } from "../engine/model/market";
import { marketFrom, type ProductColumns } from "../pricing/inputs";
import type { FunctionName, Settings } from "../pricing/options";
import { readOpaquePrice } from "./argument-cells";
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

export interface GivenMarket {
  readonly rows: ProductRows;
  readonly columns: ProductColumns;
  readonly settings: Settings;
}

const SIGNED = { signed: true };

export function readMarket(given: MarketArguments, reader: FunctionName): GivenMarket {
  const { settings, ranges } = readSettings(given, reader);
  const prices = readLine(given.prices, "prices");
  const valuations = readLineBeside(given.valuations, "valuations", prices);
  const rows = findProductRows(prices, valuations, given.include);
  const pool = optionalLine(ranges.pool, "pool", prices);
  const must = settings.decide === "pool" ? undefined : optionalLine(ranges.must, "must", prices);
  const capacity = optionalLine(ranges.capacity, "capacity", prices);
  const columns = {
    prices: amountsIn(prices, rows.included),
    valuations: amountsIn(valuations, rows.included, SIGNED),
    costs: readCosts(ranges.costs, rows),
    pool: pool && rows.included.map((row) => flagAt(pool, row)),
    must: must && readMust(must, rows),
    capacity: capacity && amountsIn(capacity, rows.included, { blank: null }),
  };
  return { rows, columns, settings };
}

/** The market of OPQ.UNIFORMPRICE, which has no prices yet. */
export function readUnpricedMarket(given: MarketArguments): Pick<ProductColumns, "valuations" | "costs"> & Settings {
  const { settings, ranges } = readSettings(given, "UNIFORMPRICE");
  const valuations = readLine(given.valuations, "valuations");
  const rows = findProductRows(valuations, undefined, given.include);
  if (rows.included.length === 0) {
    throw refusal("include", { code: "noProducts", problem: "No product is included.", cure: "Include at least one." });
  }
  return {
    ...settings,
    valuations: amountsIn(valuations, rows.included, SIGNED),
    costs: readCosts(ranges.costs, rows),
  };
}

function readSettings({ include, rho, scale, options }: MarketArguments, reader: FunctionName): GivenOptions {
  // A missing comma shifts all that follows, so it is looked for before anything else can be blamed.
  refuseOptionAs("include", include);
  refuseOptionAs("rho", rho);
  refuseOptionAs("scale", scale);
  return readOptions(options, reader, scale);
}

function readCosts(argument: unknown, rows: ProductRows): number[] | undefined {
  const costs = optionalLine(argument, "costs", rows.first);
  return costs && amountsIn(costs, rows.included, { blank: 0 });
}

function readMust(must: Line, { included, excluded }: ProductRows): boolean[] {
  const closed = excluded.find((row) => flagIn(must.cells[row]));
  if (closed === undefined) return included.map((row) => flagAt(must, row));
  throw refusal(placeIn(must, closed), {
    code: "mustButExcluded",
    problem: "This product must stay on sale, but include leaves it out.",
    cure: "Include it, or clear its flag in must.",
  });
}

export interface GivenOffer extends GivenMarket {
  readonly market: Market;
  readonly offer: Offer;
}

/** The included products, all on sale, with an opaque product at one price. */
export function readOffer(given: MarketArguments, reader: FunctionName): GivenOffer {
  const { rows, columns, settings } = readMarket(given, reader);
  const market = marketFrom(columns, settings);
  const offered = allOf(market);
  const offer = { offered, pool: columns.pool ?? offered, opaquePrice: readOpaquePrice(given.rho) };
  return { rows, columns, settings, market, offer };
}
