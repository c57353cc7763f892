import type { Answer, Risk } from "../../engine/advise/reports";
import { chancesOf, mattersMost } from "../../engine/advise/risk";
import { percentile } from "../../engine/numerics/statistics";
import { formatChance, formatMoney, formatMoneyChange, formatRoughly, formatWholePercent, inCurrency } from "./amounts";
import type { PlanFact } from "./plan-facts";

export { chancesOf } from "../../engine/advise/risk";

/** The distribution of the gain, for one market or for a total. */
export type Spread = Pick<Risk, "gains" | "profiles">;

/** For a plan that moves list prices. */
export const OF_WHOLE_PLAN =
  "These figures include the new list prices. A chance that is given for the opaque product is for that alone.";

export const RESTS_ON =
  "These chances rest on a range for each answer, and on OPQ's model of shoppers. They are about what the plan earns on average: any one date can do better or worse.";

export const ANSWERS: Readonly<Record<Answer, readonly [words: string, format: (value: number) => string]>> = {
  salesLost: ["The sales lost to a 10% rise", formatWholePercent],
  scale: ["The scale", formatRoughly],
  recapture: ["The share who take another product", formatWholePercent],
  buyRate: ["The buy rate", formatWholePercent],
  flexible: ["The share who just take the cheapest", formatWholePercent],
  k: ["How wary shoppers are of the surprise", String],
  level: ["The level of demand", (value) => `${formatWholePercent(value)} of what is expected`],
};

export function mattersMostSentence(spread: Spread): string {
  const { answer, given, breakEven } = mattersMost(spread);
  const [words, format] = ANSWERS[answer];
  const taken =
    answer === "level" || answer === "k"
      ? ""
      : `, taken as ${format(given)}${spread.profiles[0].isOfOneType ? " for your largest type of shopper" : ""}`;
  if (answer === "k" && breakEven !== null) return `${words}. That alone decides between a gain and a loss.`;
  if (breakEven !== null) return `${words}${taken}. The plan breaks even at about ${format(breakEven)}.`;
  const gains = spread.profiles.some(({ points }) => points.some(({ gain }) => gain > 0));
  return `${words}${taken}.${gains ? " On its own, no likely value of it turns the gain into a loss." : ""}`;
}

/** How certain a gain over today is. `whose` is "our" on a page that the seller forwards to others. */
export function riskFacts(spread: Spread, currency?: string, whose: "your" | "our" = "your"): PlanFact[] {
  const { chance, low, high } = chancesOf(spread.gains);
  const money = (amount: number): string => inCurrency(formatMoneyChange(amount, 100 * Math.max(-low, high)), currency);
  return [
    {
      term: "Chance of gain",
      text: `${formatChance(chance)}. It rests on ${whose} answers about shoppers and on OPQ's model, and not on sales of the offer.`,
    },
    { term: "Likely gain", text: `${money(low)} to ${money(high)}, in 8 cases of 10` },
    { term: "Matters most", text: mattersMostSentence(spread) },
  ];
}

const BARS = 6;

/** The share of the draws in each stretch of gains. Losses have a stretch of their own. */
export function spreadBars({ gains }: Spread, currency?: string): { label: string; share: number }[] {
  const top = percentile(gains, 0.95);
  const size = 10 ** Math.floor(Math.log10(top / BARS));
  const width =
    top > 0 ? ([1, 2, 2.5, 5, 10].map((round) => round * size).find((each) => BARS * each >= top) ?? size) : 0;
  const money = (amount: number): string => inCurrency(formatMoney(amount, 1000 * width), currency);
  const shareIn = (from: number, to: number): number =>
    gains.filter((gain) => gain > from && gain <= to).length / gains.length;
  const count = width > 0 ? Math.ceil(top / width) : 0;
  const bars = Array.from({ length: count }, (_, bar) => {
    const [from, to] = [bar * width, bar < count - 1 ? (bar + 1) * width : Infinity];
    return {
      label: to < Infinity ? `${money(from)} to ${money(to)}` : `Over ${money(from)}`,
      share: shareIn(from, to),
    };
  });
  return [{ label: "A loss", share: shareIn(-Infinity, 0) }, ...bars];
}
