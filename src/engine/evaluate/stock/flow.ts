import { Random } from "../../numerics/random";
import { zeros } from "../../numerics/statistics";
import { Meter, type Work } from "../../numerics/work";
import type { Choices } from "./choice-cache";
import type { Batch } from "./one-by-one";
import { Stockroom, type Tally } from "./stockroom";

/** In each step of a period demand gets new noise, and opaque orders are shared out afresh. */
const STEADY_STEPS = 4;

/** With more products than this, sell-outs that are close together are taken as one, so that a period has no more states. */
const MOST_STATES = { steady: 20, noisy: 100 };

/** A unit is taken while the spare is 1 or more, which leaves half of one on average. */
const SPARE_LEFT = 0.5;

const ROUNDING = 1e-9;

/**
 * Periods in which sales flow at their expected rates from one sell-out to the next, in a time that does not depend on
 * the number of shoppers. With `random` the rates carry the noise of that many shoppers, and each period is followed by
 * its mirror image, which cancels the noise of whatever does not run out.
 */
export class Flow implements Batch {
  readonly periods: number;
  private readonly steps: number;
  /** For each pair of periods: a normal draw for each step and each product, the opaque product and leaving. */
  private readonly noises: number[][] = [];
  /** By product, in units per shopper: its sales, its opaque orders, and all that leaves its stock. */
  private readonly sales: number[];
  private readonly fills: number[];
  private readonly drains: number[];
  private readonly spares: number[];
  private readonly ownNoises: number[];

  constructor(
    private readonly shoppers: number,
    products: number,
    noise?: { readonly pairs: number; readonly steps: number; readonly random: Random },
  ) {
    this.periods = noise ? 2 * noise.pairs : 1;
    this.steps = noise?.steps ?? STEADY_STEPS;
    for (let pair = 0; noise && pair < noise.pairs; pair++) {
      const draws: number[] = [];
      while (draws.length < this.steps * (products + 2)) draws.push(noise.random.normal());
      this.noises.push(draws);
    }
    this.sales = zeros(products);
    this.fills = zeros(products);
    this.drains = zeros(products);
    this.spares = zeros(products);
    this.ownNoises = zeros(products);
  }

  *play(room: Stockroom, tally: Tally, meter: Meter): Work<void> {
    const { shoppers, steps } = this;
    const { length } = room.left;
    const mostStates = this.noises.length > 0 ? MOST_STATES.noisy : MOST_STATES.steady;
    const shortest = length > mostStates ? shoppers / mostStates : 0;
    for (let period = 0; period < this.periods; period++) {
      const noise = this.noises[period >> 1];
      const amplitude = (period % 2 === 0 ? 1 : -1) / Math.sqrt(shoppers / steps);
      let gone = 0;
      let orders = 0;
      room.open();
      for (let step = 0; gone < shoppers;) {
        // In this order the last step ends exactly at the last shopper.
        while (shoppers * ((step + 1) / steps) <= gone) step++;
        // With no noise, no orders to share out and no upgrades to review, a new step would change nothing.
        const isSteady = !noise && room.choices.opaqueShare === 0 && !room.mayUpgrade;
        const end = isSteady ? shoppers : shoppers * ((step + 1) / steps);
        if (room.mayUpgrade) room.reviewUpgrades();
        const opaqueRate = this.setSales(room.choices, noise, step * (length + 2), amplitude);
        const untilChange = this.setDrains(room, opaqueRate, gone, end);
        const next = Math.min(end, gone + Math.max(untilChange, shortest, ROUNDING * shoppers));
        room.jumpTo(shoppers - next);
        orders += this.sell(room, tally, next - gone);
        gone = next;
        if (meter.spend(100 + 30 * length)) yield { fraction: period / this.periods };
      }
      room.close(tally, orders);
    }
  }

  /** Returns the opaque product's rate. */
  private setSales(
    { first, switching, opaqueShare }: Choices,
    noise: readonly number[] | undefined,
    from: number,
    amplitude: number,
  ): number {
    const { sales, ownNoises } = this;
    const { length } = sales;
    for (let product = 0; product < length; product++) sales[product] = first[product] - switching[product];
    if (!noise) return opaqueShare;

    // The shares of a multinomial: independent noise, less each one's part of the sum.
    const opaqueNoise = Math.sqrt(opaqueShare) * noise[from + length];
    let sum = opaqueNoise + Math.sqrt(first[length] - switching[length]) * noise[from + length + 1];
    for (let product = 0; product < length; product++)
      sum += ownNoises[product] = Math.sqrt(sales[product]) * noise[from + product];
    for (let product = 0; product < length; product++)
      sales[product] += amplitude * (ownNoises[product] - sales[product] * sum);
    return opaqueShare + Math.max(-opaqueShare, Math.min(opaqueShare, amplitude * (opaqueNoise - opaqueShare * sum)));
  }

  /** Returns the number of shoppers until a product runs out, or runs out of spare for upgrades. */
  private setDrains(room: Stockroom, opaqueRate: number, gone: number, end: number): number {
    const { sales, fills, drains, shoppers } = this;
    const { left, onSale } = room;
    for (let product = 0; product < left.length; product++) {
      drains[product] = left[product] > 0 ? sales[product] : 0;
      fills[product] = 0;
    }
    for (let product = 0; room.mayUpgrade && product < left.length; product++) {
      if (left[product] <= 0 && onSale[product]) drains[room.upgradeFor(product)] += sales[product];
    }
    if (opaqueRate > 0) this.shareOut(room, opaqueRate, end - gone, shoppers - end);

    let untilChange = Infinity;
    for (let product = 0; product < left.length; product++) {
      if (left[product] <= 0) continue;
      const upgrades = drains[product] - sales[product];
      drains[product] += fills[product];
      if (drains[product] > 0) untilChange = Math.min(untilChange, left[product] / drains[product]);
      if (upgrades > 0) untilChange = Math.min(untilChange, room.spare(product) / (upgrades + fills[product]));
    }
    return untilChange;
  }

  /** Shares the opaque orders of so many shoppers among the members, as `Stockroom.memberToDeliver` would. */
  private shareOut(room: Stockroom, opaqueRate: number, span: number, toCome: number): void {
    const { fillCosts } = room;
    const { members, first, switching } = room.choices;
    for (const member of members) {
      // The seller cannot foresee the noise, so it is left out here. Otherwise orders would be filled too well.
      const noise = this.sales[member] - (first[member] - switching[member]);
      this.spares[member] = room.spare(member, toCome) - span * (this.drains[member] - noise);
    }
    let orders = opaqueRate * span;
    for (let from = 0, to = 0; from < members.length && orders > 0; from = to) {
      while (to < members.length && fillCosts[members[to]] === fillCosts[members[from]]) to++;
      orders = this.level(members, from, to, orders, SPARE_LEFT, span);
    }
    if (orders > 0) this.level(members, 0, members.length, orders, -Infinity, span);
  }

  /** Takes orders off the highest spares among some members until they are level, not below `least`. Returns the rest. */
  private level(
    members: readonly number[],
    from: number,
    to: number,
    orders: number,
    least: number,
    span: number,
  ): number {
    const { spares, fills } = this;
    let level = -Infinity;
    for (let above = Infinity; ;) {
      let count = 0;
      let sum = 0;
      for (let at = from; at < to; at++) {
        if (spares[members[at]] <= level) continue;
        count++;
        sum += spares[members[at]];
      }
      if (count >= above || count === 0) break;
      above = count;
      level = (sum - orders) / count;
    }

    let rest = orders;
    for (let at = from; at < to; at++) {
      const taken = spares[members[at]] - Math.max(level, least);
      if (taken <= 0) continue;
      spares[members[at]] -= taken;
      fills[members[at]] += taken / span;
      rest -= taken;
    }
    return level >= least ? 0 : rest;
  }

  /** Serves so many shoppers at the present rates. Returns their opaque orders. */
  private sell(room: Stockroom, { sold, switched, filled }: Tally, span: number): number {
    const { sales, fills, drains } = this;
    const { left, choices } = room;
    let orders = 0;
    let hasSoldOut = false;
    for (let product = 0; product < left.length; product++) {
      const runsOut = left[product] > 0 && drains[product] * span >= left[product] - ROUNDING;
      const open = runsOut ? Math.min(span, left[product] / drains[product]) : span;
      sold[product] += open * sales[product];
      filled[product] += open * fills[product];
      orders += open * fills[product];
      left[product] = runsOut ? 0 : left[product] - span * drains[product];
      hasSoldOut ||= runsOut;
    }
    const scale = orders / choices.opaqueShare;
    for (let choice = 0; orders > 0 && choice <= left.length; choice++)
      switched[choice] += scale * choices.switching[choice];
    if (hasSoldOut) room.review();
    return orders;
  }
}
