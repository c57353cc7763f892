// What is said of a pilot, before and after, in the pane, on its sheets and in the terminal.
import { counted } from "../../cells/cell";
import type { PilotOutcome } from "../../engine/advise/pilot/review";
import { sumOf } from "../../engine/numerics/statistics";
import { dateSpanOf } from "../market-dates";
import type { PilotPlan, PilotReview } from "../pilot";
import {
  formatChance,
  formatExpectedUnits,
  formatGap,
  formatMoney,
  formatMoneyChange,
  formatUnits,
  formatWholePercent,
  inCurrency,
} from "./amounts";
import { factsOf, type PlanFact } from "./plan-facts";
import { ANSWERS } from "./risk-facts";
import { soldUnitOf, tradeIn } from "./trade";

/** A sentence to forward, and the grounds for it. */
export interface PilotWords {
  readonly sentence: string;
  readonly facts: readonly PlanFact[];
}

/** Below these shares a pilot settles, narrows or has sold little. */
const LITTLE = { settled: 0.5, narrowed: 0.25, sold: 0.5 };

export function pilotPlanWords({
  days,
  outlook: { settled, width, downside, early },
  noun,
  settings,
}: PilotPlan): PilotWords {
  const money = (amount: number): string => inCurrency(formatMoney(amount, 100 * width.before), settings.currency);
  const [tests, controls] = [true, false].map((isTest) => days.filter((day) => day.isTest === isTest));
  const narrowed = Math.max(0, 1 - width.after / width.before);
  const often =
    settled > 0.94 ? "nearly always" : settled < 0.06 ? "hardly ever" : `about ${Math.round(10 * settled)} times in 10`;
  const worth =
    settled >= LITTLE.settled
      ? `A pilot like this ends in a clear answer ${often}`
      : `It can settle little: a pilot like this ends in a clear answer ${often}, so run it longer if you can`;
  const on = noun === "date" ? "on" : "in";
  const units = (count: number): string => counted(count, `opaque ${soldUnitOf(days, tradeIn(settings))}`);
  return {
    sentence: `Pilot: open ${on} ${counted(tests.length, noun)} and closed ${on} ${controls.length} like them. ${worth}.`,
    facts: factsOf({
      When:
        noun === "date" &&
        `${dateSpanOf(days)}, among the dates on which the plan is open. Test and control dates are matched by weekday and expected demand, as far as these dates allow.`,
      "List prices":
        days.some(({ view }) => view.repriced.length > 0) &&
        `The plan's new list prices go live on test and control ${noun}s alike, so this tests only the opaque product, and not them.`,
      "Check the pool":
        tests.some(({ view }) => view.couldMislead) &&
        `On some test ${noun}s a product in the pool would almost never be delivered. Advertising it would mislead customers.`,
      "A period":
        noun === "period" &&
        "Each is as long as your forecast's, with the same stock. Similar shops or stations can stand in for periods.",
      "What it teaches":
        narrowed < LITTLE.narrowed
          ? `Little about the size of the gain, whose likely range would stay about ${money(width.before)} wide.`
          : `The likely range of the gain should narrow by about ${formatWholePercent(narrowed)}, from a spread of ${money(width.before)} to one of ${money(width.after)}.`,
      "What it risks": `${downside < 0 ? `1 time in 20, the test ${noun}s lose ${money(-downside)} or more` : `The test ${noun}s gain at least 19 times in 20`}. The control ${noun}s give up an expected gain of about ${money(sumOf(controls.map(({ view }) => view.report.uplift)))}.`,
      "When to stop early": `Read the pilot after the first ${counted(early.dates, `test ${noun}`)}, and now and then after that. Stop as soon as it says Failed. Pause and check the offer if it says No verdict, or if by then it has sold ${early.low > 0 ? `under ${formatUnits(early.low)} or ` : ""}over ${units(early.high)}.`,
    }),
  };
}

const OUTCOMES: Readonly<Record<PilotOutcome, string>> = {
  worked: "Worked",
  failed: "Failed",
  keepRunning: "Keep running",
};

/** False where the model's figures mean little, and its answers must not be taken up. */
export function explainsSales({ doubt }: PilotReview): boolean {
  return doubt?.kind !== "unexplained" && doubt?.kind !== "unwanted";
}

function outcomeSentence(review: PilotReview, where: string): string {
  const { outcome, uplift, low, high, doubt, baseline, opaque, noun, aim, settings } = review;
  const product = settings.opaqueName ?? "the opaque product";
  const moved = (amount: number, about = ""): string =>
    `${amount < 0 ? "cost" : "added"} ${about}${inCurrency(formatMoney(Math.abs(amount), 100 * baseline), settings.currency)}`;
  const effect = `${product} ${moved(uplift, "about ")} (${formatGap(uplift, baseline)}) in ${aim.toLowerCase()} ${where}`;
  const against = ({ sold, expected }: typeof opaque): string =>
    `${formatExpectedUnits(sold)} where OPQ expects about ${formatExpectedUnits(expected)}`;
  switch (doubt?.kind) {
    case "unexplained":
      return `No verdict: OPQ's model cannot explain these sales. ${doubt.name || "In all you"} sold ${against(doubt)}. Check that the sales count the same bookings as the forecast, that the offer was loaded as listed, and your answers.`;
    case "unwanted":
      return `Failed: hardly anyone bought ${product}, which sold ${against(opaque)}. Check that it was loaded, and that shoppers could see it.`;
    case "fewSales":
      return `Keep running: ${counted(Math.round(opaque.sold), "opaque sale")} ${where} ${opaque.sold === 1 ? "is" : "are"} too few to tell.`;
    case "plainDisagrees":
      return uplift < 0
        ? `Keep running: the evidence conflicts. By OPQ's model ${effect}, but the open ${noun}s earned clearly more than the closed ones.`
        : `No verdict: the evidence conflicts. By OPQ's model ${effect}, but the open ${noun}s earned clearly less than the closed ones. Pause the offer, and check whether it took bookings from your list prices, or something else held those ${noun}s back.`;
    case undefined: {
      const finding =
        outcome === "keepRunning"
          ? `it is too early to tell, as ${product} may have ${moved(low)} or ${moved(high)} ${where}`
          : `by OPQ's estimate, ${effect}`;
      // A small gain must not be taken to confirm the plan's large one.
      const shortfall = opaque.sold < LITTLE.sold * opaque.expected ? ` It sold only ${against(opaque)}.` : "";
      return `${OUTCOMES[outcome]}: ${finding}.${shortfall}`;
    }
  }
}

export function reviewWords(review: PilotReview): PilotWords {
  const { low, high, chance, baseline, openDates, closedDates, pending, opaque, plain, noun, aim, settings } = review;
  const change = (amount: number): string => inCurrency(formatMoneyChange(amount, 100 * baseline), settings.currency);
  const where = `${noun === "date" ? "on" : "in"} ${counted(openDates, `open ${noun}`)}`;
  const sentence = outcomeSentence(review, where);
  const isExplained = explainsSales(review);
  const isTrusted = isExplained && review.doubt?.kind !== "plainDisagrees";
  const learnt = review.learnt
    .filter(({ answer }) => isExplained && answer !== "k")
    .map(({ answer, given, value, low: least, high: most }) => {
      const [words, format] = ANSWERS[answer];
      return {
        term: words,
        text: `About ${format(value)}, likely ${format(least)} to ${format(most)}. It was taken as ${format(given)}.`,
      };
    });
  const facts = factsOf({
    "Likely gain": isTrusted && `${change(low)} to ${change(high)}, in 8 cases of 10`,
    "Chance of gain": isTrusted && `${formatChance(chance)}, on these sales, your ranges and OPQ's model`,
    "Opaque sales": `${formatExpectedUnits(opaque.sold)}, against about ${formatExpectedUnits(opaque.expected)} expected`,
    "Open against closed": plain
      ? `${change(plain.uplift)}, likely ${change(plain.low)} to ${change(plain.high)}. This compares ${aim.toLowerCase()} with its forecast ${where} and ${closedDates} closed, and uses no model of shoppers.${plain.low < 0 && plain.high > 0 ? ` On its own it settles nothing, as ${noun}s differ by more than the gain.` : ""}`
      : `Not compared: that takes two open and two closed ${noun}s.`,
    "Still to come": pending > 0 && `${counted(pending, noun)} with no sales filled in`,
  });
  return { sentence, facts: [...facts, ...learnt] };
}
