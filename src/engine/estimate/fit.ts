import { allOf, type Market } from "../model/market";
import { outcomeWithoutOpaque } from "../model/outcome";
import { reporting, stage, type Work } from "../numerics/work";
import { arrangeChoiceSets, type ChoiceSets, type History, overOccasions, requireComparable } from "./choice-sets";
import type { Fit, FittedProduct, FitWarning } from "./fit-result";
import { InMoney, levelFor } from "./in-money";
import { maximizeLikelihood } from "./newton";
import { logOdds, requireBuyRate } from "./one-period";
import { refuse } from "./refusals";

export interface FitOptions {
  /** The share of shoppers who buy. It is needed, and used, only where the history holds purchases alone. */
  readonly buyRate?: number;
}

/** Each of Newton's steps factorises a matrix with a row for each of these, which cannot pause. */
const MOST_PRODUCTS = 200;
const MOST_COVARIATES = 20;

/** Fits valuations and scale to a history by maximum likelihood. Data that cannot give them is a `ModelError`. */
export function* fitHistory(history: History, { buyRate }: FitOptions = {}): Work<Fit> {
  const sets = yield* reporting(usableChoiceSets(history, buyRate), () => ({ fraction: 0 }));
  const tally = yield* stage(tallyOf(sets), 0, 0.1);
  const maximum = yield* stage(maximizeLikelihood(sets, firstGuess(sets, tally), history.covariates), 0.1, 0.9);
  const { parameters, gradient, value } = maximum.likelihood;
  const money = new InMoney(sets, maximum);
  const given = sets.left ? undefined : buyRate;
  const level = given === undefined ? undefined : yield* stage(levelFor(given, sets, parameters), 0.9, 1);

  const scale = money.scale.estimate;
  const prices = sets.features[0].medians;
  const valuations = prices.map((price, product) => price + scale * (parameters[product] + (level?.shift ?? 0)));
  const todayShares = sharesOfSales(parameters.slice(0, sets.productCount));
  const products: FittedProduct[] = [];
  for (const [product, name] of history.productNames.entries()) {
    products.push({
      name,
      valuation: money.valuation(product, level),
      medianPrice: prices[product],
      typicalValuation: valuations[product],
      observedShare: tally.sold[product] / sets.sales,
      // A constant's gradient is the units sold less the units expected.
      fittedShare: (tally.sold[product] - gradient[product]) / sets.sales,
      todayShare: todayShares[product],
    });
    yield { fraction: 1 };
  }
  const fit = {
    products,
    scale: money.scale,
    scaleInterval: money.scaleInterval,
    covariates: history.covariates.map(({ name }, covariate) => ({ name, ...money.covariate(covariate) })),
    logLikelihood: value,
    choices: sets.sales + tally.left,
    purchasesOnly: !sets.left,
    buyRate: given ?? sets.sales / (sets.sales + tally.left),
    todayBuyRate: buyRateOf({ prices, valuations, scale }),
  };
  return { ...fit, warnings: fitWarnings(fit, buyRate) };
}

function* usableChoiceSets(history: History, buyRate: number | undefined): Work<ChoiceSets> {
  const [products, covariates] = [history.productNames.length, history.covariates.length];
  if (products > MOST_PRODUCTS) throw refuse.tooManyProducts(products, MOST_PRODUCTS);
  if (covariates > MOST_COVARIATES) throw refuse.tooManyCovariates(covariates, MOST_COVARIATES);
  if (buyRate !== undefined) requireBuyRate(buyRate);
  const sets = yield* arrangeChoiceSets(history);
  if (sets.sales === 0) throw refuse.noSales();
  if (!sets.left && sets.productCount === 1) throw refuse.oneProduct();
  if (!sets.left && buyRate === undefined) throw refuse.noBuyRate();
  yield* requireComparable(history, sets);
  return sets;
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

function sharesOfSales(utilities: readonly number[]): number[] {
  const shift = Math.max(...utilities);
  const weights = utilities.map((utility) => Math.exp(utility - shift));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

function buyRateOf(market: Market): number {
  return 1 - outcomeWithoutOpaque(market, allOf(market)).noPurchaseShare;
}

/** The sensitivity cases halve and double the scale and the odds of buying. A doubt of that size deserves a word. */
const FACTOR = 2;

export function fitWarnings(fit: Omit<Fit, "warnings">, givenBuyRate: number | undefined): FitWarning[] {
  const { scale, scaleInterval, purchasesOnly, buyRate, todayBuyRate } = fit;
  const warnings: FitWarning[] = [];
  if (scaleInterval.high === null || scaleInterval.high > FACTOR * scaleInterval.low) {
    warnings.push({ code: "looseScale", scale: scale.estimate, ...scaleInterval });
  }
  if (purchasesOnly && Math.abs(logOdds(todayBuyRate) - logOdds(buyRate)) > Math.log(FACTOR)) {
    warnings.push({ code: "buyRateGap", buyRate, todayBuyRate });
  }
  if (!purchasesOnly && givenBuyRate !== undefined) warnings.push({ code: "buyRateUnused", buyRate });
  return warnings;
}
