import type { Meter } from "../../numerics/meter";
import { oneLessExp } from "../../numerics/quadrature";
import { resortByScore, sortedByScore } from "../../numerics/selection";
import type { Terms } from "../terms";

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
export class Rankings {
  private readonly byPrice = new Map<number, Ranking>();
  private latest: Ranking | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly meter: Meter,
  ) {}

  at(price: number): Ranking {
    return (this.latest = this.byPrice.get(price) ?? this.rank(price));
  }

  private rank(price: number): Ranking {
    const { market, eligible } = this.terms;
    const { prices, valuations, scale } = market;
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
