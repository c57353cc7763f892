// A pilot of a plan: which dates are test and which control, and what it can settle.
import { groupBy } from "../../cells/maps";
import { InputError } from "../../cells/input-error";
import { WEEK } from "../../engine/advise/pilot/comparison";
import { type DesignedDate, type Prospects, testDatesAmong } from "../../engine/advise/pilot/design";
import type { SeasonOfDates } from "../../engine/advise/pilot/expected";
import type { Study } from "../../engine/advise/reports";
import { ModelError } from "../../engine/model/model-error";
import { sumBy } from "../../engine/numerics/statistics";
import type { Progress } from "../../engine/numerics/work";
import type { JobClient } from "../../jobs/job-client";
import type { JobControl } from "../../jobs/worker-slot";
import type { Inputs, TableMarket } from "../inputs";
import { areDates } from "../market-dates";
import { byDate, type MarketKey, marketNamed, type NamedMarket, nameOf } from "../market-key";
import type { Settings } from "../options";
import type { PlannedRun } from "../plan-run";
import { PlanView } from "../plan-view";
import { inputsOf, type Run, studyIn } from "../run";
import { seasonsOf, type StudiedMarket } from "../seasons";
import { tradeIn } from "../wording/trade";

/** Dates, or periods where there is one market. With stays it is so many weeks. */
export const PILOT_LENGTH = { dates: 28, periods: 8, weeks: 8, least: 4, most: 400 };

export const PILOT_LENGTH_CURE = `Give a whole number from ${PILOT_LENGTH.least} to ${PILOT_LENGTH.most}.`;

export function isPilotLength(length: number): boolean {
  return Number.isInteger(length) && length >= PILOT_LENGTH.least && length <= PILOT_LENGTH.most;
}

export interface PilotDay extends NamedMarket {
  readonly isTest: boolean;
  /** False on a control date, and on a date of a test week that the plan keeps closed. */
  readonly isOpen: boolean;
  readonly view: PlanView;
}

export interface PilotPlan {
  readonly days: readonly PilotDay[];
  readonly prospects: Prospects;
  readonly noun: PilotNoun;
  readonly isInWeeks: boolean;
  readonly settings: Settings;
}

export type PilotNoun = "date" | "market" | "period";

export interface Piloting extends JobControl<Progress> {
  readonly jobs: JobClient;
}

interface Candidate extends TableMarket {
  readonly view: PlanView;
}

/** `wanted` is its length in dates or periods. A single market is run several times over. */
export async function planPilot(
  run: PlannedRun,
  wanted: number | undefined,
  { jobs, ...control }: Piloting,
): Promise<PilotPlan> {
  const { outcomes, settings } = run;
  const noun = outcomes.length === 1 ? "period" : areDates(outcomes) ? "date" : "market";
  const solved = outcomes
    .flatMap(({ result, ...market }) =>
      result.status === "solved" ? { ...market, view: new PlanView(market.products, result.report, settings) } : [],
    )
    .sort(byDate);
  if (!solved.some(isOpenInPlan)) {
    const cure = "Lower the least gain and the least chance of gain, or fix a price of your own.";
    throw new InputError({ code: "tooFewDates", problem: "This plan has no opaque product to test.", cure });
  }
  const isInWeeks = solved.some(({ view }) => view.report.stays);
  const blocks = isInWeeks
    ? weeksAmong(solved, wanted, settings)
    : datesAmong(solved.filter(isOpenInPlan), wanted, noun);
  const tests = testDatesAmong(
    blocks.map((block, at) => ({
      // Neighbouring weeks are paired, so that neither side gets the end of a season.
      kind: isInWeeks ? String(at >> 1) : kindOf(block[0].key),
      demand: sumBy(block, ({ view }) => view.report.shoppers),
    })),
  );
  const chosen = blocks.flatMap((block, at) => block.map((market) => ({ market, isTest: tests[at] })));
  const dates = chosen.map(({ market, isTest }): DesignedDate => {
    const { offer, uplift, profit, today, risk } = market.view.report;
    const fromListPrices = profit - today.profit - uplift;
    return {
      study: countedStudy(run, inputsOf(run, market)),
      offer: isTest ? offer : { ...offer, opaque: null },
      isTest,
      gain: uplift,
      gains: risk?.gains.map((gain) => gain - fromListPrices) ?? [],
    };
  });
  const studied = chosen.map(({ market }, at) => ({ market, study: dates[at].study }));
  const input = { dates, seasons: isInWeeks ? seasonsAmong(run, studied) : [] };
  const days = chosen.map(({ market, isTest }) => {
    const { view } = market;
    return { ...nameOf(market), view, isTest, isOpen: isTest && isOpenInPlan(market) };
  });
  return { days, prospects: await jobs.run({ kind: "prospects", input }, control), noun, isInWeeks, settings };
}

function isOpenInPlan({ view }: Candidate): boolean {
  return view.status === "Open";
}

/** The first on which the plan is open, with a pool that misleads nobody if enough have one. */
function datesAmong(open: readonly Candidate[], wanted: number | undefined, noun: PilotNoun): Candidate[][] {
  if (noun === "period") {
    const periodOf = (at: number): Candidate => ({ ...open[0], ...marketNamed({ place: `Period ${at + 1}` }) });
    return Array.from({ length: wanted ?? PILOT_LENGTH.periods }, (_, at) => [periodOf(at)]);
  }
  if (open.length < PILOT_LENGTH.least) {
    const problem = `A pilot needs ${PILOT_LENGTH.least} ${noun}s on which the plan is open, and it has ${open.length}.`;
    throw new InputError({ code: "tooFewDates", problem, cure: `Plan more ${noun}s.` });
  }
  const [length, honest] = [wanted ?? PILOT_LENGTH.dates, open.filter(({ view }) => !view.couldMislead)];
  return (honest.length >= length ? honest : open).slice(0, length).map((market) => [market]);
}

/** A week is worth testing if the plan is open on so many of its nights. */
const OPEN_NIGHTS = 5;

/** The first whole weeks in which the plan is mostly open, by place and then by date. */
function weeksAmong(solved: readonly Candidate[], wanted: number | undefined, settings: Settings): Candidate[][] {
  const weeks = [...groupBy(solved, ({ key }) => key.place).values()].flatMap((nights) => {
    const found: Candidate[][] = [];
    for (let first = 0; first + WEEK <= nights.length; first++) {
      const week = nights.slice(first, first + WEEK);
      const isWhole = (week[0].key.date ?? NaN) + WEEK - 1 === week[WEEK - 1].key.date;
      if (!isWhole || !isOpenInPlan(week[0]) || week.filter(isOpenInPlan).length < OPEN_NIGHTS) continue;
      found.push(week);
      first += WEEK - 1;
    }
    return found;
  });
  if (weeks.length < PILOT_LENGTH.least) {
    const { stay, night } = tradeIn(settings);
    throw new InputError({
      code: "tooFewDates",
      problem: `With ${stay}s of several ${night}s, a pilot needs ${PILOT_LENGTH.least} weeks in which the plan is open on at least ${OPEN_NIGHTS} ${night}s, and it has ${weeks.length}.`,
      cure: "Plan more dates. Or load the plan as it is, and read each month's statement.",
    });
  }
  const count = wanted === undefined ? PILOT_LENGTH.weeks : Math.max(PILOT_LENGTH.least, Math.ceil(wanted / WEEK));
  const first = new Set(weeks.toSorted((a, b) => byDate(a[0], b[0])).slice(0, count));
  return weeks.filter((week) => first.has(week));
}

function kindOf({ date, place = "" }: MarketKey): string {
  return date === undefined ? "" : `${place} ${date % 7}`;
}

export function countedStudy(run: Run, inputs: Inputs): Study {
  const study = studyIn(run, inputs);
  if (study.shoppersGiven) return study;
  throw new ModelError({
    code: "shoppersMissing",
    field: "shoppers",
    problem: "A pilot needs the number of shoppers in one period.",
    cure: "Give it, counting buyers and non-buyers together.",
  });
}

/** Each place's season, with the index of each of its nights among `studied`, which may have gaps. */
export function seasonsAmong(run: Run, studied: readonly (StudiedMarket | undefined)[]): SeasonOfDates[] {
  const indexes = new Map(studied.map((each, at) => [each?.market, at]));
  return seasonsOf(
    run,
    studied.filter((each) => each !== undefined),
  ).map(({ season, markets }) => ({ season, dates: markets.map((market) => indexes.get(market) as number) }));
}
