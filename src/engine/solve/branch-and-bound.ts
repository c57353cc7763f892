import { MaxHeap } from "../numerics/selection";
import { Meter, type Progress, type Work } from "../numerics/work";
import { NodeBounder } from "./bound/node-bound";
import { better, type Candidate, pricedCandidate, profitToBeat } from "./candidate";
import type { Branch, NodeBound, SearchSpace } from "./search-space";

/** The best choice seen, and a bound on all that were to be searched. */
export interface SearchState {
  readonly best: Candidate;
  readonly bound: number;
}

export interface SearchStateProgress extends SearchState, Progress {}

export interface Start {
  readonly root: Branch;
  /** A choice to beat. */
  readonly incumbent: Candidate;
  /** Choices that are likely to be good, and are priced first. */
  readonly guesses: readonly (readonly number[])[];
}

interface QueuedNode extends NodeBound {
  readonly branch: Branch;
}

/** A few seconds' worth. */
const WORK_LIMIT = 3e9;

/** Most searches end within this, before anyone could have looked at their bound. */
const QUICK_WORK = 2e7;

/** Searches until the best choice is proven, or the work limit is reached. */
export function* branchAndBound(
  space: SearchSpace,
  start: Start,
  effort: number,
): Work<SearchState, SearchStateProgress> {
  const meter = new Meter(effort * WORK_LIMIT);
  const search = new Search(space, start, meter);
  const steps = search.run();
  let widestGap = 0;
  while (!steps.next().done && meter.spent < meter.limit) {
    const { best, bound } = search.state();
    widestGap = search.hasFirstBound ? Math.max(widestGap, bound - best.profit) : 0;
    const closed = widestGap > 0 ? 1 - (bound - best.profit) / widestGap : 0;
    yield { best, bound, fraction: Math.max(closed, meter.spent / meter.limit) };
  }
  return search.state();
}

/** Takes the node with the highest bound, which closes the gap, and dives from it, which finds good plans early. */
class Search {
  hasFirstBound = false;
  private best: Candidate;
  private readonly bounds: NodeBounder;
  private readonly waiting = new MaxHeap<QueuedNode>();
  private current: QueuedNode | undefined;

  constructor(
    private readonly space: SearchSpace,
    private readonly start: Start,
    private readonly meter: Meter,
  ) {
    this.best = start.incumbent;
    this.bounds = new NodeBounder(space, meter);
    this.current = { ...this.bounds.everything, branch: start.root };
  }

  state(): SearchState {
    return {
      best: this.best,
      bound: Math.max(this.best.profit, this.waiting.highest, this.current?.bound ?? -Infinity),
    };
  }

  *run(): Work<void> {
    const guesses = this.start.guesses.map((inside) => ({ inside, open: [], needsMore: false, split: () => [] }));
    this.current = yield* this.explore([...guesses, this.start.root], this.bounds.everything);
    this.hasFirstBound = true;
    while (this.current !== undefined && this.current.bound > this.target) {
      this.current = (yield* this.explore(this.current.branch.split(this.current), this.current)) ?? this.waiting.pop();
    }
  }

  private get target(): number {
    return profitToBeat(this.best.profit);
  }

  /** Prices the single choices among the branches, and queues the others but for the most promising, which it returns. */
  private *explore(branches: readonly Branch[], known: NodeBound): Work<QueuedNode | undefined> {
    const thoroughness = this.meter.spent < QUICK_WORK ? "quick" : "tight";
    let next: QueuedNode | undefined;
    for (const branch of branches) {
      if (branch.open.length === 0 && this.isBest(branch.inside)) continue;
      const { bound, bestPlain, low, high, witness } = yield* this.bounds.of(branch, known, this.target, thoroughness);
      if (this.meter.spend(100 + 20 * branch.open.length)) yield { fraction: 0 };
      if (bound <= this.target) continue;
      if (branch.open.length === 0) {
        this.best = better(this.best, yield* pricedCandidate(this.space, branch.inside, this.meter));
        continue;
      }
      const node = { bound, bestPlain, low, high, witness, branch };
      if (next !== undefined) this.waiting.push(bound > next.bound ? next : node);
      if (next === undefined || bound > next.bound) next = node;
    }
    return next !== undefined && next.bound > this.target ? next : undefined;
  }

  /** True for the choice that is the best so far, at its best opaque price. A good guess is met again in the tree. */
  private isBest(choice: readonly number[]): boolean {
    const { chosen, opaquePrice } = this.best;
    return (
      opaquePrice !== null && chosen.length === choice.length && chosen.every((product) => choice.includes(product))
    );
  }
}
