import { allOf, type ChoiceModel } from "../model/choice-model";
import { outcomeWithoutOpaque } from "../model/outcome";
import { sumOf } from "../numerics/statistics";
import { reporting, stage, type Work } from "../numerics/work";
import { arrangeChoiceSets, type ChoiceSets, type History, requireComparable } from "./choice-sets";
import { soundestFit } from "./comparisons";
import type { Fit, FittedProduct, FitWarning } from "./fit-result";
import { InMoney, levelFor } from "./in-money";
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
  const all = yield* reporting(usableChoiceSets(history, buyRate), () => ({ fraction: 0 }));
  const fitted = yield* stage(soundestFit(history, all), 0, 0.9);
  const { sets, sold, covariates, warning } = fitted;
  const { parameters, gradient, value } = fitted.maximum.likelihood;
  const money = new InMoney(fitted);
  const choices = sets.sales + sumOf(all.left ?? []);
  const rate = (all.left ? undefined : buyRate) ?? sets.sales / choices;
  const level = sets.left ? undefined : yield* stage(levelFor(rate, sets, parameters), 0.9, 1);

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
      observedShare: sold[product] / sets.sales,
      // A constant's gradient is the units sold less the units expected.
      fittedShare: (sold[product] - gradient[product]) / sets.sales,
      todayShare: todayShares[product],
    });
    yield { fraction: 1 };
  }
  const fit = {
    products,
    scale: money.scale,
    scaleInterval: money.scaleInterval,
    covariates: covariates.map(({ name }, covariate) => ({ name, ...money.covariate(covariate) })),
    logLikelihood: value,
    choices,
    purchasesOnly: !all.left,
    buyRate: rate,
    todayBuyRate: buyRateOf({ prices, valuations, scale }),
  };
  return { ...fit, warnings: [...(warning ? [warning] : []), ...fitWarnings(fit, buyRate)] };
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

function sharesOfSales(utilities: readonly number[]): number[] {
  const shift = Math.max(...utilities);
  const weights = utilities.map((utility) => Math.exp(utility - shift));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

function buyRateOf(model: ChoiceModel): number {
  return 1 - outcomeWithoutOpaque(model, allOf(model)).noPurchaseShare;
}

/** The sensitivity cases halve and double the scale and the odds of buying. A doubt of that size deserves a word. */
const FACTOR = 2;

function fitWarnings(fit: Omit<Fit, "warnings">, givenBuyRate: number | undefined): FitWarning[] {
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
