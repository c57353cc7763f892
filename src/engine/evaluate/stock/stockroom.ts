import { type Flags, indexesOf } from "../../model/choice-model";
import { doublesOf, zeros } from "../../numerics/statistics";
import { ChoiceCache, type Choices } from "./choice-cache";
import { isMystery, memberToFill, reserveFor } from "./spare";

/** What the rules of a selling period need to know of the products. */
export interface Supply {
  readonly prices: readonly number[];
  /** Today's prices, which say what is an upgrade of what. A markdown on one colour does not make the others better. */
  readonly ranks: readonly number[];
  readonly costs: readonly number[];
  /** Whole units. An unlimited product has a number too large to run out. */
  readonly stock: readonly number[];
  /** Each product's share of shoppers under today's offer. Stock is reserved for those buyers. */
  readonly reserved: readonly number[];
  readonly upgrades: boolean;
  /** True where an opaque order costs the same whichever member fills it. */
  readonly hasOrderCost: boolean;
}

/** An offer but for its list prices. Offers come in many shapes, and V8 would compile the simulation again for each. */
export class OfferTerms {
  /** Indexes of products. The pool is empty, and the price 0, without an opaque product. */
  readonly offered: readonly number[];
  readonly pool: readonly number[];
  readonly opaquePrice: number = NaN;

  constructor(offered: Flags, pool: Flags | undefined, opaquePrice: number) {
    this.offered = indexesOf(offered);
    this.pool = pool ? indexesOf(pool) : [];
    this.opaquePrice = pool ? opaquePrice : 0;
  }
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

const ROUNDING = 1e-9;

/** One offer's stock through a selling period, with the rules for what is on sale and what is delivered (docs/planning.md). */
export class Stockroom {
  readonly left: number[];
  readonly onSale: boolean[];
  /** The cost of filling an opaque order from each product. All 0 where every order costs the same. */
  readonly fillCosts: readonly number[];
  choices: Choices;
  /** The shoppers still to come. Whoever plays the period sets it, which unlike an argument allocates nothing. */
  toCome = NaN;
  /** Whether a sold-out product could be upgraded, in which case the state can change without any sale. */
  mayUpgrade = false;
  /** If set, it counts the shoppers who meet each state, over all periods. */
  met: Map<Choices, number> | undefined = undefined;
  private toComeAtLastChange = NaN;
  private readonly pool: readonly number[];
  /** The products on offer, by rising rank where there are upgrades. */
  private readonly ladder: readonly number[];
  /** Sold-out products below this rank are on sale. */
  private upgradesBelow = -Infinity;
  /** That rank holds while more shoppers than `holdsUntil` are to come, and `source` has `sourceNeeds` units left. */
  private holdsUntil = Infinity;
  private source = 0;
  private sourceNeeds = Infinity;
  private readonly spares: number[];
  private readonly opening: { choices: Choices; upgradesBelow: number; mayUpgrade: boolean };
  private readonly openStates: Map<number, Choices>;

  constructor(
    readonly supply: Supply,
    private readonly cache: ChoiceCache,
    private readonly terms: OfferTerms,
    private readonly shoppers: number,
  ) {
    const { stock, ranks, costs, upgrades, hasOrderCost } = supply;
    this.left = doublesOf(stock);
    this.spares = zeros(stock.length);
    this.onSale = new Array<boolean>(stock.length);
    for (let product = 0; product < stock.length; product++) this.onSale[product] = false;
    this.fillCosts = hasOrderCost ? zeros(costs.length) : costs;
    this.pool = risingBy(terms.pool.slice(), this.fillCosts);
    this.ladder = upgrades ? risingBy(terms.offered.slice(), ranks) : terms.offered;
    this.openStates = terms.pool.length > 0 ? cache.statesAt(terms.opaquePrice) : cache.plain;
    this.toCome = shoppers;
    this.choices = this.state();
    const { choices, upgradesBelow, mayUpgrade } = this;
    this.opening = { choices, upgradesBelow, mayUpgrade };
  }

  open(): void {
    const { left, onSale, ladder, opening } = this;
    const { stock, ranks } = this.supply;
    for (let product = 0; product < left.length; product++) left[product] = stock[product];
    for (let rung = 0; rung < ladder.length; rung++) {
      const product = ladder[rung];
      onSale[product] = left[product] > 0 || ranks[product] < opening.upgradesBelow;
    }
    this.toCome = this.toComeAtLastChange = this.shoppers;
    this.choices = opening.choices;
    this.upgradesBelow = opening.upgradesBelow;
    this.mayUpgrade = opening.mayUpgrade;
    this.holdsUntil = Infinity;
  }

  close(tally: Tally, orders: number): void {
    const { left, supply } = this;
    for (let product = 0; product < left.length; product++)
      tally.used[product] += supply.stock[product] - left[product];
    tally.orders.push(orders);
    this.toCome = 0;
    this.leaveState();
  }

  /** For a flow, whose noise can also add to the stock. */
  jumpTo(toCome: number): void {
    this.toCome = toCome;
    this.holdsUntil = Infinity;
  }

  /** What a product has beyond the needs of its own buyers among the shoppers still to come. */
  spare(product: number, toCome = this.toCome): number {
    return this.left[product] - reserveFor(this.supply.reserved[product] * toCome);
  }

  /** Call it when one product has just sold out. */
  closeProduct(product: number): void {
    const { choices, left, supply } = this;
    if (supply.upgrades) return this.review();
    this.leaveState();
    this.onSale[product] = false;
    this.choices = (choices.after ??= new Array<Choices | undefined>(left.length))[product] ??= this.state();
  }

  /** Call it when several products may have sold out. */
  review(): void {
    this.leaveState();
    this.choices = this.state();
  }

  /** Opens or closes sold-out products as the spare of dearer ones comes and goes. */
  reviewUpgrades(): void {
    if (this.upgradesHoldAt(this.toCome)) return;
    const before = this.upgradesBelow;
    this.findUpgrades();
    if (this.upgradesBelow !== before) this.review();
  }

  /** Whether the same sold-out products are sure to be on sale with so many shoppers to come. */
  upgradesHoldAt(toCome: number): boolean {
    return toCome > this.holdsUntil && this.left[this.source] >= this.sourceNeeds;
  }

  /** The dearer product that fills a sale of a sold-out one. */
  upgradeFor(product: number): number {
    // As `upgradeOf`, but the ladder's order saves working out most of the spares.
    const { ladder, left } = this;
    const { ranks } = this.supply;
    for (let rung = 0; rung < ladder.length; rung++) {
      const other = ladder[rung];
      if (ranks[other] > ranks[product] && left[other] >= 1 && this.spare(other) >= 1) return other;
    }
    return -1;
  }

  memberToDeliver(): number {
    const { members } = this.choices;
    for (let at = 0; at < members.length; at++) this.spares[members[at]] = this.spare(members[at]);
    return memberToFill(members, members.length, this.fillCosts, this.spares);
  }

  private leaveState(): void {
    const { met, choices, toCome } = this;
    met?.set(choices, (met.get(choices) ?? 0) + this.toComeAtLastChange - toCome);
    this.toComeAtLastChange = toCome;
  }

  /** Finds the dearest product with a spare, and how long it is sure to stay that. */
  private findUpgrades(): void {
    const { ladder, left, toCome } = this;
    const { ranks, reserved } = this.supply;
    let holdsUntil = -1;
    this.upgradesBelow = this.sourceNeeds = -Infinity;
    for (let rung = ladder.length - 1; rung >= 0; rung--) {
      const product = ladder[rung];
      if (left[product] < 1) continue;
      const reserve = reserveFor(reserved[product] * toCome);
      if (left[product] - reserve >= 1) {
        this.upgradesBelow = ranks[product];
        this.source = product;
        this.sourceNeeds = reserve + 1 + ROUNDING;
        break;
      }
      // A reserve shrinks no faster than the number of shoppers to come.
      const until = ((left[product] - 1) * toCome) / reserve;
      if (until > holdsUntil) holdsUntil = until;
    }
    this.holdsUntil = holdsUntil * (1 + ROUNDING);
  }

  /** Works out what is on sale from the stock that is left. */
  private state(): Choices {
    const { left, onSale, pool, ladder, cache } = this;
    const { ranks, upgrades } = this.supply;
    if (upgrades && !this.upgradesHoldAt(this.toCome)) this.findUpgrades();
    const { saleKeys, poolKeys } = cache;
    let key = 0;
    let isAnySoldOut = false;
    for (let rung = 0; rung < ladder.length; rung++) {
      const product = ladder[rung];
      const isLeft = left[product] > 0;
      if (!isLeft) isAnySoldOut = true;
      if ((onSale[product] = isLeft || ranks[product] < this.upgradesBelow)) key += saleKeys[product];
    }
    this.mayUpgrade = upgrades && isAnySoldOut;

    let open = 0;
    let poolKey = 0;
    for (let at = 0; at < pool.length; at++) {
      if (left[pool[at]] <= 0) continue;
      open++;
      poolKey += poolKeys[pool[at]];
    }
    if (open === 0 || !isMystery(open, pool.length)) return cache.plain.get(key) ?? cache.addPlain(key, onSale);
    return this.openStates.get(key + poolKey) ?? this.newState(key + poolKey);
  }

  /** Apart from `state`, which would otherwise allocate for these closures on every call. */
  private newState(key: number): Choices {
    const { left, onSale } = this;
    const { opaquePrice } = this.terms;
    const members = this.pool.filter((member) => left[member] > 0);
    const pool = onSale.map(() => false);
    for (const member of members) pool[member] = true;
    return this.cache.add(this.openStates, key, { offered: onSale, pool, opaquePrice }, members);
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
