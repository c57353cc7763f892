import type { Meter } from "../../numerics/meter";
import type { Work } from "../../numerics/work";
import type { Family } from "../family";
import type { Terms } from "../terms";
import { Completions } from "./completions";
import { Grid } from "./grid";
import { StretchBound } from "./stretch-bound";

/** No choice of a family earns more than `bound`, nor more than the target at an opaque price outside `low` to `high`. */
export interface Prospect {
  readonly bound: number;
  readonly low: number;
  readonly high: number;
}

/** Past this many cuts, branching is the cheaper way to a tighter bound; for one choice, so is pricing it. */
const MOST_CUTS = { family: 40, choice: 8 };

/** Cutting stops once a stretch's lowest price alone accounts for this part of its bound's excess over the target. */
const REAL_EXCESS = 0.25;

/** This many scales above every valuation, cost and floor, nobody buys. */
const BEYOND_REACH = 50;

/** Bounds a family over all opaque prices, by cutting the most promising stretch of them in two, again and again. */
export class FamilyBound {
  /** What is known before any work: no shopper brings more than the highest margin. */
  readonly everything: Prospect;
  private readonly grid: Grid;
  private readonly stretches: StretchBound;

  constructor(
    private readonly terms: Terms,
    private readonly meter: Meter,
  ) {
    const { prices, valuations, scale, costs = [0], opaqueCost = 0 } = terms.market;
    const highestPrice = Math.max(0, ...prices);
    const reach = Math.max(terms.allowed.atOrAbove(0), opaqueCost, ...costs, ...valuations) + BEYOND_REACH * scale;
    const [low, high] = [terms.allowed.floor, Math.min(highestPrice, terms.allowed.atOrAbove(reach))];
    this.everything = { bound: highestPrice, low, high };
    this.grid = new Grid(terms, Math.max(0, high - low));
    this.stretches = new StretchBound(terms, this.grid, meter);
  }

  /** `known` is what was found for a family that holds this one, against the same target or a lower one. */
  *of(family: Family, known: Prospect, target: number): Work<Prospect> {
    const completions = new Completions(this.terms, family, this.grid, this.meter);
    const alive: Prospect[] = [];
    if (completions.fewest <= completions.most) {
      yield* this.keep(alive, completions, known.low, Math.min(known.high, completions.ceiling), target);
    }

    for (
      let cuts = family.open.length > 0 ? MOST_CUTS.family : MOST_CUTS.choice;
      cuts > 0 && alive.length > 0;
      cuts--
    ) {
      const { bound, low, high } = alive[alive.length - 1];
      const middle = this.cutBetween(low, high);
      if (!(low < middle && middle < high)) break;
      const real = target + REAL_EXCESS * (bound - target);
      if ((yield* this.stretches.over(completions, low, low, real)) > real) break;
      alive.pop();
      yield* this.keep(alive, completions, low, middle, target);
      yield* this.keep(alive, completions, middle, high, target);
    }

    let [bound, low, high] = [completions.bestPlain, Infinity, -Infinity];
    for (const stretch of alive) {
      [bound, low, high] = [Math.max(bound, stretch.bound), Math.min(low, stretch.low), Math.max(high, stretch.high)];
    }
    return { bound: Math.min(bound, known.bound), low, high };
  }

  /** Adds a stretch to those that may beat the target, which are kept by rising bound. */
  private *keep(alive: Prospect[], family: Completions, from: number, to: number, target: number): Work<void> {
    if (from > to) return;
    const [low, high] = [this.terms.allowed.atOrAbove(from), this.terms.allowed.atOrBelow(to)];
    if (low > high) return;
    const bound = yield* this.stretches.over(family, low, high, target);
    if (bound <= target) return;
    let place = alive.length;
    for (; place > 0 && alive[place - 1].bound > bound; place--) alive[place] = alive[place - 1];
    alive[place] = { bound, low, high };
  }

  /** A round binary number of scales near the middle, so that families share their cuts, and the rankings at them. */
  private cutBetween(low: number, high: number): number {
    const { scale } = this.terms.market;
    const unit = scale * 2 ** Math.floor(Math.log2((high - low) / scale) - 1);
    return unit * Math.round((low + high) / (2 * unit));
  }
}
