import type { Work } from "../numerics/work";
import { logOdds } from "./buy-rate";
import { overOccasions, type ChoiceSets } from "./choice-sets";
import { Logit } from "./logit";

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
