import { baselineOf } from "../model/baseline";
import { requireWithin } from "../model/limits";
import { Meter } from "../numerics/meter";
import { Additions } from "./additions";
import { NEGLIGIBLE, plainCandidate, provenPlan, type Candidate } from "./candidate";
import type { Plan, Problem } from "./problem";
import { termsOf, type Terms } from "./terms";

/** The best plan among those with no opaque product. For the choice of a pool, that is today's offer. */
export function bestWithoutOpaque(problem: Problem): Plan {
  requireWithin("productsInMarket", problem.market.prices.length);
  const terms = termsOf(problem);
  return provenPlan(terms, traditionalCandidate(terms));
}

export function traditionalCandidate(terms: Terms): Candidate {
  if (terms.fixedBaseline) return plainCandidate(terms, []);
  const { market, forced, optional, margins } = terms;
  const room = terms.mostChosen - forced.length;
  const additions = new Additions(terms, baselineOf(market, forced), optional, new Meter());
  const best = additions.bestProfit(room);
  // Just under the best profit, so that a product that does no harm stays on sale.
  const level = best - 2e-12 * Math.abs(best) - Number.MIN_VALUE;
  const candidate = (added: readonly number[]): Candidate => plainCandidate(terms, [...forced, ...added]);
  const worthwhile = optional.filter((product) => margins[product] > level);
  if (worthwhile.length <= room) return candidate(worthwhile);

  // A product of huge odds earns its own margin, and scores badly against that, so it gets a try of its own.
  const [above, below] = [best - NEGLIGIBLE * Math.abs(best), level].map((against) =>
    candidate(additions.bestAgainst(against, room).map((place) => optional[place])),
  );
  return above.profit > below.profit ? above : below;
}
