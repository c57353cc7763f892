// How to test: which dates are open and which closed, and what such a pilot can settle (docs/planning.md).
import { demandAt, type Draw, drawsOf } from "../../estimate/doubts";
import { evaluatorFor } from "../../evaluate/stock/selling-period";
import { indexesOf } from "../../model/market";
import { poolMembers } from "../../model/problem";
import { Random } from "../../numerics/random";
import type { Effort } from "../../numerics/sampler";
import { percentile, sumOf, zeros } from "../../numerics/statistics";
import { stage, type Work } from "../../numerics/work";
import { Judge } from "../judge";
import type { Chances } from "../reports";
import { chancesOf } from "../risk";
import { type Forecasts, forecastsFor, gainOf, type PilotGain } from "./review";
import { FORECAST_ERROR, type PilotDate } from "./sales-likelihood";

export interface PilotCandidate {
  /** Such as a place and a weekday. */
  readonly kind: string;
  readonly demand: number;
}

/** Which to test on. They go in pairs, of one kind and the nearest demand where that can be, and each pair is split. */
export function testDatesAmong(candidates: readonly PilotCandidate[]): boolean[] {
  const byDemand = (a: number, b: number): number => candidates[b].demand - candidates[a].demand;
  const [paired, odd]: number[][] = [[], []];
  for (const kind of new Set(candidates.map((each) => each.kind))) {
    const alike = indexesOf(candidates.map((each) => each.kind === kind)).sort(byDemand);
    if (alike.length % 2 === 1) odd.push(...alike.splice(-1));
    paired.push(...alike);
  }
  const all = [...paired, ...odd.sort(byDemand)];
  const pairs = Array.from({ length: all.length >> 1 }, (_, pair) => all.slice(2 * pair, 2 * pair + 2));
  const gapOf = ([more, less]: number[]): number => candidates[more].demand - candidates[less].demand;
  const isTest = candidates.map(() => false);
  let lead = 0;
  // The widest gaps first, each against the side that leads. Ties take turns, so that no side has all the early dates.
  pairs
    .sort((a, b) => gapOf(b) - gapOf(a))
    .forEach((pair, turn) => {
      const side = gapOf(pair) === 0 ? turn % 2 : Number(lead > 0);
      isTest[pair[side]] = true;
      lead += side === 0 ? gapOf(pair) : -gapOf(pair);
    });
  return isTest;
}

export type PlannedDate = Omit<PilotDate, "sold" | "allotment">;

/** What simulated pilots of a design came to. */
export interface Outlook {
  /** The share of them that reached a call. */
  readonly settled: number;
  /** The width of the likely gain on the test dates, now and after the usual pilot. */
  readonly width: { readonly before: number; readonly after: number };
  /** What the test dates gain, at the worst of 20 cases. */
  readonly downside: number;
  /** The opaque sales of the first test dates, from the 5th to the 95th percentile. */
  readonly early: { readonly dates: number; readonly low: number; readonly high: number };
}

const PILOTS = 16;
const DRAWS = 96;
const QUICK: Effort = { particles: 32, moves: 2 };

export function* outlookOf(dates: readonly PlannedDate[]): Work<Outlook> {
  const { seed } = dates[0].study.sampling;
  const random = new Random(seed);
  const tests = dates.filter(({ offer }) => offer.opaque);
  const first = tests.slice(0, Math.max(2, Math.ceil(tests.length / 3)));
  const orders: number[] = [];
  const draws = drawsOf(DRAWS, seed);
  for (const draw of draws) {
    const sold = yield* stage(simulated(first, draw, random), 0, 0);
    orders.push(sumOf(sold.map((date) => date.sold[date.sold.length - 1])));
    yield { fraction: 0 };
  }
  const [forecasts, gains]: [Forecasts[], number[]] = [[], zeros(DRAWS)];
  for (const date of dates) forecasts.push(yield* stage(forecastsFor(date), 0, 0));
  for (const { study, offer } of tests) {
    const demands = draws.map((draw) => demandAt(study.catalog.listPrices, study.assumptions, draw));
    const judged = yield* stage(new Judge(study, offer, { ...offer, opaque: null }).gainsUnder(demands), 0, 0);
    judged.forEach(({ added }, at) => (gains[at] += added));
  }

  const reviews: PilotGain[] = [];
  for (const truth of drawsOf(PILOTS, seed)) {
    const [from, to] = [reviews.length / PILOTS, (reviews.length + 1) / PILOTS];
    const sales = yield* stage(simulated(dates, truth, random), from, from);
    reviews.push((yield* stage(gainOf(sales, forecasts, QUICK, random), from, to)).gain);
  }
  const widthOf = ({ low, high }: Chances): number => high - low;
  return {
    settled: reviews.filter(({ outcome }) => outcome !== "keepRunning").length / PILOTS,
    width: { before: widthOf(chancesOf(gains)), after: percentile(reviews.map(widthOf), 0.5) },
    downside: percentile(gains, 0.05),
    early: { dates: first.length, low: percentile(orders, 0.05), high: percentile(orders, 0.95) },
  };
}

/** The flow's sales at a level of demand of each date's own, with the noise of counts on what does not sell out. */
function* simulated(dates: readonly PlannedDate[], truth: Draw, random: Random): Work<PilotDate[]> {
  const sales: PilotDate[] = [];
  for (const date of dates) {
    const { study, offer } = date;
    const usual = demandAt(study.catalog.listPrices, study.assumptions, truth);
    const shoppers = usual.shoppers * Math.exp(FORECAST_ERROR.date * random.normal());
    const { shares, opaqueShare, stock } = yield* evaluatorFor({ ...study, demand: { ...usual, shoppers } })
      .at("screen")
      .outcome(offer);
    const leftOf = (product: number): number =>
      (study.catalog.stock?.[product] ?? Infinity) - shoppers * (stock?.used[product] ?? 0);
    const counted = (units: number, room: number): number =>
      Math.max(0, Math.round(units + (room < 0.5 ? 0 : Math.min(room, Math.sqrt(units) * random.normal()))));
    const products = shares.map((share, product) => counted(shoppers * share, leftOf(product)));
    sales.push({
      ...date,
      sold: [...products, counted(shoppers * opaqueShare, sumOf(poolMembers(offer).map(leftOf)))],
    });
  }
  return sales;
}
