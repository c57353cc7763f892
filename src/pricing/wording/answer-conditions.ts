import type { Answer } from "../../engine/advise/reports";
import { formatRoughly, formatWholePercent as percent } from "./amounts";
import { CASE_CONDITIONS } from "./labels";

/** Each completes a sentence that runs "… if", for an answer that has another value than the one given. */
export const ANSWER_CONDITIONS: Readonly<Record<Answer, (value: number, given: number) => string>> = {
  salesLost: (value, given) => `a 10% price rise loses ${percent(value)} of sales, rather than ${percent(given)}`,
  scale: (value, given) =>
    `shoppers care ${value < given ? "more" : "less"} about price than assumed (a scale of ${formatRoughly(value)})`,
  recapture: (value, given) =>
    `${percent(value)} of those whose first choice is sold out take another of your products, rather than ${percent(given)}`,
  buyRate: (value, given) => `${percent(value)} of shoppers buy, rather than ${percent(given)}`,
  flexible: (value, given) => `${percent(value)} of buyers just take the cheapest, rather than ${percent(given)}`,
  k: () => CASE_CONDITIONS.lessCautious,
  level: (value) => `demand is ${percent(Math.abs(value - 1))} ${value > 1 ? "higher" : "lower"} than forecast`,
};
