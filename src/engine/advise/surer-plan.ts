// A fallback for when the best plan's chance of gain is too low or its pool misleads: a smaller discount or another
// pool may still pass.
import { demandAt, drawsOf } from "../estimate/doubts";
import { earningsOf, type Evaluator } from "../evaluate/evaluator";
import { evaluatorFor } from "../evaluate/evaluator-for";
import { type Offer, poolMembers } from "../model/problem";
import { stage, type Work } from "../numerics/work";
import { goodOffers } from "../solve/local-search";
import type { Solution } from "../solve/plan";
import { confirmed } from "../solve/solvers";
import type { Study } from "./reports";
import { chanceOfGain } from "./risk";

/** Offers are screened on this many noise-free draws. That rough chance may be `slack` below the true one. */
const ROUGH = { draws: 32, slack: 0.2 };
const MOST_CANDIDATES = 8;

/** The most profitable offer that keeps every rule and reaches `minChance`, if one is found. */
export function* surerPlan(study: Study, evaluator: Evaluator, found: Solution): Work<Solution | undefined> {
  const { minChance = 0, catalog, assumptions, sampling } = study;
  const { baseline, levers } = found;
  const refused = (found.declined ?? found).plan;
  const offers = yield* stage(goodOffers(study, evaluator, refused.offer.prices, baseline.offer), 0, 0);
  if (offers.length === 0) return undefined;

  const draws: { flow: Evaluator; without: number }[] = [];
  for (const draw of minChance > 0 ? drawsOf(ROUGH.draws, sampling.seed) : []) {
    const flow = evaluatorFor({ ...study, demand: demandAt(catalog.listPrices, assumptions, draw) }).at("screen");
    draws.push({ flow, without: (yield* stage(earningsOf(flow, baseline.offer), 0, 0)).profit });
  }
  function* roughChanceOf(offer: Offer): Work<number> {
    let gaining = 0;
    for (const { flow, without } of draws) gaining += Number((yield* earningsOf(flow, offer)).profit > without);
    return draws.length > 0 ? gaining / draws.length : 1;
  }

  // Offers come by falling profit, so skip one whose rough chance is no better than a failed one's of the same pool.
  const failed = new Map<string, number>();
  let tried = 0;
  for (const offer of offers) {
    yield { fraction: tried / MOST_CANDIDATES };
    const [pool, rough] = [String(poolMembers(offer)), yield* stage(roughChanceOf(offer), 0, 0)];
    if (rough < minChance - ROUGH.slack || (rough < 1 && rough <= (failed.get(pool) ?? -1))) continue;
    const plan = { ...refused, offer, upperBound: null, stopReason: "heuristic" } as const;
    const solution = yield* stage(confirmed(study, evaluator, { plan, baseline, levers }), 0, 0);
    if (solution.plan.offer.opaque) {
      if (minChance === 0 || (yield* stage(chanceOfGain(study, offer, baseline.offer), 0, 0)) >= minChance)
        return solution;
      failed.set(pool, rough);
    }
    if (++tried === MOST_CANDIDATES) break;
  }
  return undefined;
}
