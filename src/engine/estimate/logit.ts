import type { ChoiceSets } from "./choice-sets";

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
