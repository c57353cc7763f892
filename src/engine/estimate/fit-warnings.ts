import { logOdds } from "./buy-rate";
import type { Fit, FitWarning } from "./fitted";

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
