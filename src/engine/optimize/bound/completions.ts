import type { Baseline } from "../../model/baseline";
import { ceilingOf, opaqueCostOf } from "../../model/market";
import { poolOf } from "../../model/pool";
import type { Meter } from "../../numerics/meter";
import { Additions } from "../additions";
import type { Family } from "../family";
import { baselineFor, membersAmong, type Terms } from "../terms";
import type { Grid } from "./grid";

/**
 * Those choices of a family whose profit without the opaque product is above the previous case's, and at most `profit`.
 * To earn that much they must add some members and some odds, and both make shoppers less likely to switch.
 */
export interface Case {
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

/** What holds for every choice of a family, at any opaque price. */
export class Completions {
  readonly baseline: Baseline;
  readonly members: readonly number[];
  readonly shares: readonly number[];
  readonly openMembers: readonly number[];
  /** The fewest and the most members that may join. An opaque product is possible only if they are in that order. */
  readonly fewest: number;
  readonly most: number;
  readonly rank: number;
  readonly ceiling: number;
  readonly lowestCost: number;
  /** A bound on the profit without an opaque product. */
  readonly bestPlain: number;
  private readonly room: number;
  private readonly additions: Additions;
  private readonly cases: Case[] = [];

  constructor(
    private readonly terms: Terms,
    private readonly family: Family,
    private readonly grid: Grid,
    meter: Meter,
  ) {
    const { market } = terms;
    const k = market.k ?? 1;
    this.baseline = baselineFor(terms, family.inside);
    this.members = membersAmong(terms, family.inside);
    this.shares = poolOf(market, this.baseline, this.members).shares;
    this.openMembers = membersAmong(terms, family.open);
    this.room = terms.mostChosen - family.inside.length;

    const needsMember = family.needsMore && this.openMembers.length === family.open.length;
    this.fewest = Math.max(terms.minPool - this.members.length, needsMember ? 1 : 0);
    this.most = Math.min(this.openMembers.length, this.room);
    this.rank = Math.min(k, this.members.length + this.most);
    this.ceiling = this.members.length >= k ? ceilingOf(market, this.members) : Infinity;
    this.lowestCost = opaqueCostOf(market, market.costs ? [...this.members, ...this.openMembers] : []);

    this.additions = new Additions(terms, this.baseline, terms.fixedBaseline ? [] : family.open, meter);
    this.bestPlain = this.additions.bestProfit(this.room);
    meter.spent += 500 + 50 * (family.inside.length + family.open.length);
  }

  get openCount(): number {
    return this.family.open.length;
  }

  /** Cases are made as they are needed, since the first few mostly settle a bound. */
  caseAt(index: number): Case {
    if (index === this.cases.length) this.addCases(this.cases.at(-1));
    return this.cases[index];
  }

  /** The `added` of a case, also of the next one to be made. */
  addedIn(index: number): number {
    if (index < this.cases.length) return this.cases[index].added;
    return index > 0 ? addedAfter(this.cases[index - 1].added) : Math.max(this.fewest, this.rank - this.members.length);
  }

  private addCases(previous: Case | undefined): void {
    const { additions, baseline } = this;
    const added = this.addedIn(this.cases.length);
    const mostAdded = addedAfter(added) - 1;
    const start = previous?.profit ?? baseline.profit;
    const top = mostAdded >= this.most ? this.bestPlain : additions.bestProfit(this.room, mostAdded, start);
    const leastGrowth = 1 + (previous ? added : this.fewest) * this.leastOdds();

    const hasOutsiders = !previous && this.openMembers.length < this.family.open.length;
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
      if (this.terms.eligible[this.family.open[place]]) least = Math.min(least, odds);
    });
    return least === Infinity ? 0 : least;
  }
}

/** Large pools go up by an eighth from case to case, which saves time and loosens the bound little. */
function addedAfter(added: number): number {
  return added + 1 + (added >> 3);
}
