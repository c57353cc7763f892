import { overTotal, shareOf } from "../../model/baseline";
import { costOf } from "../../model/market";
import type { Meter } from "../../numerics/meter";
import type { Work } from "../../numerics/work";
import type { Terms } from "../terms";
import type { Completions } from "./completions";
import type { Grid } from "./grid";
import { PoolRows } from "./pool-rows";
import { Rankings } from "./rankings";

/**
 * Bounds the profit of a family's choices over a stretch of opaque prices: docs/model.md eqs. (5) and (6). Shoppers switch as
 * readily as at the lowest price, pay the highest, and meet the readiest members that could join.
 */
export class StretchBound {
  private readonly rows: PoolRows;
  private readonly rankings: Rankings;
  private readonly weights: readonly number[];
  /** By product: the family in which it was last open. */
  private readonly openIn: (Completions | undefined)[];
  private current: Completions | undefined;

  constructor(
    private readonly terms: Terms,
    grid: Grid,
    private readonly meter: Meter,
  ) {
    const { prices, scale, k = 1 } = terms.market;
    this.rows = new PoolRows(grid, scale, Math.min(k, prices.length));
    this.rankings = new Rankings(terms, meter);
    this.weights = grid.weights(1);
    this.openIn = prices.map(() => undefined);
  }

  /** The bound is as tight as it can be made only where it is above `target`. */
  *over(family: Completions, low: number, high: number, target: number): Work<number> {
    const { rows, meter, weights, openIn } = this;
    const { members, shares, baseline, bestPlain, most } = family;
    const { logRates, order } = this.rankings.at(low);
    const margin = high - family.lowestCost;
    if (this.current !== family) for (const product of family.openMembers) openIn[product] = family;
    this.current = family;

    rows.empty(family.rank, margin, high - low);
    for (let index = 0; index < members.length; index++) {
      const product = members[index];
      const loss = this.terms.market.prices[product] >= high ? Math.max(0, this.terms.margins[product] - margin) : 0;
      const windfall = this.windfallOf(product, family, low, high);
      rows.add(overTotal(baseline, logRates[product]), shares[index] * loss, shares[index] * windfall);
      if (meter.spend(rows.work)) yield { fraction: 0 };
    }

    const openWindfalls = this.openWindfalls(family, low, high);
    const mostOpenWindfall = openWindfalls.length > 0 ? openWindfalls[openWindfalls.length - 1] : 0;
    let bound = -Infinity;
    let bestCase = -Infinity;
    let joinersWindfall = 0;
    let cases = 0;
    let current = family.caseAt(0);
    let nextCaseAt = current.added;
    for (let added = 0, place = 0; ; added++) {
      while (added === nextCaseAt) {
        current = family.caseAt(cases++);
        bestCase = Math.max(bestCase, current.profit + rows.gain(current.profit, current));
        nextCaseAt = current.isLast ? Infinity : family.addedIn(cases);
        meter.spent += rows.work / 2;
      }
      const switching = mostOpenWindfall > 0 ? rows.switching(weights) : 0;
      if (cases > 0) {
        const windfall = rows.windfall(weights);
        bound = Math.max(bound, bestCase + windfall + joinersWindfall);
        if (added === most) return bound;
        // Whatever adds still more members earns at most this.
        const laterCases = current.isLast ? bestCase : bestPlain + rows.gain(bestPlain, current);
        const rest = Math.max(bestCase, laterCases) + windfall + mostOpenWindfall * switching;
        if (rest <= Math.max(bound, target)) return Math.max(bound, rest);
      }
      while (openIn[order[place]] !== family) place++;
      rows.add(overTotal(baseline, logRates[order[place++]]), 0, 0);
      joinersWindfall = (added < openWindfalls.length ? openWindfalls[added] : mostOpenWindfall) * switching;
      if (meter.spend(2 * rows.work)) yield { fraction: 0 };
    }
  }

  /** What the seller wins, at most, when a buyer of this product takes the opaque one, which costs less to fill. */
  private windfallOf(product: number, { lowestCost }: Completions, low: number, high: number): number {
    const { market } = this.terms;
    const price = market.prices[product];
    return price < low ? 0 : Math.max(0, costOf(market, product) - lowestCost - Math.max(0, price - high));
  }

  /** The most that the buyers of one joining member could bring in windfalls, then of two, and so on. */
  private openWindfalls(family: Completions, low: number, high: number): number[] {
    const { market } = this.terms;
    const windfalls: number[] = [];
    if (market.costs === undefined) return windfalls;
    for (const product of family.openMembers) {
      const windfall = this.windfallOf(product, family, low, high);
      if (windfall === 0) continue;
      const oddsAgainst = 1 / shareOf(market, family.baseline, product);
      windfalls.push(windfall / (oddsAgainst + (this.terms.fixedBaseline ? 0 : 1)));
    }
    this.meter.spent += 5 * family.openMembers.length + 100 * windfalls.length;
    windfalls.sort((a, b) => b - a).length = Math.min(windfalls.length, family.most);
    for (let count = 1; count < windfalls.length; count++) windfalls[count] += windfalls[count - 1];
    return windfalls;
  }
}
