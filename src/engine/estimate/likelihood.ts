import type { Work } from "../numerics/work";
import { type ChoiceSets, overOccasions } from "./choice-sets";

/**
 * The conditional logit at one occasion after another. Its parameters are a constant for each product, then a slope
 * for each feature; a row's utility is its product's constant plus the slopes times its deviations.
 */
export class Logit {
  /** The chance that each row of the occasion is chosen, from its first. */
  readonly chances: Float64Array;
  readonly utilities: Float64Array;
  /** Each feature's deviation, weighted by those chances. */
  readonly means: Float64Array;

  constructor(
    private readonly sets: ChoiceSets,
    private readonly parameters: readonly number[],
  ) {
    this.chances = new Float64Array(sets.productCount);
    this.utilities = new Float64Array(sets.productCount);
    this.means = new Float64Array(sets.features.length);
  }

  /** Fills the arrays for an occasion, and returns the logarithm of the total weight of its options. */
  visit(occasion: number): number {
    const { chances, utilities, means, parameters } = this;
    const { starts, products, features, productCount, left } = this.sets;
    const first = starts[occasion];
    const size = starts[occasion + 1] - first;
    for (let row = 0; row < size; row++) utilities[row] = parameters[products[first + row]];
    for (let feature = 0; feature < features.length; feature++) {
      const { deviations } = features[feature];
      const slope = parameters[productCount + feature];
      for (let row = 0; row < size; row++) utilities[row] += slope * deviations[first + row];
    }

    // A common shift keeps exp() from overflowing, and cancels in the ratio. Buying nothing has utility 0.
    let shift = left ? 0 : -Infinity;
    for (let row = 0; row < size; row++) if (utilities[row] > shift) shift = utilities[row];
    let total = left ? Math.exp(-shift) : 0;
    for (let row = 0; row < size; row++) total += chances[row] = Math.exp(utilities[row] - shift);
    for (let row = 0; row < size; row++) chances[row] /= total;

    for (let feature = 0; feature < features.length; feature++) {
      const { deviations } = features[feature];
      let mean = 0;
      for (let row = 0; row < size; row++) mean += chances[row] * deviations[first + row];
      means[feature] = mean;
    }
    return shift + Math.log(total);
  }
}

/** The log-likelihood at some parameters, with its first two derivatives. */
export interface Likelihood {
  readonly parameters: readonly number[];
  value: number;
  readonly gradient: Float64Array;
  /** Minus the Hessian, by rows. */
  readonly information: readonly Float64Array[];
  /** For each feature, the size of the terms that cancel in its information: the yardstick for "nothing". */
  readonly magnitudes: Float64Array;
}

export function* likelihoodAt(sets: ChoiceSets, parameters: readonly number[]): Work<Likelihood> {
  const likelihood: Likelihood = {
    parameters,
    value: 0,
    gradient: new Float64Array(parameters.length),
    information: parameters.map(() => new Float64Array(parameters.length)),
    magnitudes: new Float64Array(sets.features.length),
  };
  const logit = new Logit(sets, parameters);
  yield* overOccasions(sets, (occasion) => {
    const choices = sets.bought[occasion] + (sets.left?.[occasion] ?? 0);
    if (choices === 0) return;
    likelihood.value -= choices * logit.visit(occasion);
    addConstants(likelihood, sets, logit, occasion, choices);
    addSlopes(likelihood, sets, logit, occasion, choices);
  });
  foldTriangles(likelihood.information);
  return likelihood;
}

function addConstants(sum: Likelihood, sets: ChoiceSets, logit: Logit, occasion: number, choices: number): void {
  const { starts, products, sold } = sets;
  const { chances, utilities } = logit;
  const first = starts[occasion];
  let value = 0;
  for (let row = 0; row < starts[occasion + 1] - first; row++) {
    const product = products[first + row];
    const expected = choices * chances[row];
    const line = sum.information[product];
    value += sold[first + row] * utilities[row];
    sum.gradient[product] += sold[first + row] - expected;
    line[product] += expected * (1 - chances[row]);
    for (let other = 0; other < row; other++) line[products[first + other]] -= expected * chances[other];
  }
  sum.value += value;
}

function addSlopes(sum: Likelihood, sets: ChoiceSets, logit: Logit, occasion: number, choices: number): void {
  const { starts, products, sold, features, productCount } = sets;
  const { chances, means } = logit;
  const first = starts[occasion];
  const size = starts[occasion + 1] - first;
  for (let feature = 0; feature < features.length; feature++) {
    const { deviations } = features[feature];
    const line = sum.information[productCount + feature];
    let observed = 0;
    for (let row = 0; row < size; row++) {
      observed += sold[first + row] * deviations[first + row];
      line[products[first + row]] += choices * chances[row] * (deviations[first + row] - means[feature]);
    }
    sum.gradient[productCount + feature] += observed - choices * means[feature];
    for (let other = 0; other <= feature; other++) {
      const others = features[other].deviations;
      let moment = 0;
      for (let row = 0; row < size; row++) moment += chances[row] * deviations[first + row] * others[first + row];
      line[productCount + other] += choices * (moment - means[feature] * means[other]);
      if (other === feature) sum.magnitudes[feature] += choices * moment;
    }
  }
}

/** Each pair was added on one side of the diagonal only, whichever the order of the rows gave. */
function foldTriangles(matrix: readonly Float64Array[]): void {
  matrix.forEach((line, row) => {
    for (let column = 0; column < row; column++) matrix[column][row] = line[column] += matrix[column][row];
  });
}
