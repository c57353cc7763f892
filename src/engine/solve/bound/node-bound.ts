import { keptShare } from "../../model/choice-model";
import { highestAmount } from "../../numerics/selection";
import type { Meter, Work } from "../../numerics/work";
import { type NodeBound, type SearchNode, type SearchSpace, searchSpaceOf } from "../search-space";
import { traditionalCandidate } from "../traditional";
import { CoarseQuadrature, Completions } from "./completions";
import { IntervalBound } from "./interval-bound";

/** "quick" only settles whether the target can be beaten. "tight" also gives a bound that is worth reporting. */
export type Thoroughness = "quick" | "tight";

/** Opaque prices that may beat the target. */
interface PriceInterval {
  readonly low: number;
  readonly high: number;
  readonly bound: number;
  /** False where the cut that made it took half off the excess over the target, as a further cut likely will. */
  readonly isStubborn: boolean;
}

/** Cutting stops once an interval's lowest price alone accounts for this part of its excess over the target. */
const REAL_EXCESS: Record<Thoroughness, number> = { quick: 0, tight: 0.6 };

/** This many scales above every valuation, cost and floor, nobody buys. */
const BEYOND_REACH = 50;

/** Bounds a node over all opaque prices, by cutting the most promising interval of them in two, again and again. */
export class NodeBounder {
  /** What is known before any work: no shopper brings more than the highest price. */
  readonly everything: NodeBound;
  /** The best profit without an opaque product if any product could be closed. It matters only with costs. */
  private readonly bestIfFree: number;
  private readonly grid: CoarseQuadrature;
  private readonly intervals: IntervalBound;

  constructor(
    private readonly space: SearchSpace,
    private readonly meter: Meter,
  ) {
    const { model, allowed } = space;
    const highestPrice = highestAmount(model.prices);
    const highestValue = Math.max(
      allowed.lowestFor(highestPrice),
      Math.max(model.opaqueCost ?? 0, ...(model.costs ?? [])) / keptShare(model),
      ...model.valuations,
    );
    const high = Math.min(highestPrice, allowed.atOrAbove(highestValue + BEYOND_REACH * model.scale));
    this.everything = { bound: highestPrice, bestPlain: highestPrice, low: allowed.floor, high };
    this.bestIfFree = model.costs ? traditionalCandidate(searchSpaceOf({ model })).profit : -Infinity;
    this.grid = new CoarseQuadrature(model, high);
    this.intervals = new IntervalBound(space, this.grid, meter);
  }

  /** `known` is what was found for a node that holds this one, against the same target or a lower one. */
  *of(node: SearchNode, known: NodeBound, target: number, thoroughness: Thoroughness): Work<NodeBound> {
    const completions = new Completions(this.space, node, this.grid, this.meter);
    const { bestPlain, lowestCost, floor, ceiling } = completions;
    // An opaque product that brings no more than the target cannot lift any plan above it: docs/model.md eq. (7).
    const useless =
      Math.max(this.bestIfFree, bestPlain) <= target ? (lowestCost + target) / keptShare(this.space.model) : 0;
    const low = Math.max(known.low, useless, floor);
    const high = completions.fewest <= completions.most ? Math.min(known.high, ceiling) : -Infinity;
    const { bound, witness } = known;
    const inherited = { bound, bestPlain, low, high, witness };

    // The price that kept the larger node alive mostly keeps this one, and shows so in one evaluation.
    if (thoroughness === "quick" && witness !== undefined && low <= witness && witness <= high) {
      if ((yield* this.intervals.over(completions, witness, witness, target)) > target) return inherited;
    }
    return yield* this.narrow(completions, inherited, target, thoroughness);
  }

  private *narrow(
    node: Completions,
    inherited: NodeBound,
    target: number,
    thoroughness: Thoroughness,
  ): Work<NodeBound> {
    const { allowed } = this.space;
    // Past this, branching is the cheaper way to a tighter bound; for a single choice, so is pricing it.
    const mostCuts = Math.min(40, 2 + 2 * node.openCount);
    const alive: PriceInterval[] = [];
    let ends = [inherited.low, inherited.high];
    for (let cuts = 0, excessBefore = Infinity; ; cuts++) {
      for (let end = 1; end < ends.length; end++) {
        const low = allowed.atOrAbove(ends[end - 1]);
        const high = ends[end] < low ? -Infinity : allowed.atOrBelow(ends[end]);
        const bound = low <= high ? yield* this.intervals.over(node, low, high, target) : target;
        if (bound > target) insertByBound(alive, { low, high, bound, isStubborn: bound - target > excessBefore / 2 });
      }
      if (alive.length === 0 || cuts === mostCuts) return nodeBoundOf(alive, inherited);

      const { low, high, bound, isStubborn } = alive[alive.length - 1];
      const middle = low < high ? this.cutBetween(low, high) : low;
      if (!(low < middle && middle < high)) return nodeBoundOf(alive, inherited, low);
      const real = target + REAL_EXCESS[thoroughness] * (bound - target);
      if (isStubborn && (yield* this.intervals.over(node, low, low, real)) > real)
        return nodeBoundOf(alive, inherited, low);
      alive.pop();
      ends = [low, middle, high];
      excessBefore = bound - target;
    }
  }

  /** A round binary number of scales near the middle, so that nodes share their cuts, and the rankings at them. */
  private cutBetween(low: number, high: number): number {
    let unit = this.space.model.scale;
    while (unit <= (high - low) / 4) unit *= 2;
    while (unit > (high - low) / 2) unit /= 2;
    return unit * Math.round((low + high) / (2 * unit));
  }
}

function insertByBound(intervals: PriceInterval[], interval: PriceInterval): void {
  let place = intervals.length;
  for (; place > 0 && intervals[place - 1].bound > interval.bound; place--) intervals[place] = intervals[place - 1];
  intervals[place] = interval;
}

function nodeBoundOf(
  alive: readonly PriceInterval[],
  { bound: cap, bestPlain }: NodeBound,
  witness?: number,
): NodeBound {
  let bound = bestPlain;
  let low = Infinity;
  let high = -Infinity;
  for (const interval of alive) {
    bound = Math.max(bound, interval.bound);
    low = Math.min(low, interval.low);
    high = Math.max(high, interval.high);
  }
  return { bound: Math.min(bound, cap), bestPlain, low, high, witness };
}
