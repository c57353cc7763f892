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
  const market = marketFrom(columns, settings);
  const offered = allOf(market);
  const earnings = yield* earningsAt(
    market,
    { offered, pool: columns.pool ?? offered },
    prices,
    evaluationFrom(settings),
  );
  const amounts = earnings.map(({ revenue, profit }) => (reader === "REVENUE" ? revenue : profit));
  const cells: number[][] = [];
  for (let start = 0; start < amounts.length; start += width) cells.push(amounts.slice(start, start + width));
  return cells;
}
