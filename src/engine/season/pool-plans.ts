// The plans of a season that sell one pool, and the moves between them.
import { WORTHWHILE } from "../advise/earnings";
import { leastFill } from "../model/choice-model";
import { discountOf, haveSamePrices } from "../model/problem";
import { sumOf, zeros } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { fillsHonestly } from "../solve/honest-pools";
import {
  bestByBlock,
  type Block,
  type Honesty,
  improved,
  type Move,
  nightsIn,
  planWith,
  reachOf,
  type Tried,
  tried,
} from "./blocks";
import type { House } from "./house";
import { NightRules } from "./night-rules";
import { closed, isOpen, type NightPlan, type Pool, type SeasonPlan } from "./season";
import type { Simulation } from "./simulation";

/** The number of steps, or rungs, from the least discount to the deepest. */
export const RUNGS = 10;
/**
 * A change must earn this share of a night's profit, about its noise, or prices would vary from night to night by
 * chance.
 */
const HURDLE = 0.0005;
/** The profit, in mean list prices, that polishing may give up for one more order filled by a rare member. */
const COST_OF_HONESTY = 5;
/** The multiple of its least share that each member must fill. Smooth runs undercount rare members, so it is near 1. */
const MARGIN = 1.05;

export interface Polish {
  readonly sizes: readonly number[];
  /** How many rungs the discount moves at a time. If absent, the discount does not move. */
  readonly rungs?: number;
  readonly movesList?: boolean;
  /** The share of a night's profit that opening the night must gain. */
  readonly charge?: number;
  /** The multiple of its least share of the orders that each member must fill. */
  readonly margin?: number;
  /** If true, only nights near the seller's decisions change, and the decisions themselves stay. */
  readonly aroundDecisions?: boolean;
}

export class PoolPlans {
  readonly rules: readonly NightRules[];
  private readonly reach: number;

  /** `base` has no opaque product. An empty pool is never sold. */
  constructor(
    private readonly house: House,
    readonly pool: Pool,
    readonly base: SeasonPlan,
  ) {
    const { season } = house;
    this.rules = season.nights.map((night) => new NightRules(night, pool));
    this.reach = reachOf(season);
  }

  private madeLadder?: { least: number; step: number };

  /** One ladder of discounts for all nights, so that like nights get like rows. Its step is NaN if none can open. */
  private get ladder(): { least: number; step: number } {
    if (this.madeLadder) return this.madeLadder;
    const ranges = this.rules.flatMap((rules, night) => rules.discounts(this.base[night]) ?? []);
    const least = Math.min(...ranges.map((range) => range.least));
    const step = ranges.length > 0 ? (Math.max(...ranges.map((range) => range.most)) - least) / RUNGS : NaN;
    return (this.madeLadder = { least, step });
  }

  get canOpen(): boolean {
    return !Number.isNaN(this.ladder.step);
  }

  /** A plan with the same rung of discount on every night, or only on the open nights of `within`. */
  flat(rung: number, within?: SeasonPlan): SeasonPlan {
    const { least, step } = this.ladder;
    return (within ?? this.base).map((own, night) =>
      !within || isOpen(own) ? this.rules[night].openAt(own, least + rung * step) : own,
    );
  }

  /** A first rough plan: each block of nights takes the best of some rungs, or stays closed. */
  *sketch(simulation: Simulation, base: Tried, rungs: readonly number[], margin = MARGIN): Work<Sketch> {
    const flats: Tried[] = [];
    for (const rung of rungs) flats.push(yield* tried(simulation, this.flat(rung)));
    const blocks = bestByBlock(base, flats, this.reach, this.honesty(margin, Infinity));
    return { plan: planWith(base, blocks), gain: sumOf(blocks.map(({ gain }) => gain)) };
  }

  *polished(simulation: Simulation, start: Tried, polish: Polish): Work<Tried> {
    const { sizes, rungs, movesList, charge = WORTHWHILE, margin = MARGIN, aroundDecisions } = polish;
    const { profit } = start.earned;
    const moves = [...(rungs && this.canOpen ? this.opaqueMoves(rungs) : []), ...(movesList ? this.listMoves() : [])];
    const hurdle = (night: number, from: NightPlan, to: NightPlan, among: number): number => {
      const isListKept = haveSamePrices(from.offer, to.offer) && `${from.offer.offered}` === `${to.offer.offered}`;
      const opened = Number(isOpen(to)) - Number(isOpen(from));
      return (
        Math.abs(profit[night]) *
        (HURDLE * Math.sqrt((1 + this.reach) / among) + (isListKept ? 0 : WORTHWHILE) + charge * opened)
      );
    };
    return yield* improved(simulation, this.reach, start, {
      moves: aroundDecisions ? moves.map((move) => this.aroundDecisions(move)) : moves,
      sizes,
      hurdle,
      honesty: this.honesty(margin, COST_OF_HONESTY),
    });
  }

  /** Whether every member fills its least share. Always true where the rules do not ask for an honest pool. */
  isHonest(found: Tried, margin: number): boolean {
    return !this.mustBeHonest || fillsHonestly([...this.fillsOfNamed(found).values()], margin);
  }

  /** The orders filled by each member that is in the pool on at least one open night. */
  fillsOfNamed(found: Tried): Map<number, number> {
    const { nights } = this.house.season;
    const isNamed = (member: number): boolean =>
      found.plan.some(({ offer }, night) => offer.opaque?.pool[nights[night].products.indexOf(member)]);
    const units = this.fills(found, { from: 0, to: nights.length });
    return new Map(this.pool.flatMap((member, at) => (isNamed(member) ? [[member, units[at]] as const] : [])));
  }

  private get mustBeHonest(): boolean {
    return this.house.season.nights[0].study.rules.honestPool === true;
  }

  /** `mostCost` is in mean list prices. */
  private honesty(margin: number, mostCost: number): Honesty | undefined {
    if (!this.mustBeHonest) return undefined;
    const members = this.pool.filter((member) => this.rules.some((rules) => rules.mayDeliver(member)));
    const { listPrices } = this.house;
    return {
      fills: (found, nights) => this.fills(found, nights, members),
      lack: (fills) => {
        const least = margin * leastFill(sumOf(fills), fills.length);
        return sumOf(fills.map((units) => Math.max(0, least - units)));
      },
      mostCost: (mostCost * sumOf(listPrices)) / listPrices.length,
    };
  }

  private fills({ earned }: Tried, block: Block, members = this.pool): number[] {
    const nights = nightsIn(block);
    return members.map((member) => sumOf(nights.map((night) => earned.filled[night * this.house.width + member])));
  }

  private opaqueMoves(rungs: number): Move[] {
    const { least, step } = this.ladder;
    const rungOf = ({ offer }: NightPlan): number => Math.round(((discountOf(offer) ?? 0) - least) / step) || 0;
    const at = (plan: SeasonPlan, night: number, rung: number): NightPlan =>
      this.rules[night].openAt(plan[night], least + Math.max(0, Math.min(RUNGS, rung)) * step);
    const nearRung = (plan: SeasonPlan, night: number): number => {
      const near = [1, 2, 3, 4, 5, 6, 7]
        .flatMap((far) => [plan[night - far], plan[night + far]])
        .find((own) => own && isOpen(own));
      return near ? rungOf(near) : RUNGS / 2;
    };
    // Every move costs a simulation, so each does one thing on an open night and another on a closed one.
    return [
      (plan, night) => at(plan, night, isOpen(plan[night]) ? rungOf(plan[night]) + rungs : nearRung(plan, night)),
      (plan, night) => at(plan, night, isOpen(plan[night]) ? rungOf(plan[night]) - rungs : 0),
      (plan, night) => closed(plan[night]),
    ];
  }

  /** The moves that the rules allow of list prices (all together, and one by one) and of the products on sale. */
  private listMoves(): Move[] {
    const { nights, productCount } = this.house.season;
    const all = zeros(productCount).map((_, product) => product);
    const groups = nights.some(({ study }) => study.rules.priceLimits) ? [all, ...all.map((product) => [product])] : [];
    const toggled = nights[0].study.decide === "pool" ? [] : all;
    return [
      ...groups.flatMap((products) =>
        [1, -1].map(
          (sign): Move =>
            (plan, night) =>
              this.rules[night].repriced(plan[night], products, sign),
        ),
      ),
      ...toggled.map(
        (product): Move =>
          (plan, night) =>
            this.rules[night].toggled(plan[night], product),
      ),
    ];
  }

  private aroundDecisions(move: Move): Move {
    const { rules, reach } = this;
    const isNear = rules.map((_, night) =>
      rules.slice(Math.max(0, night - reach), night + reach + 1).some(({ isDecided }) => isDecided),
    );
    return (plan, night) => (isNear[night] ? rules[night].obeying(move(plan, night)) : plan[night]);
  }
}

export interface Sketch {
  readonly plan: SeasonPlan;
  /** A rough estimate that tends to be too high. */
  readonly gain: number;
}
