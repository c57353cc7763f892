import { requireWithin } from "../model/model-error";
import type { Offer, Problem } from "../model/problem";
import type { Meter, Work } from "../numerics/work";
import { AllottedEvaluator } from "./allotted";
import {
  type Accuracy,
  type Evaluator,
  EvaluatorWithoutStock,
  EXACT,
  type Measured,
  type OfferResult,
} from "./evaluator";
import type { Evaluation, Sampling } from "./monte-carlo";
import { SellingPeriods } from "./stock/selling-period";
import { OfferTerms } from "./stock/stockroom";

/** The evaluator for a market: under its stock, where it has any. */
export function evaluatorFor(
  { catalog, demand, sampling }: Pick<Problem, "catalog" | "demand"> & { readonly sampling: Sampling },
  evaluation?: Evaluation,
): Evaluator {
  if (catalog.allotment !== undefined) {
    const unlimited = evaluatorFor({ catalog: { ...catalog, allotment: undefined }, demand, sampling }, evaluation);
    return new AllottedEvaluator(unlimited, demand.shoppers, catalog.allotment);
  }
  if (!catalog.stock || demand.shoppers === 0)
    return new EvaluatorWithoutStock(catalog, demand, evaluation ?? { ...EXACT, ...sampling });
  requireWithin("samples", (evaluation ?? sampling).samples);
  return new EvaluatorUnderStock(new SellingPeriods(catalog, demand, evaluation ?? sampling), "report");
}

class EvaluatorUnderStock implements Evaluator {
  readonly meter: Meter;

  constructor(
    private readonly periods: SellingPeriods,
    private readonly accuracy: Accuracy,
  ) {
    this.meter = periods.meter;
  }

  at(accuracy: Accuracy): Evaluator {
    return new EvaluatorUnderStock(this.periods, accuracy);
  }

  outcome(offer: Offer): Work<OfferResult> {
    return this.outcomeAt(offer, offer.opaque?.price ?? null);
  }

  *earnings(offer: Offer, opaquePrices: readonly (number | null)[]): Work<Measured[]> {
    const results: Measured[] = [];
    for (const price of opaquePrices) {
      const work = this.outcomeAt(offer, price);
      let step = work.next();
      for (; !step.done; step = work.next())
        yield { fraction: (results.length + step.value.fraction) / opaquePrices.length };
      results.push(step.value);
    }
    return results;
  }

  private outcomeAt({ prices, offered, opaque }: Offer, price: number | null): Work<OfferResult> {
    const period = this.periods.at(prices);
    const terms = new OfferTerms(offered, price === null ? undefined : opaque?.pool, price ?? 0);
    return this.accuracy === "screen" ? period.flow(terms) : this.periods.simulate(period, terms, this.accuracy);
  }
}
