// Estimates what plans earn over a season, night by night. All plans meet the same simulated shoppers.
import { primeFrom, Random } from "../numerics/random";
import { spreadOf, sumOf } from "../numerics/statistics";
import { Meter, type Work } from "../numerics/work";
import { FrontDesk } from "./front-desk";
import { type House, Terms } from "./house";
import { Details, Ledger } from "./ledger";
import type { SeasonPlan } from "./season";
import type { Crowd, Shoppers } from "./shoppers";

/**
 * For each purpose: the shoppers simulated for an average night, and in how many crowds. Each purpose has its own
 * random draws, so that a report does not inherit the sampling noise that made a plan win the search. A season
 * of fewer than `nights` is simulated more often, as its total has fewer nights to even out its noise.
 */
const SAMPLES = {
  screen: { shoppers: 150, crowds: 1, isSmooth: true },
  search: { shoppers: 600, crowds: 1, isSmooth: true },
  revise: { shoppers: 2400, crowds: 6, isSmooth: true },
  risk: { shoppers: 50, crowds: 1, isSmooth: true, nights: 60 },
  profile: { shoppers: 150, crowds: 1, isSmooth: true, nights: 120, mayThin: true },
  settle: { shoppers: 3000, crowds: 8, isSmooth: false, nights: 60, mayThin: true },
  report: { shoppers: 10_000, crowds: 8, isSmooth: false, nights: 60 },
  rough: { shoppers: 2500, crowds: 4, isSmooth: false },
};
export type Purpose = keyof typeof SAMPLES;

/** A night with fewer arrivals takes as long as one with this many. */
const FEWEST_ARRIVALS = 5;
/** The most by which a short season multiplies its shoppers. */
const MOST_TIMES = 3;
/** With `mayThin`, a longer season than this shares that many nights' shoppers, down to half. */
const LONG_SEASON = 180;

/** Means over the runs, in units and money. A stay's profit is counted on each night that it covers. */
export interface Earned {
  readonly revenue: readonly number[];
  readonly profit: readonly number[];
  /** The profits by night in each crowd. */
  readonly batches: readonly (readonly number[])[];
  /** With a cell for each night and product. */
  readonly filled: Float64Array;
  readonly used: Float64Array;
  /** Still in lots, and summed over the runs. Multiply by `toUnits`. */
  readonly details?: Details;
  readonly toUnits: number;
}

export class Simulation {
  readonly house: House;
  private readonly runs: number;
  private readonly random: Random;
  private readonly crowds: Crowd[] = [];
  private readonly meter = new Meter();

  constructor(
    private readonly shoppers: Shoppers,
    private readonly purpose: Purpose,
    stream = 0,
  ) {
    const { season, arrivals } = (this.house = shoppers.house);
    const sample = SAMPLES[purpose];
    const times = "nights" in sample ? Math.min(MOST_TIMES, Math.max(1, sample.nights / season.nights.length)) : 1;
    const part = "mayThin" in sample ? Math.min(1, Math.max(0.5, LONG_SEASON / season.nights.length)) : 1;
    const runs = Math.round((times * part * sample.shoppers) / sample.crowds / Math.max(FEWEST_ARRIVALS, arrivals));
    this.runs = runs > 1 ? primeFrom(runs) : 1;
    const start = Math.floor(new Random(season.nights[0].study.sampling.seed).uniform() * 2 ** 52);
    this.random = new Random(start + Object.keys(SAMPLES).indexOf(purpose) + 16 * stream);
  }

  *earned(plan: SeasonPlan): Work<Earned> {
    const { house, meter, runs } = this;
    const { crowds, isSmooth } = SAMPLES[this.purpose];
    const terms = new Terms(house, plan);
    const details = isSmooth ? undefined : new Details(house);
    const ledgers: Ledger[] = [];
    for (let at = 0; at < crowds; at++) {
      const crowd = (this.crowds[at] ??= this.shoppers.draw(runs, this.random));
      const desk = new FrontDesk(house, crowd, terms, isSmooth, (ledgers[at] = new Ledger(house)), details);
      for (let run = 0; run < runs; run++) {
        desk.play(run);
        if (meter.spend(150 * crowd.requests[run].length + 1000)) yield { fraction: at / crowds };
      }
    }
    const all = crowds > 1 ? sumOfLedgers(house, ledgers) : ledgers[0];
    const [money, toUnits] = [moneyOf(house, terms, all), house.lot / all.runs];
    return {
      ...money,
      batches: crowds > 1 ? ledgers.map((ledger) => moneyOf(house, terms, ledger).profit) : [money.profit],
      filled: scaled(all.filled, toUnits),
      used: scaled(all.used, toUnits),
      details,
      toUnits,
    };
  }
}

/** In place, since a typed array's `map` boxes every number. */
function scaled(table: Float64Array, factor: number): Float64Array {
  for (let cell = 0; cell < table.length; cell++) table[cell] *= factor;
  return table;
}

function sumOfLedgers(house: House, ledgers: readonly Ledger[]): Ledger {
  const all = new Ledger(house);
  for (const ledger of ledgers) {
    all.runs += ledger.runs;
    for (const table of ["sold", "filled", "used"] as const)
      ledger[table].forEach((lots, cell) => (all[table][cell] += lots));
  }
  return all;
}

function moneyOf(house: House, terms: Terms, { runs, sold, filled, used }: Ledger): Pick<Earned, "revenue" | "profit"> {
  const { width, costs, lot } = house;
  const [revenue, profit]: number[][] = [[], []];
  house.season.nights.forEach(({ study: { catalog } }, night) => {
    const opaquePrice = terms.opaquePrices[night] || 0;
    let [income, cost] = [0, 0];
    for (let cell = night * width; cell < (night + 1) * width; cell++) {
      income += sold[cell] * terms.prices[cell] + filled[cell] * opaquePrice;
      const orderCost = (catalog.opaqueCost ?? costs[cell]) + (catalog.commission ?? 0) * opaquePrice;
      cost += (used[cell] - filled[cell]) * costs[cell] + filled[cell] * orderCost;
    }
    revenue.push((income * lot) / runs);
    profit.push(((income - cost) * lot) / runs);
  });
  return { revenue, profit };
}

/** What one plan earns over another on the nights from `from` to before `to`. */
export function gainBetween(one: Earned, other: Earned, from = 0, to = one.profit.length): number {
  return sumOf(one.profit.slice(from, to)) - sumOf(other.profit.slice(from, to));
}

/** Two standard errors of `gainBetween`. It is 0 for a single crowd. */
export function noiseOfGain(one: Earned, other: Earned, from = 0, to = one.profit.length): number {
  const gaps = one.batches.map((batch, at) => sumOf(batch.slice(from, to)) - sumOf(other.batches[at].slice(from, to)));
  return (2 * spreadOf(gaps)) / Math.sqrt(gaps.length);
}
