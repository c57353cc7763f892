import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { ModelError } from "../model/model-error";
import { stage, type Work } from "../numerics/work";
import type { ChoiceSets, Covariate } from "./choice-sets";
import { type Likelihood, likelihoodAt } from "./likelihood";
import { refuse } from "./refusals";

export interface Maximum {
  readonly likelihood: Likelihood;
  /** The sampling variance of a function of the parameters that has this gradient: the delta method. */
  readonly varianceOf: (gradient: ArrayLike<number>) => number;
  /** A vector times the inverse of the information. */
  readonly solve: (vector: ArrayLike<number>) => number[];
}

/** Newton's method stops when it promises less log-likelihood than this for each sale: parameters to nine digits. */
const TOLERANCE = 1e-18;
/** Below this promise, a step that makes a small part of the last one's promise shows that a maximum is near. */
const NEAR = 1e-12;
const QUADRATIC_RATE = 0.05;
const MOST_STEPS = 200;
const MOST_HALVINGS = 60;
/** A feature with less than this part of its variation to itself has only rounding error to itself. */
const COLLINEAR = 1e-10;
/** What rounding may take from a long sum of log-likelihoods. */
const ROUNDING = 1e-11;

/**
 * Maximises the concave log-likelihood by Newton's method with halved steps. Near a maximum it converges
 * quadratically. Where some feature separates the choices there is none, and the promise shrinks only by a
 * steady factor as that slope runs off to infinity, which is how the two are told apart.
 */
export function* maximizeLikelihood(
  sets: ChoiceSets,
  start: number[],
  covariates: readonly Covariate[],
): Work<Maximum> {
  const initial = yield* stage(likelihoodAt(sets, start), 0, progressAfter(0));
  let likelihood = initial;
  let lastPromise = Infinity;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const factors = factorize(sets, likelihood);
    if (steps === 0) requireIdentified(sets, initial, factors, covariates);
    if (!factors.isPositiveDefinite()) break;
    const step = solve(factors, likelihood.gradient);
    const promise = dot(step, likelihood.gradient) / sets.sales;
    if (promise < TOLERANCE) {
      const inverse = (vector: ArrayLike<number>): number[] => solve(factors, vector);
      return { likelihood, solve: inverse, varianceOf: (gradient) => dot(inverse(gradient), gradient) };
    }
    if (promise < NEAR && promise > QUADRATIC_RATE * lastPromise) break;
    likelihood = yield* stage(climb(sets, likelihood, step), progressAfter(steps), progressAfter(steps + 1));
    lastPromise = promise;
  }
  throw separation(sets, initial, likelihood, covariates);
}

/** Most fits take about five steps, but nobody knows beforehand. */
function progressAfter(steps: number): number {
  return 1 - 0.7 ** (steps + 1);
}

function* climb(sets: ChoiceSets, from: Likelihood, step: number[]): Work<Likelihood> {
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    const parameters = from.parameters.map((parameter, index) => parameter + step[index] / 2 ** halvings);
    const trial = yield* stage(likelihoodAt(sets, parameters), halvings === 0 ? 0 : 1, 1);
    if (trial.value >= from.value - ROUNDING * Math.abs(from.value)) return trial;
  }
  return from;
}

/**
 * Purchases alone leave the level of the constants free. Extra information on the first pins it without moving the
 * others, and leaves the variance of whatever does not depend on that level as it is.
 */
function factorize(sets: ChoiceSets, { information }: Likelihood): CholeskyDecomposition {
  const matrix = new Matrix(information);
  if (!sets.left) matrix.set(0, 0, 2 * matrix.get(0, 0));
  return new CholeskyDecomposition(matrix);
}

/** A Cholesky pivot is the information on a parameter that those before it do not account for. */
function requireIdentified(
  sets: ChoiceSets,
  { magnitudes }: Likelihood,
  { lowerTriangularMatrix }: CholeskyDecomposition,
  covariates: readonly Covariate[],
): void {
  magnitudes.forEach((magnitude, feature) => {
    const at = sets.productCount + feature;
    if (lowerTriangularMatrix.get(at, at) ** 2 > COLLINEAR * magnitude) return;
    if (feature > 0) throw refuse.idleCovariate(covariates[feature - 1].name);
    throw magnitude === 0 || sets.left ? refuse.fixedPrices() : refuse.pricesMoveTogether();
  });
}

/** Blames the slope that ran furthest, measured by the spread of its feature. */
function separation(
  { productCount }: ChoiceSets,
  initial: Likelihood,
  last: Likelihood,
  covariates: readonly Covariate[],
): ModelError {
  const slopes = last.parameters.slice(productCount);
  const distances = slopes.map(
    (slope, feature) => slope ** 2 * initial.information[productCount + feature][productCount + feature],
  );
  const feature = distances.indexOf(Math.max(...distances));
  if (feature > 0) return refuse.covariateDecidesAll(covariates[feature - 1].name);
  return slopes[0] > 0 ? refuse.salesRiseWithPrice() : refuse.priceDecidesAll();
}

function solve(factors: CholeskyDecomposition, vector: ArrayLike<number>): number[] {
  return factors.solve(Matrix.columnVector(vector)).to1DArray();
}

export function dot(left: readonly number[], right: ArrayLike<number>): number {
  return left.reduce((total, value, index) => total + value * right[index], 0);
}
