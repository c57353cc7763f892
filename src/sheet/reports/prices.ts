import type { Work } from "../../engine/numerics/work";
import { bestOpaquePrice } from "../../engine/optimize/opaque-price";
import { bestUniformPrice } from "../../engine/optimize/repricing";
import { samplesNeeded } from "../../engine/simulate/sample-count";
import { amountsIn, readLine } from "../arguments/line";
import { readMarket, readUnpricedMarket, type MarketArguments } from "../arguments/market-arguments";
import { isOmitted } from "../arguments/matrix";
import { NO_OPAQUE_PRICE } from "../arguments/opaque-prices";
import { findProductRows } from "../arguments/product-rows";
import { readSingleNumber } from "../arguments/single-number";
import type { Scalar } from "../cell";
import { evaluationFrom, marketFrom, rulesFrom } from "../study";

const DEFAULT_DELTA = 0.05;

export function* opaquePriceCell(given: MarketArguments): Work<Scalar> {
  const { columns, settings } = readMarket(given, "OPTRHO");
  const market = marketFrom(columns, settings);
  return (yield* bestOpaquePrice(market, rulesFrom(columns, settings), evaluationFrom(settings))) ?? NO_OPAQUE_PRICE;
}

export function uniformPriceCell(given: MarketArguments): number {
  const { valuations, costs, scale = 1 } = readUnpricedMarket(given);
  return bestUniformPrice({ valuations, costs, scale });
}

export function sampleCountCell(given: Record<"prices" | "epsilon" | "delta", unknown>): number {
  const line = readLine(given.prices, "prices");
  // Only the highest price counts, so a blank that arrives as 0 can be dropped with no harm.
  const priced = { ...line, cells: line.cells.map((cell) => (cell === 0 ? null : cell)) };
  const prices = amountsIn(priced, findProductRows(priced, undefined).included);
  const epsilon = readSingleNumber(given.epsilon, "epsilon", { above: 0 });
  const delta = isOmitted(given.delta) ? DEFAULT_DELTA : readSingleNumber(given.delta, "delta", { above: 0, below: 1 });
  return samplesNeeded(prices, epsilon, delta);
}
