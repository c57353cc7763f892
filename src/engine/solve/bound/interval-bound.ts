import { overTotal, shareOf } from "../../model/baseline";
import { costOf, keptShare } from "../../model/choice-model";
import { oneLessExp } from "../../numerics/quadrature";
import { resortByScore, sortedByScore } from "../../numerics/selection";
import type { Meter, Work } from "../../numerics/work";
import type { SearchSpace } from "../search-space";
import type { CoarseQuadrature, Completions } from "./completions";
import { PoolRows } from "./pool-rows";

/**
 * Bounds the profit of a node's choices over an interval of opaque prices: docs/model.md eqs. (5) and (6). Shoppers switch as
 * readily as at the lowest price, pay the highest, and meet the readiest members that could join.
 */
export class IntervalBound {
  private readonly rows: PoolRows;
  private readonly rankings: Rankings;
  private readonly weights: readonly number[];
  /** By product: the node in which it was last open. */
  private readonly openIn: (Completions | undefined)[];
  private current: Completions | undefined;

  constructor(
    private readonly space: SearchSpace,
    grid: CoarseQuadrature,
    private readonly meter: Meter,
  ) {
    const { prices, scale, k = 1 } = space.model;
    this.rows = new PoolRows(grid, scale, Math.min(k, prices.length));
    this.rankings = new Rankings(space, meter);
    this.weights = grid.weights(1);
    this.openIn = prices.map(() => undefined);
  }

  /** The bound is as tight as it can be made only where it is above `target`. */
  *over(node: Completions, low: number, high: number, target: number): Work<number> {
    const { rows, meter, weights, openIn } = this;
    const { members, shares, baseline, bestPlain, most } = node;
    const { logRates, order } = this.rankings.at(low);
    const kept = keptShare(this.space.model);
    const margin = kept * high - node.lowestCost;
    if (this.current !== node) for (const product of node.openMembers) openIn[product] = node;
    this.current = node;

    rows.empty(node.rank, margin, high - low, kept);
    for (let index = 0; index < members.length; index++) {
      const product = members[index];
      const loss = this.space.model.prices[product] >= high ? Math.max(0, this.space.margins[product] - margin) : 0;
      const windfall = this.windfallOf(product, node, low, high);
      rows.add(overTotal(baseline, logRates[product]), shares[index] * loss, shares[index] * windfall);
      if (meter.spend(rows.work)) yield { fraction: 0 };
    }

    const openWindfalls = this.openWindfalls(node, low, high);
    const mostOpenWindfall = openWindfalls.length > 0 ? openWindfalls[openWindfalls.length - 1] : 0;
    let bound = -Infinity;
    let bestCase = -Infinity;
    let joinersWindfall = 0;
    let cases = 0;
    let current = node.caseAt(0);
    let nextCaseAt = current.added;
    for (let added = 0, place = 0; ; added++) {
      while (added === nextCaseAt) {
        current = node.caseAt(cases++);
        bestCase = Math.max(bestCase, current.profit + rows.gain(current.profit, current));
        nextCaseAt = current.isLast ? Infinity : node.addedIn(cases);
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
      while (openIn[order[place]] !== node) place++;
      rows.add(overTotal(baseline, logRates[order[place++]]), 0, 0);
      joinersWindfall = (added < openWindfalls.length ? openWindfalls[added] : mostOpenWindfall) * switching;
      if (meter.spend(2 * rows.work)) yield { fraction: 0 };
    }
  }

  /** What the seller wins, at most, when a buyer of this product takes the opaque one, which costs less to fill. */
  private windfallOf(product: number, { lowestCost }: Completions, low: number, high: number): number {
    const { model } = this.space;
    const price = model.prices[product];
    return price < low
      ? 0
      : Math.max(0, costOf(model, product) - lowestCost - (price - keptShare(model) * Math.min(price, high)));
  }

  /** The most that the buyers of one joining member could bring in windfalls, then of two, and so on. */
  private openWindfalls(node: Completions, low: number, high: number): number[] {
    const { model } = this.space;
    const windfalls: number[] = [];
    if (model.costs === undefined) return windfalls;
    for (const product of node.openMembers) {
      const windfall = this.windfallOf(product, node, low, high);
      if (windfall === 0) continue;
      const oddsAgainst = 1 / shareOf(model, node.baseline, product);
      windfalls.push(windfall / (oddsAgainst + (this.space.fixedBaseline ? 0 : 1)));
    }
    this.meter.spent += 5 * node.openMembers.length + 100 * windfalls.length;
    windfalls.sort((a, b) => b - a).length = Math.min(windfalls.length, node.most);
    for (let count = 1; count < windfalls.length; count++) windfalls[count] += windfalls[count - 1];
    return windfalls;
  }
}

/** How readily each eligible product passes at one opaque price. Neither field depends on what else is on sale. */
export interface Ranking {
  /** ln(βⱼ·A) of eq. (1), by product. */
  readonly logRates: readonly number[];
  /** The eligible products, the readiest first. */
  readonly order: readonly number[];
}

/** Keeps the cache to some tens of megabytes. */
const MOST_NUMBERS = 2_000_000;

/** Rankings by price. A search comes back to the same few prices again and again. */
class Rankings {
  private readonly byPrice = new Map<number, Ranking>();
  private latest: Ranking | undefined;

  constructor(
    private readonly space: SearchSpace,
    private readonly meter: Meter,
  ) {}

  at(price: number): Ranking {
    return (this.latest = this.byPrice.get(price) ?? this.rank(price));
  }

  private rank(price: number): Ranking {
    const { model, eligible } = this.space;
    const { prices, valuations, scale } = model;
    const logRates: number[] = [];
    for (let product = 0; product < prices.length; product++) {
      const discount = (prices[product] - price) / scale;
      logRates.push(discount > 0 ? (valuations[product] - price) / scale + Math.log(oneLessExp(discount)) : -Infinity);
    }
    const order =
      this.latest?.order.slice() ??
      sortedByScore(
        [...prices.keys()].filter((product) => eligible[product]),
        logRates,
      );
    resortByScore(order, logRates);
    this.meter.spent += prices.length * (50 + prices.length / 20);

    if (this.byPrice.size * prices.length > MOST_NUMBERS) this.byPrice.clear();
    const ranking = { logRates, order };
    this.byPrice.set(price, ranking);
    return ranking;
  }
}
