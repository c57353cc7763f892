// What a plan takes for granted, for a reader who has not seen the pane.
import { nameList } from "../../cells/blocks";
import { MOST_FLEXIBLE, USUAL_RANGES, withOddsTimes } from "../../engine/estimate/doubts";
import { areDates } from "../market-dates";
import { OPTIONS, type Settings } from "../options";
import type { MarketOutcome } from "../outcomes";
import { formatPercent, formatRoughly, formatWholePercent } from "./amounts";
import type { PlanFact } from "./plan-facts";
import { tradeIn } from "./trade";

const ANSWERS = {
  salesLost: "Sales lost to a 10% rise",
  recapture: "Take another if one is gone",
  flexible: "Just take the cheapest",
  scale: "Price sensitivity (scale)",
  shoppers: "Shoppers",
} as const;

const RULES = ["minDiscount", "maxDiscount", "commission", "maxPriceChange"] as const;
const TICKS = ["upgrades", "honestPool"] as const;

/** The answers that were really used: a type's or a market's own win over the general ones. */
export function assumptionFacts(outcomes: readonly MarketOutcome[], settings: Settings): PlanFact[] {
  const solved = outcomes.filter(({ result }) => result.status === "solved");
  const types = solved[0]?.products[0]?.types ?? [];
  const answers = (Object.keys(ANSWERS) as (keyof typeof ANSWERS)[]).map((key) => {
    const textFor = (type?: number): string => {
      const values = solved
        .flatMap(
          ({ products, settings: own }) =>
            ({ ...settings, ...own, ...products[0]?.types?.[type ?? -1]?.settings })[key] ?? [],
        )
        .sort((a, b) => a - b);
      if (values.length === 0) return "";
      const format = key === "scale" || key === "shoppers" ? formatRoughly : formatWholePercent;
      const [least, most] = [values[0], values[values.length - 1]];
      const ends = endsOf(key, least, settings)?.map(format);
      return least < most
        ? `${format(least)} to ${format(most)}, as in the table`
        : `${format(least)}${ends ? ` (tried from ${ends.join(" to ")})` : ""}`;
    };
    const isByType = types.some((type) => key in type.settings);
    return [
      ANSWERS[key],
      isByType ? types.map(({ name }, at) => `${name} ${textFor(at) || "none"}`).join("; ") : textFor(),
    ];
  });
  const { k = 1, forecastRange = USUAL_RANGES.level } = settings;
  const facts = [
    ...answers,
    ["Never see the offer", nameList(types.filter(({ seesOpaque }) => !seesOpaque).map(({ name }) => name))],
    [
      "How shoppers judge the offer",
      k === 1
        ? "They expect to get the product that they like least. Less wary shoppers were tried too."
        : "They expect better than the product that they like least.",
    ],
    [
      "Demand",
      `Tried from ${formatWholePercent(1 / forecastRange)} to ${formatWholePercent(forecastRange)} of what is expected`,
    ],
    ...RULES.map((key) => [OPTIONS[key].label, typeof settings[key] === "number" ? formatPercent(settings[key]) : ""]),
    ...TICKS.map((key) => [OPTIONS[key].label, settings[key] ? "Yes" : ""]),
    [`Average ${tradeIn(settings).stay}`, staysText(solved, settings)],
  ];
  return facts.flatMap(([term, text]) => (text ? { term, text } : []));
}

function staysText(solved: readonly MarketOutcome[], settings: Settings): string {
  const { averageStay, stayLengths } = settings;
  if (solved.some(({ result }) => result.status === "solved" && result.report.stays))
    return `${averageStay} ${tradeIn(settings).night}s${stayLengths ? ", in the mix of the bookings" : ""}. The dates are planned together.`;
  return averageStay === 1 && areDates(solved) && solved.length > 1 ? "1. Each date is planned by itself." : "";
}

function endsOf(key: keyof typeof ANSWERS, value: number, settings: Settings): number[] | undefined {
  if (key === "shoppers" || value === 0) return undefined;
  const range = settings[`${key}Range`] ?? USUAL_RANGES[key];
  if (key === "flexible") return [1 - range, 1 + range].map((part) => Math.min(MOST_FLEXIBLE, part * value));
  return [1 / range, range].map((factor) => (key === "scale" ? factor * value : withOddsTimes(value, factor)));
}
