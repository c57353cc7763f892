import { indexesOf } from "../../model/choice-model";
import { type Offer, poolMembers } from "../../model/problem";
import { doublesOf, zeros } from "../../numerics/statistics";
import { ChoiceCache, type Choices } from "./choice-cache";
import { isMystery, memberToFill, reserveFor } from "./spare";

/** What the rules of a selling period need to know of the products. */
export interface Supply {
  readonly prices: readonly number[];
  readonly costs: readonly number[];
  /** Whole units. An unlimited product has a number too large to run out. */
  readonly stock: readonly number[];
  /** Each product's share of shoppers under today's offer. Stock is reserved for those buyers. */
  readonly reserved: readonly number[];
  readonly upgrades: boolean;
  /** True where an opaque order costs the same whichever member fills it. */
  readonly hasOrderCost: boolean;
}

/** Units, summed over the periods played. */
export interface Tally {
  /** Units sold at each product's own list price. */
  readonly sold: number[];
  /** Opaque orders by what the buyer would have taken, the last being nothing. */
  readonly switched: number[];
  readonly filled: number[];
  readonly used: number[];
  /** The opaque orders of each period. */
  readonly orders: number[];
}

export function emptyTally(products: number): Tally {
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
  /** The cost of filling an opaque order from each product. All 0 where every order costs the same. */
  readonly fillCosts: readonly number[];
  choices: Choices;
  /** Whether a sold-out product could be upgraded, in which case the state can change without any sale. */
  mayUpgrade = false;
  /** If set, it counts the shoppers who meet each state, over all periods. */
  met?: Map<Choices, number>;
  private toComeAtLastChange = 0;
  private readonly pool: readonly number[];
  /** The products on offer by rising price, where there are upgrades. */
  private readonly ladder: readonly number[];
  /** Sold-out products below this price are on sale. */
  private upgradesBelow = -Infinity;
  private readonly spares: number[];
  private readonly opening: { choices: Choices; upgradesBelow: number; mayUpgrade: boolean };
  private readonly states: Readonly<Record<"open" | "closed", Map<number, Choices>>>;

  constructor(
    readonly supply: Supply,
    private readonly cache: ChoiceCache,
    private readonly offer: Offer,
    private readonly shoppers: number,
  ) {
    const { stock, prices, costs, upgrades, hasOrderCost } = supply;
    this.left = doublesOf(stock);
    this.spares = zeros(stock.length);
    this.onSale = new Array<boolean>(stock.length);
    for (let product = 0; product < stock.length; product++) this.onSale[product] = offer.offered[product];
    this.fillCosts = hasOrderCost ? zeros(costs.length) : costs;
    this.pool = risingBy(poolMembers(offer), this.fillCosts);
    this.ladder = upgrades ? risingBy(indexesOf(offer.offered), prices) : [];
    this.states = { open: cache.statesAt(offer.opaque?.price ?? null), closed: cache.statesAt(null) };
    this.choices = this.stateAt(shoppers);
    const { choices, upgradesBelow, mayUpgrade } = this;
    this.opening = { choices, upgradesBelow, mayUpgrade };
  }

  open(): void {
    const { left, onSale, supply, offer, opening } = this;
    for (let product = 0; product < left.length; product++) {
      left[product] = supply.stock[product];
      onSale[product] = offer.offered[product] && (left[product] > 0 || supply.prices[product] < opening.upgradesBelow);
    }
    this.toComeAtLastChange = this.shoppers;
    this.choices = opening.choices;
    this.upgradesBelow = opening.upgradesBelow;
    this.mayUpgrade = opening.mayUpgrade;
  }

  close(tally: Tally, orders: number): void {
    const { left, supply } = this;
    for (let product = 0; product < left.length; product++)
      tally.used[product] += supply.stock[product] - left[product];
    tally.orders.push(orders);
    this.leaveState(0);
  }

  /** What a product has beyond the needs of its own buyers among the shoppers still to come. */
  spare(product: number, toCome: number): number {
    return this.left[product] - reserveFor(this.supply.reserved[product] * toCome);
  }

  /** Call it when one product has just sold out. */
  closeProduct(product: number, toCome: number): void {
    const { choices, left, supply } = this;
    this.leaveState(toCome);
    this.onSale[product] = false;
    if (supply.upgrades) this.choices = this.stateAt(toCome);
    else
      this.choices = (choices.after ??= new Array<Choices | undefined>(left.length))[product] ??= this.stateAt(toCome);
  }

  /** Call it when several products may have sold out. */
  review(toCome: number): void {
    this.leaveState(toCome);
    this.choices = this.stateAt(toCome);
  }

  /** Opens or closes sold-out products as the spare of dearer ones comes and goes. */
  reviewUpgrades(toCome: number): void {
    if (this.highestPriceWithSpare(toCome) !== this.upgradesBelow) this.review(toCome);
  }

  /** The dearer product that fills a sale of a sold-out one. */
  upgradeFor(product: number, toCome: number): number {
    // As `upgradeOf`, but the ladder's order saves working out most of the spares.
    const {
      ladder,
      supply: { prices },
    } = this;
    for (let rung = 0; rung < ladder.length; rung++) {
      const other = ladder[rung];
      if (prices[other] > prices[product] && this.hasSpare(other, toCome)) return other;
    }
    return -1;
  }

  memberToDeliver(toCome: number): number {
    const { members } = this.choices;
    return memberToFill(members, members.length, this.fillCosts, this.sparesOf(members, toCome));
  }

  private hasSpare(product: number, toCome: number): boolean {
    return this.left[product] >= 1 && this.spare(product, toCome) >= 1;
  }

  private sparesOf(products: readonly number[], toCome: number): number[] {
    for (const product of products) this.spares[product] = this.spare(product, toCome);
    return this.spares;
  }

  private leaveState(toCome: number): void {
    const { met, choices } = this;
    met?.set(choices, (met.get(choices) ?? 0) + this.toComeAtLastChange - toCome);
    this.toComeAtLastChange = toCome;
  }

  private highestPriceWithSpare(toCome: number): number {
    const { ladder } = this;
    for (let rung = ladder.length - 1; rung >= 0; rung--) {
      if (this.hasSpare(ladder[rung], toCome)) return this.supply.prices[ladder[rung]];
    }
    return -Infinity;
  }

  /** Works out what is on sale from the stock that is left. */
  private stateAt(toCome: number): Choices {
    const { left, onSale, pool, cache, offer, supply } = this;
    this.upgradesBelow = this.highestPriceWithSpare(toCome);
    this.mayUpgrade = false;
    let key = 0;
    for (let product = 0; product < left.length; product++) {
      if (!offer.offered[product]) continue;
      onSale[product] = left[product] > 0 || supply.prices[product] < this.upgradesBelow;
      if (onSale[product]) key += cache.saleKeys[product];
      if (left[product] <= 0 && supply.upgrades) this.mayUpgrade = true;
    }

    let open = 0;
    for (const member of pool) if (left[member] > 0) open++;
    const opaque = isMystery(open, pool.length) ? offer.opaque : null;
    if (opaque) for (const member of pool) if (left[member] > 0) key += cache.poolKeys[member];
    const states = opaque ? this.states.open : this.states.closed;
    return states.get(key) ?? this.newState(states, key, opaque);
  }

  /** Apart from `stateAt`, which would otherwise allocate for these closures on every call. */
  private newState(states: Map<number, Choices>, key: number, opaque: Offer["opaque"]): Choices {
    const { left, onSale, pool, cache } = this;
    if (!opaque) return cache.add(states, key, { offered: onSale, pool: [], opaquePrice: null });
    const members = pool.filter((member) => left[member] > 0);
    const flags = opaque.pool.map((flag, product) => flag && left[product] > 0);
    return cache.add(states, key, { offered: onSale, pool: flags, opaquePrice: opaque.price }, members);
  }
}

/** Sorts in place, with ties in their order. By insertion, since there are few and they are mostly in order already. */
function risingBy(products: number[], amounts: readonly number[]): number[] {
  for (let next = 1; next < products.length; next++) {
    const product = products[next];
    let place = next;
    for (; place > 0 && amounts[products[place - 1]] > amounts[product]; place--) products[place] = products[place - 1];
    products[place] = product;
  }
  return products;
}
