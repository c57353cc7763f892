import { baselineOf } from "../model/baseline";
import { gainAt } from "../model/gain";
import { countOf, indexesOf, type ChoiceModel, type ModelOffer, membersOf, type Outcome } from "../model/choice-model";
import { requireWithin } from "../model/model-error";
import { exactOutcome } from "../model/outcome";
import { poolOf, withoutCosts } from "../model/pool";
import { spreadOf } from "../numerics/statistics";
import { Meter, stage, type Work } from "../numerics/work";
import { DEFAULT_EVALUATION, drawsForAuto, type Evaluation, simulatedOutcome } from "./monte-carlo";

export interface Estimate extends Outcome {
  readonly method: "exact" | "montecarlo";
  /** Of the revenue; 0 where it is exact. */
  readonly standardError: number;
  /** Where it is simulated: of each product's share, then the opaque product's, then that of no purchase. */
  readonly shareErrors?: readonly number[];
}

export type Earnings = Pick<Outcome, "revenue" | "profit">;

const REPEATS_FOR_AN_ERROR = 8;

/** All that an offer brings, exactly or by simulation. */
export function* evaluateOffer(
  model: ChoiceModel,
  offer: ModelOffer,
  evaluation: Evaluation = DEFAULT_EVALUATION,
): Work<Estimate> {
  requireWithin("productsInMarket", model.prices.length);
  // Only switching is ever simulated.
  const hasOpaque = offer.opaquePrice !== null && membersOf(offer).length > 0;
  if (hasOpaque && evaluation.method === "montecarlo") {
    return { method: "montecarlo", ...(yield* simulatedOutcome(model, offer, evaluation)) };
  }
  const random = hasOpaque ? drawsForAuto(evaluation, countOf(offer.offered)) : undefined;
  const outcome = yield* exactOutcome(model, offer, random);
  if (!random) return { method: "exact", standardError: 0, ...outcome };

  const repeats = [outcome];
  while (repeats.length < REPEATS_FOR_AN_ERROR) repeats.push(yield* exactOutcome(model, offer, random));
  const shares = repeats.map((each) => [...each.shares, each.opaqueShare, each.noPurchaseShare]);
  return {
    method: "montecarlo",
    standardError: spreadOf(repeats.map(({ revenue }) => revenue)),
    shareErrors: shares[0].map((_, option) => spreadOf(shares.map((each) => each[option]))),
    ...outcome,
  };
}

/** Only the money, at each of several opaque prices, which takes a fraction of the time that the shares do. */
export function* earningsAt(
  model: ChoiceModel,
  selection: Pick<ModelOffer, "offered" | "pool">,
  opaquePrices: readonly (number | null)[],
  evaluation: Evaluation = DEFAULT_EVALUATION,
): Work<Earnings[]> {
  requireWithin("productsInMarket", model.prices.length);
  const offered = indexesOf(selection.offered);
  const earnings: Earnings[] = [];
  if (evaluation.method === "montecarlo") {
    for (const [index, opaquePrice] of opaquePrices.entries()) {
      const [from, to] = [index / opaquePrices.length, (index + 1) / opaquePrices.length];
      const { revenue, profit } = yield* stage(
        evaluateOffer(model, { ...selection, opaquePrice }, evaluation),
        from,
        to,
      );
      earnings.push({ revenue, profit });
      yield { fraction: to };
    }
    return earnings;
  }

  const baseline = baselineOf(model, offered);
  const members = membersOf(selection);
  const pool =
    members.length > 0 ? poolOf(model, baseline, members, drawsForAuto(evaluation, offered.length)) : undefined;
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
