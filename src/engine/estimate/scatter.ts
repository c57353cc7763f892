// Daily or weekly totals scatter more than independent choices would, and then the likelihood's own errors are far too
// small. They give way to errors clustered by occasion: docs/planning.md.
import type { Work } from "../numerics/work";
import { type ChoiceSets, overOccasions } from "./choice-sets";
import { Logit } from "./likelihood";
import { dot, type Maximum } from "./newton";

export interface Errors extends Pick<Maximum, "varianceOf"> {
  /** Standard errors on each side of a 95% interval. */
  readonly margin: number;
  readonly isClustered: boolean;
}

const NORMAL_95 = 1.959963984540054;
/** Pearson's statistic must lie so many of its standard deviations above its mean. */
const EVIDENCE = 2.5;

export function* errorsOf(sets: ChoiceSets, maximum: Maximum, inShares = false): Work<Errors> {
  const plain = { varianceOf: maximum.varianceOf, margin: NORMAL_95, isClustered: false };
  const isOfTotals = sets.bought.some((units, occasion) => units + (sets.left?.[occasion] ?? 0) > 1);
  if (!isOfTotals && !inShares) return plain;

  const { pearson, cells, occasions, scores } = yield* residualsOf(sets, maximum.likelihood.parameters);
  const freedom = cells - (scores.length - Number(!sets.left));
  if (freedom < 1 || (!inShares && pearson < freedom + EVIDENCE * Math.sqrt(2 * freedom))) return plain;
  const varianceOf = (gradient: ArrayLike<number>): number => {
    const weights = maximum.solve(gradient);
    const clustered =
      dot(
        weights,
        scores.map((line) => dot(weights, line)),
      ) *
      (cells / freedom);
    // With few occasions the clustered variance can come out small by chance.
    const scaled = maximum.varianceOf(gradient) * (occasions < FEW_OCCASIONS ? pearson / freedom : Number(!inShares));
    return Math.max(clustered, scaled);
  };
  return { varianceOf, margin: student95(Math.max(1, Math.min(freedom, occasions - 1))), isClustered: true };
}

const FEW_OCCASIONS = 12;

interface Residuals {
  pearson: number;
  /** The counts that are free to vary, and the occasions that have some. */
  cells: number;
  occasions: number;
  /** The sum over occasions of each one's score times its transpose. */
  readonly scores: readonly Float64Array[];
}

function* residualsOf(sets: ChoiceSets, parameters: readonly number[]): Work<Residuals> {
  const { starts, products, sold, bought, left, features, productCount } = sets;
  const logit = new Logit(sets, parameters);
  const sums = {
    pearson: 0,
    cells: 0,
    occasions: 0,
    scores: parameters.map(() => new Float64Array(parameters.length)),
  };
  yield* overOccasions(sets, (occasion) => {
    const choices = bought[occasion] + (left?.[occasion] ?? 0);
    const [first, size] = [starts[occasion], starts[occasion + 1] - starts[occasion]];
    if (choices === 0 || size + Number(Boolean(left)) < 2) return;
    const logTotal = logit.visit(occasion);
    const at = [...products.subarray(first, first + size), ...features.map((_, feature) => productCount + feature)];
    const score = at.map(() => 0);
    for (let row = 0; row < size; row++) {
      const expected = choices * logit.chances[row];
      const residual = (score[row] = sold[first + row] - expected);
      features.forEach(({ deviations }, feature) => (score[size + feature] += residual * deviations[first + row]));
      if (expected > 0) sums.pearson += residual ** 2 / expected;
    }
    const leaving = left ? choices * Math.exp(-logTotal) : 0;
    if (left && leaving > 0) sums.pearson += (left[occasion] - leaving) ** 2 / leaving;
    at.forEach((row, i) => at.forEach((column, j) => (sums.scores[row][column] += score[i] * score[j])));
    sums.cells += left ? size : size - 1;
    sums.occasions++;
  });
  return sums;
}

/** Student's 97.5th percentile by Cornish and Fisher's series: within 1% from three degrees of freedom up. */
function student95(freedom: number): number {
  const z = NORMAL_95;
  const terms = [
    z,
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
  ];
  return terms.reduce((sum, term, power) => sum + term / freedom ** power, 0);
}
