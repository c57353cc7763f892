import { allOf, type Offer, todaysOffer, withoutOpaque } from "../model/market";
import { outcomeWithoutOpaque } from "../model/outcome";
import { reporting, stage, type Work } from "../numerics/work";
import { findPlan } from "../solve/market-search";
import { planWithOpaqueAdded } from "../solve/opaque-price";
import type { Decision, Plan } from "../solve/plan";
import { bestByRepricing } from "../solve/repricing";
import { bestWithoutOpaque } from "../solve/traditional";
import { earningsFor, gainOver } from "./earnings";
import type { Earnings, Strategy, StrategyName } from "./reports";
import type { Study } from "./study";

/** The best plans that are known, by the question that they answer. */
export type Searched = Partial<Record<Decision, Plan>>;

/** The seller's strategies side by side. A search whose answer is in `known` is not made again. */
export function* compareStrategies(study: Study, known: Searched = {}): Work<Strategy[]> {
  const pool = known.pool ?? (yield* searchFor(study, "pool", 0, 0.45));
  const assortment = known.assortment ?? (yield* searchFor(study, "assortment", 0.45, 0.9));
  return yield* stage(strategiesWith(study, { pool, assortment }), 0.9, 1);
}

/** The strategies that take no search, with those that were searched in their places. */
export function* strategiesWith(study: Study, { pool, assortment }: Searched): Work<Strategy[]> {
  const { market, rules, shoppers } = study;
  const today = outcomeWithoutOpaque(market, allOf(market));
  const row = (name: StrategyName, offer: Offer, earnings: Earnings, provenBest: boolean | null): Strategy => ({
    name,
    offer,
    ...earningsFor(shoppers, earnings),
    uplift: shoppers * gainOver(today.profit, earnings.profit),
    provenBest,
  });
  const planned = (name: StrategyName, plan?: Plan): Strategy[] =>
    plan ? [row(name, plan.offer, plan, plan.stopReason === "proven")] : [];

  const mayClose = { market, rules, decide: "assortment" } as const;
  const repriced = bestByRepricing(mayClose);
  return [
    row("today", todaysOffer(market), today, null),
    ...planned("opaqueAdded", yield* planWithOpaqueAdded(market, rules ?? {})),
    ...planned("bestPool", pool),
    ...planned("bestAssortment", assortment),
    ...planned("bestWithoutOpaque", bestWithoutOpaque(mayClose)),
    { ...row("bestByRepricing", withoutOpaque(repriced.offered), repriced, true), repricing: repriced.repricing },
  ];
}

function searchFor({ market, rules, effort }: Study, decide: Decision, from: number, to: number): Work<Plan> {
  const search = findPlan({ market, rules, decide }, { effort });
  return reporting(search, ({ fraction }) => ({ fraction: from + (to - from) * fraction }));
}
