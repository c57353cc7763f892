import { ModelError } from "../model/model-error";

export function logOdds(share: number): number {
  return Math.log(share) - Math.log1p(-share);
}

export function requireBuyRate(buyRate: number): void {
  if (buyRate > 0 && buyRate < 1) return;
  throw new ModelError({
    code: "buyRateOutOfRange",
    field: "buy_rate",
    problem: "The share of shoppers who buy must be above 0% and below 100%.",
    cure: "If one in five buys, enter 20% or 0.2.",
  });
}
