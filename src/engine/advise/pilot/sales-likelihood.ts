// How well a draw of what may be true explains the sales of a pilot: docs/planning.md.
import { AS_GIVEN, demandAt, type Draw } from "../../estimate/doubts";
import { EvaluatorWithoutStock } from "../../evaluate/evaluator";
import { countOf } from "../../model/market";
import { type Demand, type Offer, poolMembers } from "../../model/problem";
import { sortedByScore } from "../../numerics/selection";
import { normalChance, sumOf, zeros } from "../../numerics/statistics";
import { finish, type Work } from "../../numerics/work";
import type { Study } from "../reports";

/** An offer that ran on one date, or in one period. Each of its lists has the products, and then the opaque product. */
export interface PilotDate {
  readonly study: Study;
  readonly offer: Offer;
  /** What is the same product from date to date. */
  readonly names: readonly string[];
  readonly sold: readonly number[];
  /** The opaque product closed once it had sold this many. */
  readonly allotment?: number;
}

/** An amount, as a normal distribution of its logarithm. */
export interface LogNormal {
  readonly mean: number;
  readonly variance: number;
}

export interface Explanation {
  readonly logLikelihood: number;
  /** Each date's number of shoppers. */
  readonly levels: readonly LogNormal[];
  /** By name: how many times its forecast share a product has. */
  mixOf(name: string): LogNormal;
  /** By date: the sales that the draw expects, given the date's total. They are 0 for what sold out on its own. */
  readonly expected: readonly (readonly number[])[];
}

/** One standard deviation of a forecast's error: in a date's total, and in a product's share on all dates alike. */
export const FORECAST_ERROR = { date: 0.2, mix: 0.08 };
/** Of the logarithm of the first. Some sellers forecast to within 3%, and some to 50%. */
const DOUBT_IN_STRAY = 0.9;
/** As a share of all shoppers. A sale that a draw rules out must not rule out the draw. */
const LEAST_RATE = 1e-4;
/** With fewer degrees of freedom, the scatter of sales is itself mostly noise. */
const LEAST_FREEDOM = 12;

/** A product, or the opaque one, over the dates of one kind on which it did not sell out. */
export interface Mismatch {
  readonly name: string;
  readonly sold: number;
  readonly expected: number;
  /** In standard deviations. */
  readonly gap: number;
}

export class SalesLikelihood {
  private readonly ranOut: readonly RanOut[];
  /** How many times the variance of counts the sales have. Group bookings make it more than 1. */
  private scatter = 1;

  private constructor(private readonly dates: readonly PilotDate[]) {
    this.ranOut = dates.map(ranOutOn);
  }

  static *of(dates: readonly PilotDate[]): Work<SalesLikelihood> {
    const likelihood = new SalesLikelihood(dates);
    likelihood.scatter = likelihood.scatterAbout(yield* likelihood.explain(AS_GIVEN));
    return likelihood;
  }

  /** How far dates stray from their forecast is learnt too: `strayScore` is its standard normal score. */
  *explain(draw: Draw, strayScore = 0): Work<Explanation> {
    const fits: DateFit[] = [];
    const stray = FORECAST_ERROR.date * Math.exp(DOUBT_IN_STRAY * strayScore);
    for (const [at, date] of this.dates.entries()) fits.push(yield* fitOf(date, this.ranOut[at], draw, stray));
    const expected = fits.map((fit) => fit.expected);
    // Poisson counts, with a gamma factor on each product for the forecast's error in the mix, integrated out.
    const shape = FORECAST_ERROR.mix ** -2;
    const totals = this.totals(expected, ({ names }, at) => names[at]);
    const ofMix = totals.map(({ sold, expected: units }) => -(shape + sold) * Math.log(shape + units));
    return {
      logLikelihood: (sumOf(fits.map((fit) => fit.logLikelihood)) + sumOf(ofMix)) / this.scatter,
      levels: fits.map(({ level }) => level),
      mixOf: (name) => {
        const { sold = 0, expected: units = 0 } = totals.find((total) => total.name === name) ?? {};
        return { mean: Math.log((shape + sold) / (shape + units)), variance: 1 / (shape + sold) };
      },
      expected,
    };
  }

  /** The product whose sales are furthest from those that a draw expects. */
  worstMismatch({ expected }: Explanation): Mismatch | undefined {
    const gaps = this.totals(expected, groupOf).map((total) => {
      const variance = this.scatter * (total.expected + 1) + (FORECAST_ERROR.mix * total.expected) ** 2;
      return { ...total, gap: Math.abs(total.sold - total.expected) / Math.sqrt(variance) };
    });
    return gaps.sort((a, b) => b.gap - a.gap)[0];
  }

  /** Pearson's, from date to date only, so that a wrong answer is not taken for noise. Chance alone may give it two errors. */
  private scatterAbout({ expected }: Explanation): number {
    const totals = new Map(this.totals(expected, groupOf).map((total) => [total.key, total]));
    const residuals = this.dates.flatMap((date, day) =>
      expected[day].slice(0, -1).flatMap((units, at) => {
        const total = totals.get(groupOf(date, at));
        const fitted = total ? (units * total.sold) / total.expected : 0;
        return fitted >= 1 ? { group: total, square: (date.sold[at] - fitted) ** 2 / fitted } : [];
      }),
    );
    const freedom = residuals.length - new Set(residuals.map(({ group }) => group)).size - this.dates.length + 2;
    if (freedom < LEAST_FREEDOM) return 1;
    return Math.max(1, sumOf(residuals.map(({ square }) => square)) / freedom - 2 * Math.sqrt(2 / freedom));
  }

  private totals(
    expected: Explanation["expected"],
    keyOf: (date: PilotDate, at: number) => string,
  ): { key: string; name: string; sold: number; expected: number }[] {
    const totals = new Map<string, { key: string; name: string; sold: number; expected: number }>();
    this.dates.forEach((date, day) =>
      expected[day].forEach((units, at) => {
        if (units === 0) return;
        const key = keyOf(date, at);
        const total = totals.get(key) ?? { key, name: date.names[at], sold: 0, expected: 0 };
        totals.set(key, total);
        total.sold += date.sold[at];
        total.expected += units;
      }),
    );
    return [...totals.values()];
  }
}

function groupOf({ offer, names }: PilotDate, at: number): string {
  return `${offer.opaque !== null} ${names[at]}`;
}

/** What sold out, and so shows its stock and not its demand. */
interface RanOut {
  /** Each closed at one time. */
  readonly groups: readonly (readonly number[])[];
  /** Of a pool that ran out: the best liked member, whose last units were kept for its own buyers. */
  readonly survivor?: number;
}

/** Sales do not say which member filled an opaque order, so the others of a pool run out as one, with the opaque product. */
function ranOutOn({ study: { catalog, capacity, demand }, offer, sold, allotment = Infinity }: PilotDate): RanOut {
  const [stock, members, orders] = [catalog.stock ?? capacity ?? [], poolMembers(offer), sold[offer.prices.length]];
  const leftOf = (products: readonly number[]): number =>
    sumOf(products.map((product) => Math.floor(stock[product] ?? Infinity) - sold[product]));
  // Where there are upgrades, a product is on sale while a dearer one is left, and its own go to cheaper ones' buyers.
  const all = [...offer.prices.keys()];
  const leftFrom = (lowest: number): number =>
    leftOf(all.filter((product) => offer.prices[product] >= lowest)) -
    (members.every((member) => offer.prices[member] >= lowest) ? orders : 0);
  const isUsedUp = (price: number): boolean => offer.prices.some((lowest) => lowest <= price && leftFrom(lowest) <= 0);
  const stocked = members.filter((member) => stock[member] !== 0);
  const [shares, left] = [
    finish(new EvaluatorWithoutStock(catalog, demand).outcome({ ...offer, opaque: null })).shares,
    leftOf(stocked) - orders,
  ];
  const [kept] = stocked.length > 1 ? sortedByScore(stocked, shares) : [];
  // The opaque product closes while the best liked member still has a reserve, some of which may never sell.
  const isPoolOut =
    stocked.length > 0 && orders < allotment && left < 1 + Math.sqrt(demand.shoppers * (shares[kept] ?? 0));
  const survivor = isPoolOut && left < 1 ? kept : undefined;
  const pool = isPoolOut ? [...stocked.filter((member) => member !== kept), all.length] : [];
  const isOut = (product: number): boolean =>
    catalog.upgrades ? isUsedUp(offer.prices[product]) : leftOf([product]) <= 0;
  const alone = [
    ...all.filter((product) => product === survivor || (!pool.includes(product) && isOut(product))),
    ...(orders >= allotment ? [all.length] : []),
  ];
  return { groups: [...alone.map((at) => [at]), ...(isPoolOut ? [pool] : [])], survivor };
}

function totalOf(amounts: readonly number[], among: readonly number[]): number {
  return among.reduce((sum, at) => sum + amounts[at], 0);
}

interface DateFit {
  readonly logLikelihood: number;
  readonly level: LogNormal;
  readonly expected: readonly number[];
}

/** Sales flow at these rates from when so many shoppers have come. */
interface Phase {
  readonly from: number;
  readonly soldBefore: readonly number[];
  readonly rates: readonly number[];
  /** The units of what had just sold out. */
  readonly closedAt: number;
}

/** The flow of sales in which whatever ran out closes as it reaches its actual sales. It does not depend on how many come. */
function* phasesOf(
  { study, offer, sold }: PilotDate,
  { groups: ranOut, survivor }: RanOut,
  demand: Demand,
): Work<Phase[]> {
  const evaluator = new EvaluatorWithoutStock(study.catalog, demand);
  const open = [...offer.offered, offer.opaque !== null].map(
    (flag, at) =>
      flag && (at === survivor || !ranOut.some((group) => group.includes(at) && totalOf(sold, group) === 0)),
  );
  const [phases, fewest]: [Phase[], number] = [[], Math.min(2, poolMembers(offer).length)];
  for (let start = { from: 0, soldBefore: zeros(open.length), closedAt: 0 }; ;) {
    const pool = offer.prices.map((_, product) => open[product] && Boolean(offer.opaque?.pool[product]));
    open[pool.length] &&= countOf(pool) >= fewest;
    const opaque = open[pool.length] && offer.opaque ? { pool, price: offer.opaque.price } : null;
    const { shares, opaqueShare } = yield* evaluator.outcome({
      prices: offer.prices,
      offered: open.slice(0, -1),
      opaque,
    });
    const rates = [...shares, opaqueShare].map((share, at) => (open[at] ? share + LEAST_RATE : 0));
    phases.push({ ...start, rates });
    const waits = ranOut.map((group) =>
      group.some((at) => open[at]) && !(opaque && group[0] === survivor)
        ? Math.max(0, totalOf(sold, group) - totalOf(start.soldBefore, group)) / totalOf(rates, group)
        : Infinity,
    );
    const wait = Math.min(...waits);
    if (wait === Infinity) return phases;
    const closing = ranOut[waits.indexOf(wait)];
    for (const at of closing) open[at] = false;
    start = {
      from: start.from + wait,
      soldBefore: start.soldBefore.map((units, at) => units + wait * rates[at]),
      closedAt: wait > 0 ? totalOf(sold, closing) : 0,
    };
  }
}

function* fitOf(date: PilotDate, ranOut: RanOut, draw: Draw, stray: number): Work<DateFit> {
  const {
    study: { catalog, assumptions },
    sold,
  } = date;
  const demand = demandAt(catalog.listPrices, assumptions, draw);
  const phases = yield* phasesOf(date, ranOut, demand);
  const lasted = [...sold.keys()].filter((at) => !ranOut.groups.some((group) => group.includes(at)));
  const inStock = (amounts: readonly number[]): number => totalOf(amounts, lasted);
  let level = { mean: Math.log(Math.max(1, demand.shoppers)), variance: stray ** 2 };
  let logLikelihood = 0;
  const expected = zeros(sold.length);

  // What stayed in stock tells how many shoppers came, and its split tells what they did.
  // A count of n is most often from a rate whose logarithm is that of n − 1/2.
  const total = Math.max(0.3, inStock(sold) - 0.5);
  const phase = phases.findLast(({ soldBefore, rates }) => inStock(soldBefore) < total && inStock(rates) > 0);
  if (phase) {
    const rate = inStock(phase.rates);
    const span = (total - inStock(phase.soldBefore)) / rate;
    const shoppers = phase.from + span;
    for (const at of lasted) expected[at] = (inStock(sold) / total) * (phase.soldBefore[at] + span * phase.rates[at]);
    const [gap, variance] = [Math.log(shoppers) - level.mean, level.variance + total / (rate * shoppers) ** 2];
    // Student's t with 4 degrees of freedom, as some dates are far off any forecast.
    logLikelihood -= 2.5 * Math.log1p(gap ** 2 / variance / 4) + Math.log(Math.sqrt(variance) * rate * shoppers);
    level = {
      mean: level.mean + (gap * level.variance) / variance,
      variance: level.variance * (1 - level.variance / variance),
    };
  }

  // So does the split of a pool that ran out. Its survivor sold on for a while, so only too few sales of it count.
  const [{ soldBefore }, { groups, survivor }] = [phases[phases.length - 1], ranOut];
  for (const at of groups.filter(({ length }) => length > 1).flat()) expected[at] = soldBefore[at];
  if (survivor !== undefined && soldBefore[survivor] > sold[survivor]) {
    const [due, units] = [soldBefore[survivor], sold[survivor]];
    logLikelihood += (units && units * Math.log(due / units)) - (due - units);
  }
  logLikelihood += sumOf(expected.map((units, at) => (units > 0 ? sold[at] * Math.log(units) : 0)));

  // Each sell-out says that at least so many came: a normal that is cut off there, and matched by its moments.
  for (const { from, closedAt } of phases.filter((each) => each.closedAt > 0)) {
    const spread = Math.sqrt(level.variance + 1 / closedAt);
    const score = Math.max(-5, (level.mean - Math.log(from)) / spread);
    const pull = Math.exp(-(score ** 2) / 2) / Math.sqrt(2 * Math.PI) / normalChance(score);
    logLikelihood += Math.log(normalChance(score));
    level = {
      mean: level.mean + (level.variance * pull) / spread,
      variance: level.variance * Math.max(0, 1 - (level.variance * pull * (pull + score)) / spread ** 2),
    };
  }
  return { logLikelihood, level, expected };
}
