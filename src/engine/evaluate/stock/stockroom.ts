import { indexesOf } from "../../model/market";
import { type Offer, poolMembers } from "../../model/problem";
import { ChoiceCache, type Choices } from "./choices";

/** What the rules of a selling period need to know of the products. */
export interface Supply {
  readonly prices: readonly number[];
  readonly costs: readonly number[];
  /** Whole units. No limit is a number that cannot run out. */
  readonly stock: readonly number[];
  /** The share of today's shoppers that each product keeps its stock for. */
  readonly reserved: readonly number[];
  readonly upgrades: boolean;
  /** True where an opaque order costs the same whichever member fills it. */
  readonly hasOrderCost: boolean;
}

/** Units, summed over the periods played. */
export interface Tally {
  /** Under each product's own name. */
  readonly sold: number[];
  /** Opaque orders by what the buyer would have taken, the last being nothing. */
  readonly switched: number[];
  readonly filled: number[];
  readonly used: number[];
  /** The opaque orders of each period. */
  readonly orders: number[];
}

export function emptyTally(products: number): Tally {
  const zeros = (length: number): number[] => Array<number>(length).fill(0);
  return {
    sold: zeros(products),
    switched: zeros(products + 1),
    filled: zeros(products),
    used: zeros(products),
    orders: [],
  };
}

/** One offer's stock through a selling period, with the rules for what is on sale and what is delivered (docs/planning.md). */
export class Stockroom {
  readonly left: number[];
  readonly onSale: boolean[];
  /** The members that have stock, the cheapest to deliver first. Empty once the opaque product has closed. */
  readonly members: number[] = [];
  /** What it costs to fill an opaque order from each product, as far as that tells them apart. */
  readonly fillCosts: readonly number[];
  choices!: Choices;
  /** Whether some product that is sold out could be filled from a dearer one, so that time alone may change things. */
  mayUpgrade = false;
  private readonly pool: readonly number[];
  /** The products on offer by rising price, where there are upgrades. */
  private readonly ladder: readonly number[];
  /** Sold-out products below this price are on sale. */
  private upgradesBelow = -Infinity;

  constructor(
    readonly supply: Supply,
    private readonly cache: ChoiceCache,
    private readonly offer: Offer,
  ) {
    const { stock, prices, costs, upgrades, hasOrderCost } = supply;
    this.left = stock.slice();
    this.onSale = offer.offered.slice();
    this.fillCosts = hasOrderCost ? costs.map(() => 0) : costs;
    this.pool = poolMembers(offer).sort((a, b) => this.fillCosts[a] - this.fillCosts[b]);
    this.ladder = upgrades ? indexesOf(offer.offered).sort((a, b) => prices[a] - prices[b]) : [];
  }

  open(shoppers: number): void {
    const { left, supply } = this;
    for (let product = 0; product < left.length; product++) left[product] = supply.stock[product];
    this.review(shoppers);
  }

  close(tally: Tally, orders: number): void {
    const { left, supply } = this;
    for (let product = 0; product < left.length; product++)
      tally.used[product] += supply.stock[product] - left[product];
    tally.orders.push(orders);
  }

  /** What a product has beyond the needs of its own buyers among the shoppers still to come. */
  spare(product: number, toCome: number): number {
    const expected = this.supply.reserved[product] * toCome;
    return this.left[product] - expected - Math.sqrt(expected);
  }

  /** Works out what is on sale. Call it when a product has sold out. */
  review(toCome: number): void {
    const { left, onSale, members, pool, cache, offer, supply } = this;
    this.upgradesBelow = this.highestPriceWithSpare(toCome);
    this.mayUpgrade = false;
    let key = 0;
    for (let product = 0; product < left.length; product++) {
      if (!offer.offered[product]) continue;
      onSale[product] = left[product] > 0 || supply.prices[product] < this.upgradesBelow;
      if (onSale[product]) key += cache.saleKeys[product];
      if (left[product] <= 0 && supply.upgrades) this.mayUpgrade = true;
    }

    members.length = 0;
    for (const member of pool) if (left[member] > 0) members.push(member);
    // With one member left there is no mystery, unless it never had more.
    if (members.length < Math.min(2, pool.length)) members.length = 0;
    for (const member of members) key += cache.poolKeys[member];
    const price = offer.opaque && members.length > 0 ? offer.opaque.price : null;
    this.choices =
      cache.known(key, price) ?? cache.add(key, onSale, price === null ? null : { pool: this.poolFlags(), price });
  }

  /** Opens or closes sold-out products as the spare of dearer ones comes and goes. */
  reviewUpgrades(toCome: number): void {
    if (this.highestPriceWithSpare(toCome) !== this.upgradesBelow) this.review(toCome);
  }

  /** The lowest-priced dearer product with a spare, for a sold-out product that is on sale. */
  upgradeFor(product: number, toCome: number): number {
    const { prices } = this.supply;
    return this.ladder.find((other) => prices[other] > prices[product] && this.spare(other, toCome) >= 1) as number;
  }

  /** The cheapest to deliver among the members with a spare, the most spare among equals, and else the most spare. */
  memberToDeliver(toCome: number): number {
    const { members, fillCosts } = this;
    let [best, mostSpare] = [members[0], -Infinity];
    for (const member of members) {
      if (mostSpare >= 1 && fillCosts[member] > fillCosts[best]) break;
      const spare = this.spare(member, toCome);
      if (spare <= mostSpare) continue;
      best = member;
      mostSpare = spare;
    }
    return best;
  }

  private highestPriceWithSpare(toCome: number): number {
    const { ladder } = this;
    for (let rung = ladder.length - 1; rung >= 0; rung--) {
      if (this.spare(ladder[rung], toCome) >= 1) return this.supply.prices[ladder[rung]];
    }
    return -Infinity;
  }

  private poolFlags(): boolean[] {
    const flags = this.left.map(() => false);
    for (const member of this.members) flags[member] = true;
    return flags;
  }
}
