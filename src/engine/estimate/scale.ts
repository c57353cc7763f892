import { ModelError } from "../model/model-error";
import { requireBuyRate } from "./buy-rate";

/** "If all prices rose by this much, we would lose this fraction of sales", where that share of shoppers buy today. */
export interface PriceRise {
  readonly priceRise: number;
  readonly salesLost: number;
  readonly buyRate: number;
}

/** The scale at which the model loses just those sales. */
export function scaleFromPriceRise({ priceRise, salesLost, buyRate }: PriceRise): number {
  requireBuyRate(buyRate);
  if (!(priceRise > 0)) {
    throw new ModelError({
      code: "noPriceRise",
      field: "price_rise",
      problem: "The price rise must be more than 0.",
      cure: "Enter an amount of money, such as 10.",
    });
  }
  // logit(b) − logit(b(1 − x)), in a form that keeps its digits when x is small.
  const fallInLogOdds = Math.log1p((buyRate * salesLost) / (1 - buyRate)) - Math.log1p(-salesLost);
  const scale = priceRise / fallInLogOdds;
  if (salesLost > 0 && salesLost < 1 && Number.isFinite(scale)) return scale;
  throw new ModelError({
    code: "salesLostOutOfRange",
    field: "sales_lost",
    problem: "The share of sales lost must be above 0% and below 100%.",
    cure: "If you would lose one sale in ten, enter 10% or 0.1.",
  });
}
