import { Meter } from "../numerics/meter";
import { highestAmount } from "../numerics/selection";
import { reporting, type Work } from "../numerics/work";
import type { Standing, StandingProgress } from "./branch-and-bound";
import { better, pricedCandidate } from "./candidate";
import type { Terms } from "./terms";
import { traditionalCandidate } from "./traditional";

/** Prices every choice, with no bound and no work limit, so that it can serve as a check on the other searches. */
export function* tryEveryChoice(terms: Terms): Work<Standing, StandingProgress> {
  const { forced, optional, mostChosen } = terms;
  const [meter, choices] = [new Meter(), 2 ** optional.length];
  const bound = highestAmount(terms.market.prices);
  let best = traditionalCandidate(terms);
  for (let bits = 0; bits < choices; bits++) {
    const progress = { best, bound, fraction: bits / choices };
    const chosen = [...forced, ...optional.filter((_, place) => (bits >> place) & 1)];
    if (meter.spend(200)) yield progress;
    if (chosen.length > mostChosen) continue;
    best = better(best, yield* reporting(pricedCandidate(terms, chosen, meter), () => progress));
  }
  return { best, bound: best.profit };
}
