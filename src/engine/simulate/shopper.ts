import { marginOf, type Market } from "../model/market";
import type { Random } from "../numerics/random";

/**
 * A shopper with a Gumbel draw for every product, who is shown products one at a time. Her draws do not depend on what
 * she is shown, so offers can be compared on the same shoppers.
 */
export class Shopper {
  /** What her first choice among the products seen brings the seller. */
  margin = 0;
  private readonly values: Float64Array;
  /** Of her first choice: value, and price. */
  private value = 0;
  private price = 0;
  /** The lowest k values among the pool members seen, rising. */
  private readonly lowest: number[] = [];

  constructor(
    private readonly market: Market,
    private readonly random: Random,
  ) {
    this.values = new Float64Array(market.prices.length);
  }

  /** The highest opaque price at which she switches. */
  get limit(): number {
    return this.lowest.length > 0 ? this.lowest[this.lowest.length - 1] - this.value + this.price : -Infinity;
  }

  /** Becomes the next shopper, who has seen nothing yet. */
  arrive(): void {
    const { valuations, scale } = this.market;
    for (let product = 0; product < valuations.length; product++) {
      this.values[product] = valuations[product] + scale * this.random.gumbel();
    }
    this.value = scale * this.random.gumbel();
    this.price = this.margin = this.lowest.length = 0;
  }

  see(product: number, isInPool: boolean): void {
    const { market, lowest } = this;
    const value = this.values[product];
    if (value - market.prices[product] > this.value - this.price) {
      this.value = value;
      this.price = market.prices[product];
      this.margin = marginOf(market, product);
    }
    if (!isInPool) return;
    let place = lowest.length;
    for (; place > 0 && lowest[place - 1] > value; place--) lowest[place] = lowest[place - 1];
    lowest[place] = value;
    if (lowest.length > (market.k ?? 1)) lowest.pop();
  }
}
