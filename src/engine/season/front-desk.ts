// Sells a season to one shopper after another, by the rules for stays in docs/planning.md.
import { isMystery, memberToFill, reserveFor, upgradeOf } from "../evaluate/stock/spare";
import { LIMITS } from "../model/model-error";
import { PER_DRAW } from "../numerics/random";
import { zeros } from "../numerics/statistics";
import type { House, Terms } from "./house";
import { type Details, type Ledger, NO_PRODUCT } from "./ledger";
import { type Crowd, DRAW, type Request } from "./shoppers";

const NOTHING = NO_PRODUCT;
const ROUNDING = 1e-7;
/** The flag bit, above the products' bits, that says the night's allotment is sold. */
const ALLOTTED = 1 << LIMITS.productsWithStays;
const LEAST_PART = 0.15;

/** A lookup table for exponential draws, since computing the logarithm would take a tenth of the total time. */
const TABLE_BITS = 12;
const EXPONENTIALS = Float64Array.from({ length: 2 ** TABLE_BITS }, (_, at) => -Math.log((at + 0.5) / 2 ** TABLE_BITS));

/**
 * Simulates the sales of one season. With `isSmooth`, a shopper buys a fraction of an opaque unit, equal to the chance
 * of buying it. That keeps the noise of demand but removes most of the noise between two plans, which is what a search
 * needs. Smooth results are never reported.
 */
export class FrontDesk {
  private readonly width: number;
  private readonly left: Float64Array;
  private readonly reserved: Float64Array;
  private readonly everything: number;
  private readonly leastPart: number;
  /** By night: a bit for each product that is sold out, the opaque orders so far, and the shoppers still to come. */
  private readonly blocked: Int32Array;
  private readonly blockedAtStart: Int32Array;
  private readonly orders: Float64Array;
  private readonly toCome: Float64Array;
  /** Scratch space for the shopper being served. */
  private readonly spares: number[];
  private readonly members: Int32Array;
  private readonly failures: Float64Array;
  private firstDraw = 0;
  private run = 0;

  constructor(
    private readonly house: House,
    private readonly crowd: Crowd,
    private readonly terms: Terms,
    isSmooth: boolean,
    private readonly ledger: Ledger,
    private readonly details?: Details,
  ) {
    const { length } = terms.plan;
    this.width = house.width;
    this.left = new Float64Array(house.stock.length);
    this.reserved = crowd.shoppers.reservedUnder(terms);
    this.everything = 2 ** house.width - 1;
    this.leastPart = isSmooth ? LEAST_PART : 1;
    this.blocked = new Int32Array(length);
    this.blockedAtStart = new Int32Array(length);
    for (let night = 0; night < length; night++) {
      let blocked = terms.allotments[night] > ROUNDING ? 0 : ALLOTTED;
      for (let product = 0; product < house.width; product++)
        if (house.stock[night * house.width + product] <= 0) blocked |= 1 << product;
      this.blockedAtStart[night] = blocked;
    }
    this.orders = new Float64Array(length);
    this.toCome = new Float64Array(length);
    this.spares = zeros(house.width);
    this.members = new Int32Array(house.width);
    this.failures = new Float64Array(house.width);
  }

  play(run: number): void {
    const { left, orders, toCome, terms, ledger } = this;
    const { stock } = this.house;
    left.set(stock);
    this.blocked.set(this.blockedAtStart);
    orders.fill(0);
    toCome.set(this.crowd.wanting[run]);
    this.run = run;

    const requests = this.crowd.requests[run];
    for (let at = 0; at < requests.length; at++) {
      const request = requests[at];
      if (!request) continue;
      if (request.terms !== terms) request.meet(terms);
      this.firstDraw = DRAW.count * at;
      // One loop does both, since the processor guesses wrong where each loop over a stay ends.
      let blocked = 0;
      for (let night = request.arrival; night < request.end; night++) {
        toCome[night]--;
        blocked |= this.blocked[night];
      }
      for (let part = 1; (part = this.serve(request, part, blocked)) > ROUNDING;)
        for (let night = request.arrival; night < request.end; night++) blocked |= this.blocked[night];
    }

    ledger.runs++;
    for (let cell = 0; cell < left.length; cell++) ledger.used[cell] += stock[cell] - left[cell];
    this.details?.orders.forEach((counts, night) => counts.push(orders[night]));
  }

  private draw(kind: number): number {
    return (this.crowd.draws.at(this.firstDraw + kind, this.run) + 0.5) * PER_DRAW;
  }

  /** Serves a fraction of a shopper. Returns the fraction left unserved because a product ran out on the way. */
  private serve(request: Request, part: number, blocked: number): number {
    const { offered } = request;
    const inStock = offered & ~blocked;
    const count = blocked & ALLOTTED ? 0 : this.findMembers(request, request.pool & inStock);
    let choice = request.isFlexible
      ? NOTHING
      : this.choose(request, -1, request.allWeights, request.leaving, DRAW.first);
    if (count === 0 && !request.isFlexible) {
      if (choice === NOTHING) return 0;
      if ((inStock >> choice) & 1) return this.deliver(request, choice, choice, part, NOTHING, 0);
    }

    const hasUpgrades = this.house.upgrades && inStock !== offered;
    const onSale = hasUpgrades ? this.withUpgrades(request, inStock) : inStock;
    let chance = 0;
    if (request.isFlexible) {
      const lowest = lowestOf(request, onSale);
      if (this.buysAt(request, lowest)) choice = this.cheapest(request, onSale, lowest);
      if (count > 0 && request.opaquePrice <= lowest && this.buysAt(request, request.opaquePrice)) chance = 1;
    } else {
      const total = onSale === this.everything ? request.allWeights : request.leaving + weightOf(request, onSale);
      if (choice !== NOTHING && !((onSale >> choice) & 1))
        choice = this.choose(request, onSale, total, request.leaving, DRAW.second);
      if (count > 0) chance = this.chanceOfSwitching(request, count, choice, total);
      // Even a smooth run rounds a small chance at random, which saves most of its work and adds little noise.
      if (chance > 0 && chance < this.leastPart)
        chance = this.draw(DRAW.switching) * this.leastPart < chance ? this.leastPart : 0;
    }

    if (chance > 0 && !hasUpgrades) this.findSpares(request, request.pool & inStock);
    const filler = chance > 0 ? memberToFill(this.members, count, request.fillCosts, this.spares) : NOTHING;
    if (choice === NOTHING || chance === 1)
      return chance > 0 ? this.deliver(request, choice, NOTHING, part, filler, chance) : 0;
    const given = (inStock >> choice) & 1 ? choice : upgradeOf(choice, request.todaysPrices, this.spares);
    return this.deliver(request, choice, given, part, filler, chance);
  }

  /** Puts the pool's in-stock members in `members` and returns their count, or 0 if the opaque product is off sale. */
  private findMembers({ poolSize }: Request, pool: number): number {
    let count = 0;
    for (let rest = pool; rest !== 0; rest &= rest - 1) this.members[count++] = firstOf(rest);
    return isMystery(count, poolSize) ? count : 0;
  }

  /**
   * Books a fraction `part` of a shopper: the share `chance` of it as an opaque order filled by `filler`, and the rest
   * as the product `given`. Returns the fraction for which stock or allotment ran out.
   */
  private deliver(
    request: Request,
    choice: number,
    given: number,
    part: number,
    filler: number,
    chance: number,
  ): number {
    const { arrival, end } = request;
    const { left, width, ledger, orders } = this;
    const { allotments } = this.terms;
    const opaque = part * chance;
    const own = given === NOTHING ? 0 : part - opaque;
    let served = 1;
    for (let night = arrival; night < end; night++) {
      const forOwn = own > 0 ? left[night * width + given] : 1;
      if (forOwn < served * own) served = forOwn / own;
      if (opaque === 0) continue;
      const stock = left[night * width + filler];
      const needed = filler === given ? part : opaque;
      if (stock < served * needed) served = stock / needed;
      if (allotments[night] - orders[night] < served * opaque) served = (allotments[night] - orders[night]) / opaque;
    }
    for (let night = arrival; night < end; night++) {
      if (own > 0) {
        this.take(night, given, served * own);
        ledger.sold[night * width + choice] += served * own;
      }
      if (opaque > 0) {
        this.take(night, filler, served * opaque);
        ledger.filled[night * width + filler] += served * opaque;
        if ((orders[night] += served * opaque) > allotments[night] - ROUNDING) this.blocked[night] |= ALLOTTED;
      }
    }
    this.details?.add(request, choice, served * own, served * opaque);
    return part * (1 - served);
  }

  /** Draws one product from the bit set `among`, or no purchase, in proportion to their weights. */
  private choose({ weights }: Request, among: number, total: number, leaving: number, kind: number): number {
    let rest = this.draw(kind) * total - leaving;
    if (rest < 0) return NOTHING;
    // Without a branch, which the processor would guess wrong for a random draw.
    let passed = 0;
    for (let product = 0; product < weights.length; product++)
      passed += Number((rest -= weights[product] * ((among >> product) & 1)) >= 0);
    return passed < weights.length ? passed : NOTHING;
  }

  private buysAt({ valuation, scale }: Request, price: number): boolean {
    return this.draw(DRAW.first) * (1 + Math.exp((price - valuation) / scale)) < 1;
  }

  private cheapest(request: Request, onSale: number, lowest: number): number {
    let among = 0;
    for (let product = 0; onSale >> product; product++) if (request.prices[product] === lowest) among |= 1 << product;
    return this.choose(request, among & onSale, weightOf(request, among & onSale), 0, DRAW.second);
  }

  /** docs/model.md eq. (2) at one drawn u: the chance that fewer than k members fail. */
  private chanceOfSwitching(request: Request, count: number, choice: number, total: number): number {
    const { members, failures } = this;
    const { rates, prices, opaquePrice } = request;
    const u = EXPONENTIALS[(this.draw(DRAW.keenness) * EXPONENTIALS.length) | 0] / total;
    const rank = request.k < count ? request.k : count;
    if (rank === 1 && this.isSureToStay(request, count, choice, u)) return 0;
    failures[0] = 1;
    for (let failed = 1; failed < rank; failed++) failures[failed] = 0;
    for (let at = 0; at < count; at++) {
      const member = members[at];
      if (member === choice && prices[member] >= opaquePrice) continue;
      const fails = Math.exp(-rates[member] * u);
      for (let failed = rank - 1; failed > 0; failed--)
        failures[failed] += fails * (failures[failed - 1] - failures[failed]);
      failures[0] *= 1 - fails;
    }
    let chance = 0;
    for (let failed = 0; failed < rank; failed++) chance += failures[failed];
    return chance < 1 ? chance : 1;
  }

  /** Most chances are rounded to 0, and 1 − e^(−x) ≤ x tells most of those without an exponential. */
  private isSureToStay({ rates, prices, opaquePrice }: Request, count: number, choice: number, u: number): boolean {
    let most = 1;
    for (let at = 0; at < count; at++) {
      const member = this.members[at];
      if (member !== choice || prices[member] < opaquePrice) most *= Math.min(1, rates[member] * u);
    }
    return most < this.draw(DRAW.switching) * this.leastPart;
  }

  /** The products in stock, and those that are sold out while a dearer one has a spare. */
  private withUpgrades(request: Request, inStock: number): number {
    const { todaysPrices: prices, offered } = request;
    this.findSpares(request, inStock);
    let highest = -Infinity;
    for (let product = 0; product < prices.length; product++)
      if (this.spares[product] >= 1 && prices[product] > highest) highest = prices[product];
    let onSale = inStock;
    for (let product = 0; product < prices.length; product++) if (prices[product] < highest) onSale |= 1 << product;
    return onSale & offered;
  }

  /** Sets `spares` to each product's smallest spare over the stay's nights. A fraction of a unit counts as one. */
  private findSpares({ arrival, end }: Request, products: number): void {
    const { left, reserved, toCome, width, spares } = this;
    for (let product = 0; product < width; product++) spares[product] = -Infinity;
    for (let rest = products; rest !== 0; rest &= rest - 1) {
      const product = firstOf(rest);
      let least = Infinity;
      for (let night = arrival; night < end; night++) {
        const cell = night * width + product;
        const spare = Math.ceil(left[cell]) - reserveFor(reserved[cell] * toCome[night]);
        if (spare < least) least = spare;
      }
      spares[product] = least;
    }
  }

  private take(night: number, product: number, units: number): void {
    if ((this.left[night * this.width + product] -= units) > ROUNDING) return;
    this.left[night * this.width + product] = 0;
    this.blocked[night] |= 1 << product;
  }
}

function weightOf({ weights }: Request, products: number): number {
  let sum = 0;
  for (let product = 0; products >> product; product++) if ((products >> product) & 1) sum += weights[product];
  return sum;
}

function lowestOf({ prices }: Request, products: number): number {
  let lowest = Infinity;
  for (let rest = products; rest !== 0; rest &= rest - 1) lowest = Math.min(lowest, prices[firstOf(rest)]);
  return lowest;
}

/** The index of the lowest set bit, which is the first product of the set. */
function firstOf(products: number): number {
  return 31 - Math.clz32(products & -products);
}
