import type { Study } from "../../../src/engine/advise/reports";
import { demandOf } from "../../../src/engine/estimate/demand";
import { DEFAULT_SAMPLING } from "../../../src/engine/evaluate/monte-carlo";
import type { ChoiceModel } from "../../../src/engine/model/choice-model";

/** Fitted at a buy rate of 20% to the bookings of Bodea, Ferguson and Garrow (2009). Room 7 is King Room 4, 9 Suite 2. */
export const HOTEL: ChoiceModel = {
  prices: [299, 299, 299, 359, 359, 360, 379, 409, 449, 549],
  valuations: [240.42, 140.89, 187.88, 277.13, 161.94, 200.41, 231.49, 255.46, 217.3, 325.67],
  scale: 67.33,
};

/** Made up. */
export const CARS: ChoiceModel = {
  prices: [74, 75, 80, 127, 127],
  valuations: [35.08, 33.22, 34.88, 58.98, 52.25],
  scale: 20,
};

export type Extras = Partial<Study> & { shoppers?: number };

export function marketStudy(model: ChoiceModel, { shoppers = 1, ...rest }: Extras = {}): Study {
  const { prices: listPrices, costs, opaqueCost, valuations, scale, k } = model;
  const assumptions = { shoppers, valuations, scale, k };
  return {
    catalog: { listPrices, costs, opaqueCost },
    assumptions: [assumptions],
    demand: demandOf(listPrices, [assumptions]),
    rules: {},
    decide: "assortment",
    scaleGiven: true,
    shoppersGiven: true,
    checks: ["repricing"],
    sampling: DEFAULT_SAMPLING,
    ...rest,
  };
}

export function offerOf(model: ChoiceModel, opaquePrice: number | null, members = [...model.prices.keys()]) {
  const pool = model.prices.map((_, product) => members.includes(product));
  return { offered: pool.map(() => true), pool, opaquePrice };
}

/** The plain logit, written out: each product's share with no opaque product on sale. */
export function logitShares({ prices, valuations, scale }: ChoiceModel): number[] {
  const odds = prices.map((price, product) => Math.exp((valuations[product] - price) / scale));
  const total = odds.reduce((sum, each) => sum + each, 1);
  return odds.map((each) => each / total);
}

export function logitProfit(model: ChoiceModel): number {
  const margin = (product: number) => model.prices[product] - (model.costs?.[product] ?? 0);
  return logitShares(model).reduce((sum, share, product) => sum + share * margin(product), 0);
}
