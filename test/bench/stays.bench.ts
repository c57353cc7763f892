// What OPQ's plans for stays of several nights really earn in the literal season, against what they claim and against
// the stored plans of a slow search. With VERBOSE set, it prints a line for each hotel.
import type { Settings } from "../../src/pricing/options";
import type { PlanView } from "../../src/pricing/plan-view";
import storedPlans from "../fixtures/season-plans.json";
import { closedPlan, drawSeasons, pairedGain, playSeasons, type SeasonPlan, sum } from "../support/literal-season";
import { gainOf } from "../support/planned-runs";
import { plannedStays, seasonPlanOf } from "../support/planned-stays";
import { missingFills, searchSeason } from "../support/season-search";
import { fingerprintOf, geometricHotels, otherHotels, type StayHotel } from "../support/stay-hotels";
import { cpuTimeOnce, formatRatio, formatTime, heading, report } from "./measure";

const SEASONS = 800;
/** Not the seed that the slow search saw. */
const FRESH_SEED = 7000;
/** The slow search keeps all of OPQ's default rules but these. */
const SAME_RULES: Settings = { minGain: 0, minChance: 0 };

type Measured = Awaited<ReturnType<typeof measure>>;

export async function run(): Promise<void> {
  const [geometric, others] = [geometricHotels(), otherHotels()];
  await reportOn(`${geometric.length} made-up hotels of 28 nights, with geometric stays`, geometric, SAME_RULES);
  await reportOn("The same, with the default least gain and chance, which the slow search ignores", geometric, {});
  await reportOn("The same, with the dates planned apart", geometric, { ...SAME_RULES, averageStay: 1 });
  await reportOn(`${others.length} more, whose stays are taken as geometric but are not`, others, SAME_RULES);

  const [hotel] = geometric.filter(({ meanStay }) => meanStay === 3);
  heading(`Processor time for ${hotel.name}`);
  const [quick, slow] = [await cpuTimeOnce(() => plannedStays(hotel)), await cpuTimeOnce(() => searchSeason(hotel))];
  report("OPQ against the slow search", `${formatTime(quick)} against ${formatTime(slow)}`);
  report("The slow search takes", `${formatRatio(slow / quick)} times as long`);
}

function slowPlanFor(hotel: StayHotel): SeasonPlan {
  const stored = storedPlans.find(({ fingerprint }) => fingerprint === fingerprintOf(hotel));
  if (!stored) throw new Error(`${hotel.name} has no stored plan. Run: npx tsx test/fixtures/make-season-plans.ts`);
  return stored.plan;
}

async function measure(hotel: StayHotel, seed: number, settings: Settings) {
  const slowPlan = slowPlanFor(hotel);
  let views: PlanView[] = [];
  const time = await cpuTimeOnce(async () => (views = await plannedStays(hotel, settings)));
  const plan = seasonPlanOf(views);
  const seasons = drawSeasons(hotel, SEASONS, seed);
  const [today, own, unlimited, slow] = [closedPlan(hotel), plan, { ...plan, allotments: undefined }, slowPlan].map(
    (each) => playSeasons(hotel, each, seasons),
  );
  return {
    hotel,
    plan,
    slowPlan,
    time,
    today: today.profit,
    claimedToday: sum(views.map((view) => view.report.today.profit)),
    claimed: gainOf(views),
    real: pairedGain(own.profits, today.profits),
    unlimited: unlimited.profit - today.profit,
    slow: slow.profit - today.profit,
    isHonest: missingFills(plan.pool, own.filled) === 0,
  };
}

const claimedShare = ({ claimed, claimedToday }: Measured) => claimed / claimedToday;
const realShare = ({ real, today }: Measured) => real.gain / today;
const todayError = ({ claimedToday, today }: Measured) => claimedToday / today - 1;
const signed = (share: number) => `${share < 0 ? "" : "+"}${(100 * share).toFixed(2)}`;

async function reportOn(title: string, hotels: StayHotel[], settings: Settings): Promise<void> {
  heading(title);
  const all: Measured[] = [];
  for (const [at, hotel] of hotels.entries()) {
    all.push(await measure(hotel, FRESH_SEED + at, settings));
    if (process.env.VERBOSE) console.log(lineOf(all[at]));
  }
  const mean = (figure: (each: Measured) => number) => sum(all.map(figure)) / all.length;
  const ofSlow = (gain: (each: Measured) => number) => `${((100 * mean(gain)) / mean(({ slow }) => slow)).toFixed(1)}%`;
  const overclaim = (each: Measured) => claimedShare(each) - realShare(each);
  const gains = [claimedShare, realShare, ({ slow, today }: Measured) => slow / today].map(mean);
  const worst = Math.min(...all.map(realShare));
  const losing = all.filter(({ real }) => real.gain < -2 * real.standardError).length;
  const [furthest] = all.map(todayError).sort((a, b) => Math.abs(b) - Math.abs(a));
  const noise = mean(({ real, today }) => real.standardError / today);

  report("Mean gain: claimed, real, the slow search's", gains.map((gain) => `${signed(gain)}%`).join(", "));
  report(
    "Real gain as a share of the slow search's",
    ofSlow(({ real }) => real.gain),
  );
  report(
    "The same without OPQ's allotments",
    ofSlow(({ unlimited }) => unlimited),
  );
  report("Worst real result", `${signed(worst)}%; ${losing} lose by over two standard errors`);
  const absolute = mean((each) => Math.abs(overclaim(each)));
  report(
    "Claimed less real gain, in points",
    `mean ${signed(mean(overclaim))}, absolute ${(100 * absolute).toFixed(2)}`,
  );
  report("Standard error of a real gain, in points", (100 * noise).toFixed(2));
  report("Today's profit, claimed over real", `mean ${signed(mean(todayError))}%, worst ${signed(furthest)}%`);
  report("Pools with a member under its honest share", String(all.filter(({ isHonest }) => !isHonest).length));
  report("OPQ's processor time for a hotel", formatTime(mean(({ time }) => time)));
}

function lineOf(measured: Measured): string {
  const { hotel, plan, slowPlan, slow, today, time, isHonest } = measured;
  const shape = ({ pool, prices }: SeasonPlan) =>
    `pool ${(pool.join("") || "-").padEnd(6)} ${String(prices.filter((price) => price !== null).length).padStart(2)} open`;
  return [
    `  ${hotel.name.padEnd(8)} stay ${hotel.meanStay.toFixed(1)}`,
    `claimed ${signed(claimedShare(measured))}% real ${signed(realShare(measured))}% ${shape(plan)}`,
    `slow ${signed(slow / today)}% ${shape(slowPlan)}`,
    `today ${signed(todayError(measured))}%`,
    formatTime(time) + (isHonest ? "" : ", not honest"),
  ].join(" | ");
}
