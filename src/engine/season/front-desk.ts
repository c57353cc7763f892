// Sells a season to one shopper after another, by the rules for stays in docs/planning.md.
import { isMystery, memberToFill, reserveFor, upgradeOf } from "../evaluate/stock/spare";
import { DRAWS } from "../numerics/random";
import { zeros } from "../numerics/statistics";
import type { House, Terms } from "./house";
import { type Crowd, DRAW, type Request } from "./shoppers";

/** Lots, summed over the runs. Each table has a cell for each night and product. */
export class Ledger {
  runs = 0;
  /** Under each product's own name. */
  readonly sold: Float64Array;
  readonly filled: Float64Array;
  readonly used: Float64Array;

  constructor(house: House) {
    this.sold = new Float64Array(house.stock.length);
    this.filled = new Float64Array(house.stock.length);
    this.used = new Float64Array(house.stock.length);
  }
}

/** What only a report needs. */
export class Details {
  /** By type: its part of `sold`, its opaque orders by what the buyer would have taken, and by night those of new buyers. */
  readonly types: readonly Record<"sold" | "switched" | "gained", Float64Array>[];
  /** By night: the opaque orders for more than one night, and all those of each run. */
  readonly longer: Float64Array;
  readonly orders: number[][];

  constructor({ season: { nights, typeCount }, stock }: House) {
    this.types = Array.from({ length: typeCount }, () => ({
      sold: new Float64Array(stock.length),
      switched: new Float64Array(stock.length),
      gained: new Float64Array(nights.length),
    }));
    this.longer = new Float64Array(nights.length);
    this.orders = nights.map(() => []);
  }
}

const NOTHING = -1;
const ROUNDING = 1e-7;

/**
 * With `isSmooth`, a shopper takes the opaque product in part, by the chance that they would. That keeps the noise of
 * demand and drops most of the noise between two plans, which is what a search needs. It is never reported.
 */
export class FrontDesk {
  private readonly width: number;
  private readonly left: Float64Array;
  private readonly reserved: Float64Array;
  /** By night: the products that are sold out, the opaque orders so far, and the shoppers still to come. */
  private readonly soldOut: Int32Array;
  private readonly orders: Float64Array;
  private readonly toCome: Float64Array;
  /** For the shopper being served. */
  private readonly spares: number[];
  private readonly members: Int32Array;
  private readonly failures: Float64Array;
  private firstDraw = 0;
  private run = 0;

  constructor(
    private readonly house: House,
    private readonly crowd: Crowd,
    private readonly terms: Terms,
    private readonly isSmooth: boolean,
    private readonly ledger: Ledger,
    private readonly details?: Details,
  ) {
    const { length } = terms.plan;
    this.width = house.width;
    this.left = new Float64Array(house.stock.length);
    this.reserved = crowd.shoppers.reservedUnder(terms);
    this.soldOut = new Int32Array(length);
    this.orders = new Float64Array(length);
    this.toCome = new Float64Array(length);
    this.spares = zeros(house.width);
    this.members = new Int32Array(house.width);
    this.failures = new Float64Array(house.width);
  }

  play(run: number): void {
    const { left, soldOut, orders, toCome, width, terms, ledger } = this;
    const { stock } = this.house;
    left.set(stock);
    soldOut.fill(0);
    for (let cell = 0; cell < left.length; cell++)
      if (left[cell] <= 0) soldOut[(cell / width) | 0] |= 1 << (cell % width);
    orders.fill(0);
    toCome.set(this.crowd.wanting[run]);
    this.run = run;

    const requests = this.crowd.requests[run];
    for (let at = 0; at < requests.length; at++) {
      const request = requests[at];
      if (!request) continue;
      request.meet(terms);
      this.firstDraw = DRAW.count * at;
      for (let night = request.arrival; night < request.end; night++) toCome[night]--;
      for (let part = 1; part > ROUNDING;) part = this.serve(request, part);
    }

    ledger.runs++;
    for (let cell = 0; cell < left.length; cell++) ledger.used[cell] += stock[cell] - left[cell];
    this.details?.orders.forEach((counts, night) => counts.push(orders[night]));
  }

  private draw(kind: number): number {
    return (this.crowd.draws.at(this.firstDraw + kind, this.run) + 0.5) / DRAWS;
  }

  /** Returns the part of the shopper that is not served, because the last of a product went to the rest. */
  private serve(request: Request, part: number): number {
    const { arrival, end, prices } = request;
    const { spares, members } = this;
    let [soldOut, allotted] = [0, Infinity];
    for (let night = arrival; night < end; night++) {
      soldOut |= this.soldOut[night];
      allotted = Math.min(allotted, this.terms.allotments[night] - this.orders[night]);
    }
    const inStock = request.offered & ~soldOut;
    const pool = allotted > ROUNDING ? request.pool & inStock : 0;
    let count = 0;
    for (let member = 0; pool >> member; member++) if ((pool >> member) & 1) members[count++] = member;
    const isOpen = count > 0 && isMystery(count, request.poolSize);

    const isPicky = Number.isNaN(request.valuation);
    let choice = isPicky ? this.choose(request, -1, request.allWeights, request.leaving, DRAW.first) : NOTHING;
    const isSettled = isPicky && !isOpen && (choice === NOTHING || ((inStock >> choice) & 1) === 1);
    const hasUpgrades = !isSettled && this.house.upgrades && inStock !== request.offered;
    const onSale = hasUpgrades ? this.withUpgrades(request, inStock) : inStock;
    let chance = 0;
    if (!isPicky) {
      let lowest = Infinity;
      for (let product = 0; onSale >> product; product++)
        if ((onSale >> product) & 1) lowest = Math.min(lowest, prices[product]);
      choice = this.buysAt(request, lowest) ? this.cheapest(request, onSale, lowest) : NOTHING;
      chance = isOpen && request.opaquePrice <= lowest && this.buysAt(request, request.opaquePrice) ? 1 : 0;
    } else if (!isSettled) {
      const total = request.leaving + weightOf(request, onSale);
      if (choice !== NOTHING && !((onSale >> choice) & 1))
        choice = this.choose(request, onSale, total, request.leaving, DRAW.second);
      if (isOpen) chance = this.chanceOfSwitching(request, count, choice, total);
      if (!this.isSmooth && chance > 0) chance = this.draw(DRAW.switching) < chance ? 1 : 0;
    }

    const [opaque, own] = [part * chance, choice === NOTHING ? 0 : part * (1 - chance)];
    if (opaque > 0 && !hasUpgrades) this.findSpares(request, pool);
    const filler = opaque > 0 ? memberToFill(members, count, request.fillCosts, spares) : NOTHING;
    const given = own === 0 ? NOTHING : (inStock >> choice) & 1 ? choice : upgradeOf(choice, prices, spares);
    const both = filler === given ? opaque + own : 0;
    let served = 1;
    if (opaque > 0) served = Math.min(served, allotted / opaque, this.leftFor(request, filler) / (both || opaque));
    if (own > 0) served = Math.min(served, this.leftFor(request, given) / (both || own));
    if (opaque > 0) this.fill(request, filler, choice, served * opaque);
    if (own > 0) this.sell(request, given, choice, served * own);
    return part * (1 - served);
  }

  /** One of some products, or nothing, in proportion to their weights. */
  private choose({ weights }: Request, among: number, total: number, leaving: number, kind: number): number {
    let rest = this.draw(kind) * total - leaving;
    if (rest < 0) return NOTHING;
    for (let product = 0; product < weights.length; product++)
      if ((among >> product) & 1 && (rest -= weights[product]) < 0) return product;
    return NOTHING;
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
    const u = -Math.log(this.draw(DRAW.keenness)) / total;
    const rank = Math.min(request.k, count);
    for (let failed = 0; failed < rank; failed++) failures[failed] = failed === 0 ? 1 : 0;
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
    return Math.min(1, chance);
  }

  /** The products in stock, and those that are sold out while a dearer one has a spare. */
  private withUpgrades(request: Request, inStock: number): number {
    const { prices, offered } = request;
    this.findSpares(request, inStock);
    let highest = -Infinity;
    for (let product = 0; product < prices.length; product++)
      if (this.spares[product] >= 1) highest = Math.max(highest, prices[product]);
    let onSale = inStock;
    for (let product = 0; product < prices.length; product++) if (prices[product] < highest) onSale |= 1 << product;
    return onSale & offered;
  }

  /** For each of some products, the least over the nights. A part of a unit counts as one. */
  private findSpares({ arrival, end }: Request, products: number): void {
    const { left, reserved, toCome, width, spares } = this;
    for (let product = 0; product < width; product++) {
      let least = (products >> product) & 1 ? Infinity : -Infinity;
      for (let night = arrival; night < end && least > -Infinity; night++) {
        const cell = night * width + product;
        least = Math.min(least, Math.ceil(left[cell]) - reserveFor(reserved[cell] * toCome[night]));
      }
      spares[product] = least;
    }
  }

  private leftFor({ arrival, end }: Request, product: number): number {
    let least = Infinity;
    for (let night = arrival; night < end; night++) least = Math.min(least, this.left[night * this.width + product]);
    return least;
  }

  private sell({ arrival, end, type }: Request, given: number, choice: number, units: number): void {
    const { width, ledger, details } = this;
    for (let night = arrival; night < end; night++) {
      this.take(night, given, units);
      ledger.sold[night * width + choice] += units;
      if (details) details.types[type].sold[night * width + choice] += units;
    }
  }

  private fill({ arrival, end, type }: Request, filler: number, choice: number, units: number): void {
    const { width, ledger, details } = this;
    for (let night = arrival; night < end; night++) {
      this.take(night, filler, units);
      ledger.filled[night * width + filler] += units;
      this.orders[night] += units;
      if (!details) continue;
      if (end - arrival > 1) details.longer[night] += units;
      if (choice === NOTHING) details.types[type].gained[night] += units;
      else details.types[type].switched[night * width + choice] += units;
    }
  }

  private take(night: number, product: number, units: number): void {
    if ((this.left[night * this.width + product] -= units) > ROUNDING) return;
    this.left[night * this.width + product] = 0;
    this.soldOut[night] |= 1 << product;
  }
}

function weightOf({ weights }: Request, products: number): number {
  let sum = 0;
  for (let product = 0; products >> product; product++) if ((products >> product) & 1) sum += weights[product];
  return sum;
}
