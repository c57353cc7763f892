import type { Baseline } from "../../model/baseline";
import { ceilingOf, lowestOpaqueCostOf, lowestPriceOf, type ChoiceModel } from "../../model/choice-model";
import { lanesFor, poolOf } from "../../model/pool";
import type { Meter } from "../../numerics/work";
import { baselineFor, membersAmong, onSaleWith, type SearchNode, type SearchSpace } from "../search-space";
import { Additions } from "../traditional";

/**
 * Those choices of a node whose profit without the opaque product is above the previous case's, and at most `profit`.
 * To earn that much they must add some members and some odds, and both make shoppers less likely to switch.
 */
export interface ProfitCase {
  readonly profit: number;
  /** At least this many members join the pool, or else too few for it to have k. */
  readonly added: number;
  /** A grows at least by this factor. */
  readonly growth: number;
  readonly weights: readonly number[];
  readonly isLast: boolean;
}

/** Products outside the pool raise the profit and A in small steps, so their range is cut into this many cases. */
const CASES_FOR_OUTSIDERS = 8;

/** What holds for every choice of a node, at any opaque price. */
export class Completions {
  readonly baseline: Baseline;
  readonly members: readonly number[];
  readonly shares: readonly number[];
  readonly openMembers: readonly number[];
  /** The fewest and the most members that may join. An opaque product is possible only if `fewest` ≤ `most`. */
  readonly fewest: number;
  readonly most: number;
  readonly rank: number;
  /** No choice may have an opaque price outside these two. */
  readonly floor: number;
  readonly ceiling: number;
  readonly lowestCost: number;
  /** A bound on the profit without an opaque product. */
  readonly bestPlain: number;
  private readonly room: number;
  private readonly additions: Additions;
  private readonly cases: ProfitCase[] = [];

  constructor(
    private readonly space: SearchSpace,
    private readonly node: SearchNode,
    private readonly grid: CoarseQuadrature,
    meter: Meter,
  ) {
    const { model } = space;
    const k = model.k ?? 1;
    this.baseline = baselineFor(space, node.inside);
    this.members = membersAmong(space, node.inside);
    this.shares = poolOf(model, this.baseline, this.members).shares;
    this.openMembers = membersAmong(space, node.open);
    this.room = space.mostChosen - node.inside.length;

    const needsMember = node.needsMore && this.openMembers.length === node.open.length;
    this.fewest = Math.max(space.minPool - this.members.length, needsMember ? 1 : 0);
    this.most = Math.min(this.openMembers.length, this.room);
    this.rank = Math.min(k, this.members.length + this.most);
    const lowest = lowestPriceOf(model, this.members);
    const { allowed } = space;
    const lowestOfAny = Math.min(lowest, lowestPriceOf(model, this.openMembers));
    this.floor = allowed.limitsDiscount
      ? Math.max(
          allowed.lowestFor(lowestOfAny),
          allowed.guardedBelow(lowestOfAny, model, onSaleWith(space, node.inside)),
        )
      : 0;
    this.ceiling = Math.min(
      allowed.highestFor(lowest),
      this.members.length >= k ? ceilingOf(model, this.members) : Infinity,
    );
    this.lowestCost = lowestOpaqueCostOf(model, model.costs ? [...this.members, ...this.openMembers] : []);

    this.additions = new Additions(space, this.baseline, space.fixedBaseline ? [] : node.open, meter);
    this.bestPlain = this.additions.bestProfit(this.room);
    meter.spent += 500 + 50 * (node.inside.length + node.open.length);
  }

  get openCount(): number {
    return this.node.open.length;
  }

  /** Cases are made as they are needed, since the first few mostly settle a bound. */
  caseAt(index: number): ProfitCase {
    if (index === this.cases.length) this.addCases(this.cases.at(-1));
    return this.cases[index];
  }

  /** The `added` of a case, also of the next one to be made. */
  addedIn(index: number): number {
    if (index < this.cases.length) return this.cases[index].added;
    return index > 0 ? addedAfter(this.cases[index - 1].added) : Math.max(this.fewest, this.rank - this.members.length);
  }

  private addCases(previous: ProfitCase | undefined): void {
    const { additions, baseline } = this;
    const added = this.addedIn(this.cases.length);
    const mostAdded = addedAfter(added) - 1;
    const start = previous?.profit ?? baseline.profit;
    const top = mostAdded >= this.most ? this.bestPlain : additions.bestProfit(this.room, mostAdded, start);
    const leastGrowth = 1 + (previous ? added : this.fewest) * this.leastOdds();

    const hasOutsiders = !previous && this.openMembers.length < this.node.open.length;
    let below = previous?.profit ?? -Infinity;
    for (let left = hasOutsiders ? CASES_FOR_OUTSIDERS - 1 : 0; left >= 0; left--) {
      const profit = left === 0 ? top : (Math.max(below, start) + top) / 2;
      const growth = Math.max(leastGrowth, additions.growthToReach(below));
      const isLast = left === 0 && top >= this.bestPlain;
      this.cases.push({ profit, added, growth, weights: this.grid.weights(growth), isLast });
      below = profit;
    }
  }

  private leastOdds(): number {
    let least = Infinity;
    this.additions.odds.forEach((odds, place) => {
      if (this.space.eligible[this.node.open[place]]) least = Math.min(least, odds);
    });
    return least === Infinity ? 0 : least;
  }
}

/** Large pools go up by an eighth from case to case, which saves time and loosens the bound little. */
function addedAfter(added: number): number {
  return added + 1 + (added >> 3);
}

/**
 * A coarse quadrature for bounds, which need four digits where profits need ten. Its first point stands in for all
 * before it, which can only raise a bound, since the integrands rise with u.
 */
export class CoarseQuadrature {
  readonly lanes: number;
  readonly points: number[] = [];

  constructor(model: ChoiceModel, highestPrice: number) {
    const size = model.prices.length;
    this.lanes = Math.max(2, Math.ceil(lanesFor(size, Math.min(model.k ?? 1, Math.ceil(size / 5))) / 2));
    // Where prices span many scales, the best one loses few shoppers, and those few are at small u.
    const firstOctave = -Math.min(30, 3 + Math.ceil(Math.log2(2 + highestPrice / model.scale) / 2));
    for (let lane = 0; lane < this.lanes; lane++) this.points.push(2 ** (firstOctave + lane / this.lanes));
    for (let index = 0; this.points[index] < 16; index++) this.points.push(2 * this.points[index]);
  }

  /** For ∫ e^(−u) G(u) du where A is `growth` times the A that G was tabulated for. They sum to 1. */
  weights(growth: number): number[] {
    const { lanes, points } = this;
    const weights: number[] = [];
    for (let index = 0; index < points.length; index++) {
      weights.push(index < lanes ? Math.exp(-growth * points[index]) : weights[index - lanes] * weights[index - lanes]);
    }
    let rest = 1;
    for (let index = 1; index < points.length; index++) {
      weights[index] *= (Math.LN2 / lanes) * growth * points[index];
      rest -= weights[index];
    }
    weights[0] = Math.max(0, rest);
    return weights;
  }
}
