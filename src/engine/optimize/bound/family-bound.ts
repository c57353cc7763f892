import type { Meter } from "../../numerics/meter";
import { highestAmount } from "../../numerics/selection";
import type { Work } from "../../numerics/work";
import type { Family, Prospect } from "../family";
import { termsOf, type Terms } from "../terms";
import { traditionalCandidate } from "../traditional";
import { Completions } from "./completions";
import { Grid } from "./grid";
import { StretchBound } from "./stretch-bound";

/** "quick" only settles whether the target can be beaten. "tight" also gives a bound that is worth reporting. */
export type Care = "quick" | "tight";

/** Opaque prices that may beat the target. */
interface Stretch {
  readonly low: number;
  readonly high: number;
  readonly bound: number;
  /** False where the cut that made it took half off the excess over the target, as a further cut likely will. */
  readonly isStubborn: boolean;
}

/** Cutting stops once a stretch's lowest price alone accounts for this part of its excess over the target. */
const REAL_EXCESS: Record<Care, number> = { quick: 0, tight: 0.6 };

/** This many scales above every valuation, cost and floor, nobody buys. */
const BEYOND_REACH = 50;

/** Bounds a family over all opaque prices, by cutting the most promising stretch of them in two, again and again. */
export class FamilyBound {
  /** What is known before any work: no shopper brings more than the highest price. */
  readonly everything: Prospect;
  /** The best profit without an opaque product if any product could be closed. It matters only with costs. */
  private readonly bestIfFree: number;
  private readonly grid: Grid;
  private readonly stretches: StretchBound;

  constructor(
    private readonly terms: Terms,
    private readonly meter: Meter,
  ) {
    const { market, allowed } = terms;
    const highestPrice = highestAmount(market.prices);
    const highestValue = Math.max(allowed.floor, market.opaqueCost ?? 0, ...(market.costs ?? []), ...market.valuations);
    const high = Math.min(highestPrice, allowed.atOrAbove(highestValue + BEYOND_REACH * market.scale));
    this.everything = { bound: highestPrice, bestPlain: highestPrice, low: allowed.floor, high };
    this.bestIfFree = market.costs ? traditionalCandidate(termsOf({ market })).profit : -Infinity;
    this.grid = new Grid(market, high);
    this.stretches = new StretchBound(terms, this.grid, meter);
  }

  /** `known` is what was found for a family that holds this one, against the same target or a lower one. */
  *of(family: Family, known: Prospect, target: number, care: Care): Work<Prospect> {
    const completions = new Completions(this.terms, family, this.grid, this.meter);
    const { bestPlain, lowestCost, ceiling } = completions;
    // An opaque product that brings no more than the target cannot lift any plan above it: docs/model.md eq. (7).
    const useless = Math.max(this.bestIfFree, bestPlain) <= target ? lowestCost + target : 0;
    const low = Math.max(known.low, useless);
    const high = completions.fewest <= completions.most ? Math.min(known.high, ceiling) : -Infinity;
    const { bound, witness } = known;
    const inherited = { bound, bestPlain, low, high, witness };

    // The price that kept the larger family alive mostly keeps this one, and shows so in one evaluation.
    if (care === "quick" && witness !== undefined && low <= witness && witness <= high) {
      if ((yield* this.stretches.over(completions, witness, witness, target)) > target) return inherited;
    }
    return yield* this.narrow(completions, inherited, target, care);
  }

  private *narrow(family: Completions, inherited: Prospect, target: number, care: Care): Work<Prospect> {
    const { allowed } = this.terms;
    // Past this, branching is the cheaper way to a tighter bound; for a single choice, so is pricing it.
    const mostCuts = Math.min(40, 2 + 2 * family.openCount);
    const alive: Stretch[] = [];
    let ends = [inherited.low, inherited.high];
    for (let cuts = 0, excessBefore = Infinity; ; cuts++) {
      for (let end = 1; end < ends.length; end++) {
        const low = allowed.atOrAbove(ends[end - 1]);
        const high = ends[end] < low ? -Infinity : allowed.atOrBelow(ends[end]);
        const bound = low <= high ? yield* this.stretches.over(family, low, high, target) : target;
        if (bound > target) insertByBound(alive, { low, high, bound, isStubborn: bound - target > excessBefore / 2 });
      }
      if (alive.length === 0 || cuts === mostCuts) return prospectOf(alive, inherited);

      const { low, high, bound, isStubborn } = alive[alive.length - 1];
      const middle = low < high ? this.cutBetween(low, high) : low;
      if (!(low < middle && middle < high)) return prospectOf(alive, inherited, low);
      const real = target + REAL_EXCESS[care] * (bound - target);
      if (isStubborn && (yield* this.stretches.over(family, low, low, real)) > real)
        return prospectOf(alive, inherited, low);
      alive.pop();
      ends = [low, middle, high];
      excessBefore = bound - target;
    }
  }

  /** A round binary number of scales near the middle, so that families share their cuts, and the rankings at them. */
  private cutBetween(low: number, high: number): number {
    let unit = this.terms.market.scale;
    while (unit <= (high - low) / 4) unit *= 2;
    while (unit > (high - low) / 2) unit /= 2;
    return unit * Math.round((low + high) / (2 * unit));
  }
}

function insertByBound(stretches: Stretch[], stretch: Stretch): void {
  let place = stretches.length;
  for (; place > 0 && stretches[place - 1].bound > stretch.bound; place--) stretches[place] = stretches[place - 1];
  stretches[place] = stretch;
}

function prospectOf(alive: readonly Stretch[], { bound: cap, bestPlain }: Prospect, witness?: number): Prospect {
  let bound = bestPlain;
  let low = Infinity;
  let high = -Infinity;
  for (const stretch of alive) {
    bound = Math.max(bound, stretch.bound);
    low = Math.min(low, stretch.low);
    high = Math.max(high, stretch.high);
  }
  return { bound: Math.min(bound, cap), bestPlain, low, high, witness };
}
