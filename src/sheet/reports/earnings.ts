import { allOf } from "../../engine/model/market";
import type { Work } from "../../engine/numerics/work";
import { earningsAt, evaluateOffer } from "../../engine/simulate/evaluate";
import { readMarket, type MarketArguments } from "../arguments/market-arguments";
import { readOffer } from "../arguments/offer-arguments";
import { readOpaquePrices } from "../arguments/opaque-prices";
import type { Scalar } from "../cell";
import { evaluationFrom, marketFrom } from "../study";
import { besideRows } from "./beside-rows";

export function revenueCells(given: MarketArguments): Work<number[][]> {
  return earningsCells(given, "REVENUE");
}

export function profitCells(given: MarketArguments): Work<number[][]> {
  return earningsCells(given, "PROFIT");
}

export function* shareCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, market, offer, settings } = readOffer(given, "SHARES");
  const { shares, opaqueShare, noPurchaseShare } = yield* evaluateOffer(market, offer, evaluationFrom(settings));
  return besideRows(rows, shares, opaqueShare, noPurchaseShare);
}

/** A result in the shape of the range of opaque prices. */
function* earningsCells(given: MarketArguments, reader: "REVENUE" | "PROFIT"): Work<number[][]> {
  const { columns, settings } = readMarket(given, reader);
  const { prices, columns: width } = readOpaquePrices(given.rho);
  // Revenue is the profit of a market without costs, which is half the work of finding both.
  const costed = marketFrom(columns, settings);
  const market = reader === "PROFIT" ? costed : { ...costed, costs: undefined, opaqueCost: undefined };
  const offered = allOf(market);
  const selection = { offered, pool: columns.pool ?? offered };
  const earnings = yield* earningsAt(market, selection, prices, evaluationFrom(settings));
  const amounts = earnings.map(({ profit }) => profit);
  const cells: number[][] = [];
  for (let start = 0; start < amounts.length; start += width) cells.push(amounts.slice(start, start + width));
  return cells;
}
