import { baselineOf } from "../model/baseline";
import { gainAt } from "../model/gain";
import { countOf, indexesOf, type Market, membersOf, type MarketOffer, type Outcome } from "../model/market";
import { requireWithin } from "../model/model-error";
import { exactOutcome } from "../model/outcome";
import { poolOf, withoutCosts } from "../model/pool";
import { Meter, stage, type Work } from "../numerics/work";
import { DEFAULT_EVALUATION, type Evaluation, simulatedOutcome, simulates } from "./monte-carlo";

export interface Estimate extends Outcome {
  readonly method: "exact" | "montecarlo";
  /** Of the revenue; 0 where it is exact. */
  readonly standardError: number;
  /** Where it is simulated: of each product's share, then the opaque product's, then that of no purchase. */
  readonly shareErrors?: readonly number[];
}

export type Earnings = Pick<Outcome, "revenue" | "profit">;

/** All that an offer brings, exactly or by simulation. */
export function* evaluateOffer(
  market: Market,
  offer: MarketOffer,
  evaluation: Evaluation = DEFAULT_EVALUATION,
): Work<Estimate> {
  requireWithin("productsInMarket", market.prices.length);
  if (simulates(evaluation, countOf(offer.offered))) {
    return { method: "montecarlo", ...(yield* simulatedOutcome(market, offer, evaluation)) };
  }
  return { method: "exact", standardError: 0, ...(yield* exactOutcome(market, offer)) };
}

/** Only the money, at each of several opaque prices, which takes a fraction of the time that the shares do. */
export function* earningsAt(
  market: Market,
  selection: Pick<MarketOffer, "offered" | "pool">,
  opaquePrices: readonly (number | null)[],
  evaluation: Evaluation = DEFAULT_EVALUATION,
): Work<Earnings[]> {
  requireWithin("productsInMarket", market.prices.length);
  const offered = indexesOf(selection.offered);
  const earnings: Earnings[] = [];
  if (simulates(evaluation, offered.length)) {
    for (const [index, opaquePrice] of opaquePrices.entries()) {
      const [from, to] = [index / opaquePrices.length, (index + 1) / opaquePrices.length];
      const { revenue, profit } = yield* stage(
        simulatedOutcome(market, { ...selection, opaquePrice }, evaluation),
        from,
        to,
      );
      earnings.push({ revenue, profit });
      yield { fraction: to };
    }
    return earnings;
  }

  const baseline = baselineOf(market, offered);
  const members = membersOf(selection);
  const pool = members.length > 0 ? poolOf(market, baseline, members) : undefined;
  const costless = pool && withoutCosts(pool);
  const meter = new Meter();
  for (const opaquePrice of opaquePrices) {
    let { revenue, profit } = baseline;
    if (pool && costless && opaquePrice !== null) {
      profit += yield* gainAt(pool, opaquePrice, meter);
      revenue = costless === pool ? profit : revenue + (yield* gainAt(costless, opaquePrice, meter));
    }
    earnings.push({ revenue, profit });
  }
  return earnings;
}
