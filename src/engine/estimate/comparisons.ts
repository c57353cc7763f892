// Which comparisons a fit rests on. Rates go up when demand is high, so comparing days can make shoppers look deaf to
// price. Comparing the products within each day cannot: docs/planning.md.
import { ModelError } from "../model/model-error";
import { stage, type Work } from "../numerics/work";
import {
  arrangeChoiceSets,
  type ChoiceSets,
  type Covariate,
  type History,
  overOccasions,
  requireComparable,
} from "./choice-sets";
import type { FitWarning } from "./fit-result";
import { maximizeLikelihood, type Maximum } from "./newton";
import { refuse } from "./refusals";
import { type Errors, errorsOf } from "./scatter";
import { wildRows, withoutOccasions } from "./wild-prices";

/** A likelihood at its maximum. */
export interface Fitted {
  readonly sets: ChoiceSets;
  readonly covariates: readonly Covariate[];
  readonly maximum: Maximum;
  readonly errors: Errors;
  /** Minus the slope on price, which is 1 over the scale, and its variance. */
  readonly sensitivity: number;
  readonly variance: number;
  /** The units sold of each product. */
  readonly sold: Float64Array;
  readonly warning?: FitWarning;
}

/** Where those who left are counted, the fit of all choices if the fit within occasions bears it out, and else that one. */
export function* soundestFit(history: History, sets: ChoiceSets): Work<Fitted> {
  if (!sets.left) return yield* fitWithin(history, sets);
  const pooled = yield* stage(orRefusal(fitChecked(history, sets)), 0, 0.5);
  if (pooled instanceof ModelError && pooled.fault.code !== "salesRiseWithPrice") throw pooled;
  const within = sets.productCount > 1 ? yield* stage(orRefusal(fitWithin(history, sets)), 0.5, 1) : undefined;
  if (!within || within instanceof ModelError) {
    if (pooled instanceof ModelError) throw pooled;
    return within?.fault.code === "pricesMoveTogether"
      ? { ...pooled, warning: { code: "pricesMoveTogether" } }
      : pooled;
  }
  if (pooled instanceof ModelError) return { ...within, warning: { code: "withinOccasions", pooledScale: null } };
  if (agree(pooled, within)) return pooled;
  return {
    ...within,
    warning: { code: "withinOccasions", pooledScale: pooled.sensitivity > 0 ? 1 / pooled.sensitivity : null },
  };
}

/** The standard errors by which the two may differ. Where demand moves from day to day, less is evidence enough. */
const ALLOWED = { steady: 3, scattered: 1 };

/** Hausman's test. The fits share their data, so that the variance of their difference is the difference of theirs. */
function agree(pooled: Fitted, within: Fitted): boolean {
  const variance = Math.max(Math.abs(within.variance - pooled.variance), within.variance / 4);
  const allowed = pooled.errors.isClustered ? ALLOWED.scattered : ALLOWED.steady;
  return Math.abs(pooled.sensitivity - within.sensitivity) <= allowed * Math.sqrt(variance);
}

function* orRefusal<Result>(work: Work<Result>): Work<Result | ModelError> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof ModelError) return error;
    throw error;
  }
}

/** A covariate for each product takes a row of the information matrix, whose factorising cannot pause. */
const MOST_SLOPES = 100;

/** The fit of purchases alone. What marks a whole occasion, such as a holiday, can only shift the mix of products. */
function* fitWithin(history: History, all: ChoiceSets): Work<Fitted> {
  const shifts = history.covariates.map((covariate) => marksOccasions(covariate, all));
  const slopes = shifts.reduce((count, isShift) => count + (isShift ? all.productCount - 1 : 1), 0);
  if (slopes > MOST_SLOPES) throw refuse.tooManyCovariates(slopes, MOST_SLOPES);
  const covariates = history.covariates.flatMap((covariate, at) =>
    shifts[at] ? byProduct(covariate, history) : covariate,
  );
  const arranged = shifts.includes(true) ? yield* stage(arrangeChoiceSets({ ...history, covariates }), 0, 0) : all;
  const sets = { ...arranged, left: undefined };
  if (all.left) yield* stage(requireComparable(history, sets), 0, 0);
  return yield* fitChecked({ ...history, covariates }, sets);
}

function marksOccasions({ values }: Covariate, { starts, rows }: ChoiceSets): boolean {
  const isEven = (start: number, occasion: number): boolean =>
    rows.subarray(start, starts[occasion + 1] ?? start).every((row) => values[row] === values[rows[start]]);
  return values.some((value) => value !== values[0]) && starts.every(isEven);
}

/** The first product is the yardstick for the others. */
function byProduct({ name, values }: Covariate, { productNames, products }: History): Covariate[] {
  return productNames.slice(1).map((product, at) => ({
    name: `${name}, for ${product}`,
    values: values.map((value, row) => (products[row] === at + 1 ? value : 0)),
  }));
}

/** How far a few wild prices may move the slope: as a share of it, or in its standard errors. */
const SWAY = { share: 0.25, errors: 3 };

/** A fit that does not hang on a few prices that look like slips. */
function* fitChecked(history: History, sets: ChoiceSets): Work<Fitted> {
  const fitted = yield* stage(fitTo(history, sets), 0, 0.9);
  const wild = yield* stage(wildRows(sets), 0.9, 0.9);
  if (wild.length === 0) return fitted;
  const rest = withoutOccasions(
    sets,
    wild.map(({ occasion }) => occasion),
  );
  const without = yield* stage(orRefusal(fitTo(history, rest)), 0.9, 1);
  if (without instanceof ModelError || without.sensitivity <= 0) return fitted;
  const sway = Math.abs(fitted.sensitivity - without.sensitivity);
  if (sway <= Math.max(SWAY.share * without.sensitivity, SWAY.errors * Math.sqrt(without.variance))) return fitted;
  const [{ row, usual }] = wild;
  throw refuse.wildPrice(history.productNames[history.products[row]], history.prices[row], usual, row);
}

function* fitTo({ covariates, inShares }: History, sets: ChoiceSets): Work<Fitted> {
  const tally = yield* stage(tallyOf(sets), 0, 0.1);
  const maximum = yield* stage(maximizeLikelihood(sets, firstGuess(sets, tally), covariates), 0.1, 0.9);
  const errors = yield* stage(errorsOf(sets, maximum, inShares), 0.9, 1);
  const { parameters } = maximum.likelihood;
  const variance = errors.varianceOf(parameters.map((_, at) => Number(at === sets.productCount)));
  return { sets, covariates, maximum, errors, sensitivity: -parameters[sets.productCount], variance, sold: tally.sold };
}

interface Tally {
  left: number;
  /** For each product, its units, and the choices that it was part of. */
  readonly sold: Float64Array;
  readonly offered: Float64Array;
}

function* tallyOf(sets: ChoiceSets): Work<Tally> {
  const { starts, products, productCount } = sets;
  const tally = { left: 0, sold: new Float64Array(productCount), offered: new Float64Array(productCount) };
  yield* overOccasions(sets, (occasion) => {
    const left = sets.left?.[occasion] ?? 0;
    tally.left += left;
    for (let at = starts[occasion]; at < starts[occasion + 1]; at++) {
      tally.sold[products[at]] += sets.sold[at];
      tally.offered[products[at]] += sets.bought[occasion] + left;
    }
  });
  return tally;
}

/** No slopes, and the constants that would be right if every product were always on offer. */
function firstGuess({ features, sales }: ChoiceSets, { left, sold, offered }: Tally): number[] {
  const leaving = left > 0 ? left / (sales + left) : 1;
  const constants = Array.from(sold, (units, product) => Math.log(units / offered[product] / leaving));
  return [...constants, ...features.map(() => 0)];
}
