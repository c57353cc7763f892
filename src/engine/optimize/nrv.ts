import { requireWithin } from "../model/limits";
import type { Offer } from "../model/market";
import type { Work } from "../numerics/work";
import { DEFAULT_EVALUATION, type Evaluation } from "../simulate/sampling";
import { offerOf } from "./candidate";
import type { Problem } from "./problem";
import { searchNested } from "./search";
import { simulatedNrv } from "./simulated-nrv";
import { termsOf } from "./terms";

/** The paper's heuristic assortment. It simulates only when told to, as the bound makes the exact search the faster. */
export function* nrvOffer(problem: Problem, evaluation: Evaluation = DEFAULT_EVALUATION, effort = 1): Work<Offer> {
  requireWithin("productsInSearch", problem.market.prices.length);
  const terms = termsOf({ ...problem, decide: "assortment" });
  if (evaluation.method === "montecarlo") return offerOf(terms, yield* simulatedNrv(terms, evaluation));
  return offerOf(terms, (yield* searchNested(terms, "nrv", effort)).best);
}
