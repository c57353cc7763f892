import { costOf, indexesOf, membersOf, rankIn, type Market, type Offer } from "../model/market";

const NOTHING = -1;

/** One offer with its stock, serving shoppers one by one. */
export class Shop {
  profit = 0;
  private readonly left: Float64Array;
  private readonly onSale: number[];
  /** The cheapest first, so that it wins where two have as much left. */
  private readonly members: number[];

  /** `stock` has whole units for each product, or Infinity. */
  constructor(
    private readonly market: Market,
    private readonly offer: Offer,
    private readonly stock: Float64Array,
  ) {
    this.left = stock.slice();
    this.onSale = indexesOf(offer.offered);
    this.members = membersOf(offer).sort((a, b) => costOf(market, a) - costOf(market, b));
  }

  restock(): void {
    this.left.set(this.stock);
    this.profit = 0;
  }

  /** Serves a shopper to whom the products, and leaving, are worth these amounts. */
  serve(values: Float64Array, valueOfLeaving: number): void {
    const { market, left } = this;
    let surplus = valueOfLeaving;
    let choice = NOTHING;
    for (const product of this.onSale) {
      if (left[product] === 0 || values[product] - market.prices[product] <= surplus) continue;
      surplus = values[product] - market.prices[product];
      choice = product;
    }
    const { opaquePrice } = this.offer;
    if (opaquePrice !== null && this.prefersOpaque(values, opaquePrice, surplus)) {
      const member = this.fullestMember();
      this.sell(member, opaquePrice - (market.opaqueCost ?? costOf(market, member)));
    } else if (choice !== NOTHING) {
      this.sell(choice, market.prices[choice] - costOf(market, choice));
    }
  }

  /** The pool is its open members. With one left there is no mystery, unless it never had more. */
  private prefersOpaque(values: Float64Array, opaquePrice: number, surplus: number): boolean {
    let open = 0;
    let failures = 0;
    for (const member of this.members) {
      if (this.left[member] === 0) continue;
      open++;
      if (values[member] - opaquePrice < surplus) failures++;
    }
    return open >= Math.min(2, this.members.length) && failures < rankIn(this.market, open);
  }

  private fullestMember(): number {
    return this.members.reduce((fullest, member) => (this.left[member] > this.left[fullest] ? member : fullest));
  }

  private sell(product: number, margin: number): void {
    this.left[product]--;
    this.profit += margin;
  }
}
