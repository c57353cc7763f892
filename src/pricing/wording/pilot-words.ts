// What is said of a pilot before it runs, in the pane, on its sheet and in the terminal.
import { counted } from "../../cells/cell";
import { WEEK } from "../../engine/advise/pilot/comparison";
import { sumBy } from "../../engine/numerics/statistics";
import { dateSpanOf, datesOf, placesAmong } from "../market-dates";
import type { NamedMarket } from "../market-key";
import type { PilotNoun, PilotPlan } from "../pilot/plan-pilot";
import { formatMoney, formatUnits, formatWholePercent, inCurrency } from "./amounts";
import { factsOf, type PlanFact } from "./plan-facts";
import { soldUnitOf, tradeIn } from "./trade";

/** A sentence to forward, and the grounds for it. */
export interface PilotWords {
  readonly sentence: string;
  readonly facts: readonly PlanFact[];
}

/** Below these shares a pilot settles or narrows little. */
const LITTLE = { settled: 0.5, narrowed: 0.25 };

/** So many dates of these places as weeks, or else as so many periods or markets. */
export function lengthOf(
  dates: number,
  markets: readonly NamedMarket[],
  noun: PilotNoun,
): { count: number; unit: string } {
  const days = [...new Set(datesOf(markets))];
  // A table may have a date for each week, and a pilot may skip the dates that are closed.
  const daysApart = days.length > 1 ? (days[days.length - 1] - days[0]) / (days.length - 1) : 1;
  const count = noun === "date" ? (dates * daysApart) / WEEK / Math.max(1, placesAmong(markets).length) : dates;
  return { count: Number(Math.ceil(count).toPrecision(2)), unit: noun === "date" ? "week" : noun };
}

/** Nobody waits for more weeks, periods or markets. */
export const TOO_LONG = 104;

export function pilotPlanWords({ days, prospects, noun, isInWeeks, settings }: PilotPlan): PilotWords {
  const { settled, datesToTell, width, downside, early, promises } = prospects;
  const trade = tradeIn(settings);
  const money = (amount: number): string => inCurrency(formatMoney(amount, 10_000 * width.before), settings.currency);
  const [tests, controls] = [true, false].map((isTest) => days.filter((day) => day.isTest === isTest));
  const [on, block, size] = isInWeeks ? ["in", "week", WEEK] : [noun === "date" ? "on" : "in", noun, 1];
  const often =
    settled > 0.94
      ? "nearly always"
      : settled < 0.1
        ? "less than 1 time in 10"
        : `about ${counted(Math.round(10 * settled), "time")} in 10`;
  const { count, unit } = lengthOf(datesToTell, days, noun);
  const needed =
    count > TOO_LONG
      ? `A clear answer would take over ${counted(TOO_LONG, unit)}, so count on it only to show how many buy.`
      : `To show the expected gain 8 times in 10 takes about ${counted(count, unit)}.`;
  const worth =
    settled >= LITTLE.settled
      ? `It ends in a clear answer ${often}.`
      : `It can settle little: a pilot like this ends in a clear answer ${often}.`;
  const units = (amount: number): string => counted(Math.round(amount), `opaque ${soldUnitOf(days, trade)}`);
  const narrowed = Math.max(0, 1 - width.after / width.before) || 0;
  const [promised, planned] = [sumBy(promises, ({ gain }) => gain), sumBy(days, ({ view }) => view.report.uplift)];
  return {
    sentence: `Pilot: open ${on} ${counted(tests.length / size, block)} and closed ${on} ${controls.length / size} like them. ${worth}${datesToTell > days.length ? ` ${needed}` : ""}`,
    facts: factsOf({
      When:
        noun === "date" &&
        (isInWeeks
          ? `${dateSpanOf(days)}. Test and control are whole weeks, since a closed ${trade.night} blocks every ${trade.stay} across it. Neighbouring weeks are paired.`
          : `${dateSpanOf(days)}, among the dates on which the plan is open. Test and control dates are matched by weekday and expected demand, as far as these dates allow.`),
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
          ? "How many buy, and the discount that they cost. Little about how many of them are new, which decides the gain."
          : `How many buy, and the gain: its likely range should narrow by about ${formatWholePercent(narrowed)}, from a spread of ${money(width.before)} to one of ${money(width.after)}.`,
      "What it risks": `${downside < 0 ? `1 time in 20, the test ${block}s lose ${money(-downside)} or more` : `On your answers, the test ${block}s gain at least 19 times in 20`}. Against the whole plan it gives up an expected gain of about ${money(Math.max(0, planned - promised))}.`,
      "When to stop early": `Read the pilot after the first ${counted(early.dates / size, `test ${block}`)}. Pause and check the offer if by then it has sold ${early.low > 0 ? `under ${formatUnits(early.low)} or ` : ""}over ${units(early.high)}. Stop if it says Failed.`,
      "What it should bring": `About ${units(sumBy(promises, (each) => each.units))} and a ${promised < 0 ? "loss" : "gain"} of ${money(Math.abs(promised))}, on your answers.`,
    }),
  };
}
