// The list prices that the seller's limits allow, and the best of them for one type of shopper: docs/planning.md.
import { baselineOf } from "../model/baseline";
import { costOf, type Flags, indexesOf, type ChoiceModel } from "../model/choice-model";
import { ModelError } from "../model/model-error";
import type { PriceLimits, Rules } from "../model/problem";
import { AllowedPrices } from "./allowed-prices";
import { bestMarkup } from "./repricing";

const ROUNDING = 1e-9;
const MOST_ROUNDS = 100;
/**
 * Where products must not be undercut, this share of the gap between two prices stays. The model lets a shopper refuse a
 * better room for 1 more, but real ones take it.
 */
const GAP_KEPT = 0.5;

/** Each rung's prices must be at least those of the rungs before it, plus the share `gap` of today's difference. */
interface Order {
  readonly rungs: readonly (readonly number[])[];
  readonly gap: number;
}

export class PriceLadder {
  /** Today's prices, or the nearest to them where some are outside their own limits. */
  readonly start: readonly number[];
  /** The products by rising price today, those of one price together. */
  readonly rungs: readonly (readonly number[])[];
  private order: Order;
  /** Undefined where any price will do. */
  private readonly grid?: AllowedPrices;
  /** By product and target: the nearest price on the grid. */
  private readonly known: Map<number, number>[] = [];

  constructor(
    readonly today: readonly number[],
    readonly limits: PriceLimits,
    { step, ending, notUndercut }: Rules,
  ) {
    if (step !== undefined || limits.step !== undefined)
      this.grid = new AllowedPrices(step === undefined ? { step: 0.01 } : { step, ending });
    this.rungs = [...new Set(today)]
      .sort((a, b) => a - b)
      .map((price) => indexesOf(today.map((other) => other === price)));
    const index = today.findIndex((_, product) => limits.lowest[product] > limits.highest[product]);
    if (index >= 0) throw contradiction("This product's lowest price is above its highest.", index);
    const start = today.map((price, product) => this.nearest(product, price));
    this.order = { rungs: limits.keepsOrder ? this.rungs : [], gap: notUndercut ? GAP_KEPT : 0 };
    this.start = start.every((price, product) => price === today[product]) ? today : this.inOrder(start);
  }

  get isStepped(): boolean {
    return this.grid !== undefined;
  }

  /** The allowed price nearest to a target. Today's is one, and so is a limit that it is outside of. */
  nearest(product: number, target: number): number {
    if (!this.grid) return Math.min(this.limits.highest[product], Math.max(this.limits.lowest[product], target));
    // A climb asks for the same few again and again.
    const known = (this.known[product] ??= new Map());
    const price = known.get(target) ?? this.nearestOn(this.grid, product, target);
    known.set(target, price);
    return price;
  }

  private nearestOn(grid: AllowedPrices, product: number, target: number): number {
    const [today, { step }] = [this.today[product], this.limits];
    const [lowest, highest] = [this.limits.lowest[product], this.limits.highest[product]];
    const within = (price: number): number => Math.min(highest, Math.max(lowest, price));
    let wanted = within(target);
    if (step !== undefined && today > 0) {
      const stepsTo = (price: number): number => (price / today - 1) / step;
      const steps = Math.min(
        Math.floor(stepsTo(highest) + ROUNDING),
        Math.max(Math.ceil(stepsTo(lowest) - ROUNDING), Math.round(stepsTo(wanted))),
      );
      wanted = within(today * (1 + steps * step));
    }
    return [grid.atOrBelow(wanted), grid.atOrAbove(wanted)].reduce(
      (best, price) => (price === within(price) && Math.abs(price - wanted) < Math.abs(best - wanted) ? price : best),
      within(today),
    );
  }

  /** The next allowed price that is about so far away or further. It is the same price where there is none. */
  moved(product: number, price: number, by: number): number {
    for (let far = by; Math.abs(far) <= 2 * Math.max(price, Math.abs(by)) && far !== 0; far *= 1.5) {
      const next = this.nearest(product, price + far);
      if ((next - price) * by > 0) return next;
    }
    return price;
  }

  isInOrder(prices: readonly number[], slack = ROUNDING): boolean {
    let highestBelow = -Infinity;
    for (const rung of this.order.rungs) {
      for (const product of rung) if (this.heightOf(prices, product) < highestBelow - slack) return false;
      for (const product of rung) highestBelow = Math.max(highestBelow, this.heightOf(prices, product));
    }
    return true;
  }

  /** Moves the prices that a rise (1) or a cut (−1) has overtaken along with it, as far as their limits let them. */
  pushed(start: readonly number[], sign: number): number[] {
    const [prices, { rungs }] = [[...start], this.order];
    let bar = -sign * Infinity;
    for (const rung of sign > 0 ? rungs : rungs.toReversed()) {
      for (const product of rung) {
        const lack = (): number => bar - this.heightOf(prices, product);
        for (let last = NaN; sign * lack() > ROUNDING && prices[product] !== last;) {
          last = prices[product];
          prices[product] = this.moved(product, last, lack());
        }
      }
      bar = sign * Math.max(...rung.map((product) => sign * this.heightOf(prices, product)));
    }
    return prices;
  }

  /** Prices are in order when these rise from rung to rung. */
  private heightOf(prices: readonly number[], product: number): number {
    return prices[product] - this.order.gap * this.today[product];
  }

  /** Where the limits leave no other way, the gaps go, and then the order of prices that are fixed away from today's. */
  private inOrder(start: readonly number[]): number[] {
    const { limits, today, order } = this;
    const isMoved = (product: number): boolean => start[product] !== today[product];
    const isFree = (product: number): boolean => !isMoved(product) || limits.lowest[product] < limits.highest[product];
    const free = order.rungs.map((rung) => rung.filter(isFree)).filter(({ length }) => length > 0);
    for (this.order of [order, { ...order, gap: 0 }, { ...order, rungs: free }, { rungs: free, gap: 0 }]) {
      const prices = this.isInOrder(start) ? [...start] : this.pushed(this.pushed(start, 1), -1);
      if (this.isInOrder(prices)) return prices;
    }
    throw contradiction(
      "These limits would put a dearer product below a cheaper one.",
      [...start.keys()].findIndex(isMoved),
    );
  }

  /**
   * The best prices for one type of shopper, with no stock and no opaque product, whatever their order. With T the profit
   * per shopper, each is the allowed one that maximises (p − c − T)·e^(−p/μ), whose peak is at c + μ + T.
   */
  bestFor(model: ChoiceModel, offered: Flags): number[] {
    const { scale } = model;
    const onSale = indexesOf(offered);
    const pricesAt = (profit: number): number[] =>
      this.start.map((price, product) => {
        if (!offered[product]) return price;
        const stake = costOf(model, product) + profit;
        const near = this.nearest(product, stake + scale);
        const other = this.grid ? this.moved(product, near, Math.sign(stake + scale - near) * 1e-4 * near) : near;
        return (other - stake) * Math.exp((near - other) / scale) > near - stake ? other : near;
      });
    // From the profit without limits, each round is a step of Newton's method.
    let [prices, profit] = [pricesAt(bestMarkup(model).profit), -Infinity];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const next = baselineOf({ ...model, prices }, onSale).profit;
      if (next <= profit) break;
      [prices, profit] = [pricesAt(next), next];
    }
    return prices;
  }
}

function contradiction(problem: string, index: number): ModelError {
  return new ModelError({
    code: "contradiction",
    field: "min_prices",
    index,
    problem,
    cure: "Widen its limits, or those of its neighbours in price.",
  });
}
