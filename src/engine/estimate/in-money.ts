import type { Work } from "../numerics/work";
import { type ChoiceSets, overOccasions } from "./choice-sets";
import type { Fitted } from "./comparisons";
import type { Estimated, ScaleInterval } from "./fit-result";
import { Logit } from "./likelihood";
import { logOdds } from "./one-period";
import { refuse } from "./refusals";
import type { Errors } from "./scatter";

// A fit's parameters are in utility. Divided by minus the price's slope they are money, with errors by the delta method.

/** A slope of under this many standard errors is 0 but for rounding. */
const NO_SLOPE = 1e-6;

export class InMoney {
  readonly scale: Estimated;
  /** Taken on the slope, which is close to normal where the scale is not. */
  readonly scaleInterval: ScaleInterval;
  private readonly parameters: readonly number[];

  private readonly sets: ChoiceSets;
  private readonly errors: Errors;

  constructor({ sets, maximum, errors, sensitivity, variance }: Fitted) {
    [this.sets, this.errors, this.parameters] = [sets, errors, maximum.likelihood.parameters];
    const error = Math.sqrt(variance);
    if (!(sensitivity > NO_SLOPE * error)) throw refuse.salesRiseWithPrice();
    const margin = errors.margin * error;
    this.scale = { estimate: 1 / sensitivity, standardError: error / sensitivity ** 2 };
    this.scaleInterval = {
      low: 1 / (sensitivity + margin),
      high: sensitivity > margin ? 1 / (sensitivity - margin) : null,
    };
  }

  covariate(covariate: number): Estimated {
    const at = this.sets.productCount + 1 + covariate;
    return this.convert(this.parameters[at], this.unitVector(at));
  }

  /** A constant is the utility at the product's medians, and a valuation that with price and covariates at 0. */
  valuation(product: number, level?: Level): Estimated {
    const { productCount, features } = this.sets;
    const gradient = this.unitVector(product).map((unit, at) => unit + (level?.gradient[at] ?? 0));
    let utility = this.parameters[product] + (level?.shift ?? 0);
    features.forEach(({ medians }, feature) => {
      utility -= this.parameters[productCount + feature] * medians[product];
      gradient[productCount + feature] -= medians[product];
    });
    return this.convert(utility, gradient);
  }

  private convert(utility: number, gradient: number[]): Estimated {
    const scale = this.scale.estimate;
    const estimate = scale * utility;
    const inMoney = gradient.map((slope, at) => scale * (at === this.sets.productCount ? slope + estimate : slope));
    return { estimate, standardError: Math.sqrt(Math.max(0, this.errors.varianceOf(inMoney))) };
  }

  private unitVector(at: number): number[] {
    return this.parameters.map((_, index) => Number(index === at));
  }
}

/** What is added to every product's constant, and how that amount moves with each parameter. */
export interface Level {
  readonly shift: number;
  readonly gradient: Float64Array;
}

/**
 * The level at which a history of purchases alone has a given buy rate. A purchase from an offer of total weight W
 * stands for 1/W shoppers who left, so the shift is ln(mean of 1/W) plus the log-odds of buying.
 */
export function* levelFor(buyRate: number, sets: ChoiceSets, parameters: readonly number[]): Work<Level> {
  const { starts, products, bought, productCount } = sets;
  const logit = new Logit(sets, parameters);
  const moments = new Float64Array(parameters.length);
  let purchases = 0;
  let total = 0;
  // The sums are kept in units of the largest 1/W so far, which may be too large for a number.
  let logUnit = -Infinity;
  yield* overOccasions(sets, (occasion) => {
    if (bought[occasion] === 0) return;
    const logLeft = -logit.visit(occasion);
    if (logLeft > logUnit) {
      const rescaling = Math.exp(logUnit - logLeft);
      total *= rescaling;
      for (let index = 0; index < moments.length; index++) moments[index] *= rescaling;
      logUnit = logLeft;
    }
    const left = bought[occasion] * Math.exp(logLeft - logUnit);
    purchases += bought[occasion];
    total += left;
    for (let at = starts[occasion]; at < starts[occasion + 1]; at++) {
      moments[products[at]] += left * logit.chances[at - starts[occasion]];
    }
    for (let feature = 0; feature < logit.means.length; feature++) {
      moments[productCount + feature] += left * logit.means[feature];
    }
  });
  return {
    shift: logUnit + Math.log(total / purchases) + logOdds(buyRate),
    gradient: moments.map((moment) => -moment / total),
  };
}
