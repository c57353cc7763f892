// The product to give each opaque booking, by the planner's rule and within the stock (docs/planning.md).
import { memberToFill, reserveFor } from "../evaluate/stock/spare";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { Arrangement, type Movable, type Nights } from "./arrangement";

/** Each list is by product, and then by night. */
export interface House {
  /** The whole units that the other bookings leave. Infinity is no limit. */
  readonly free: readonly (readonly number[])[];
  /** The bookings still expected for the product itself. */
  readonly expected: readonly (readonly number[])[];
  readonly fillCosts: readonly (readonly number[])[];
}

export interface OpaqueStay extends Nights {
  readonly units: number;
  /** Where members tie on everything else, the earlier one in this list is given. */
  readonly pool: readonly number[];
  /** The product that the seller has already assigned. The stay keeps it if there is room. */
  readonly given?: number;
}

/** Some or all units of a stay. */
export interface Placing {
  readonly units: number;
  /** Undefined where the units fit nowhere. */
  readonly product?: number;
  /** Another member that also has room for the units, without moving any other stay. */
  readonly second?: number;
  /** The night on which the product has the least spare. Without a product, that on which the pool has the fewest left. */
  readonly tightest: number;
  /** Whether the product's own guests are likely to want these units. */
  readonly isShort: boolean;
  /** Without a product: the products outside the pool that have a unit throughout. */
  readonly outside: readonly number[];
  /** Without a product: true where the search stopped before it had tried every arrangement. */
  readonly isUndecided: boolean;
}

/** The placings of each stay. Where not all fit, those that arrive first are served first. */
export function* assignStays(house: House, stays: readonly OpaqueStay[]): Work<Placing[][]> {
  const desk = new FrontDesk(house);
  const inOrder = stays.toSorted((a, b) => a.from - b.from || b.to - a.to);
  for (const stay of inOrder) desk.keepGiven(stay);
  for (const [done, stay] of inOrder.entries()) yield* desk.place(stay, done / stays.length);
  return stays.map((stay) => desk.placingsOf(stay));
}

class FrontDesk {
  private readonly arrangement: Arrangement;
  /** How many units of each stay keep the product that the seller assigned. */
  private readonly kept = new Map<OpaqueStay, number>();
  private readonly others = new Map<OpaqueStay, Movable[]>();
  private readonly undecided = new Set<OpaqueStay>();

  constructor(private readonly house: House) {
    this.arrangement = new Arrangement(house.free);
  }

  keepGiven(stay: OpaqueStay): void {
    const { given } = stay;
    if (given === undefined) return;
    const units = Math.min(stay.units, this.arrangement.room(given, stay));
    for (let unit = 0; unit < units; unit++) this.arrangement.hold(given, stay);
    this.kept.set(stay, units);
  }

  *place(stay: OpaqueStay, fraction: number): Work<void> {
    const { arrangement } = this;
    const { from, to, pool } = stay;
    const placed: Movable[] = [];
    this.others.set(stay, placed);
    for (let wanted = stay.units - (this.kept.get(stay) ?? 0); wanted > 0;) {
      yield { fraction };
      // As many units together as any member has room for.
      const units = Math.min(wanted, Math.max(0, ...pool.map((member) => arrangement.room(member, stay))));
      const product = units > 0 ? this.choose(stay, pool, units) : undefined;
      for (let count = Math.max(1, units); count > 0; count--, wanted--) {
        const unit = { from, to, options: pool, hasCompany: stay.units > 1 };
        if (product !== undefined) arrangement.put(unit, product);
        const fit = product === undefined ? arrangement.squeezeIn(unit) : "fits";
        if (fit === "undecided") this.undecided.add(stay);
        if (fit !== "fits") return;
        placed.push(unit);
      }
    }
  }

  placingsOf(stay: OpaqueStay): Placing[] {
    const { arrangement } = this;
    const kept = this.kept.get(stay) ?? 0;
    const counts = new Map<number | undefined, number>(kept > 0 ? [[stay.given, kept]] : []);
    for (const unit of this.others.get(stay) ?? []) {
      const product = arrangement.productOf.get(unit);
      counts.set(product, (counts.get(product) ?? 0) + 1);
    }
    const lacking = stay.units - sumOf([...counts.values()]);
    if (lacking > 0) counts.set(undefined, lacking);
    return [...counts].map(([product, units]): Placing => {
      if (product === undefined) {
        const tightest = leastNight(stay, (night) => sumOf(stay.pool.map((member) => arrangement.left[member][night])));
        const outside = [...arrangement.left.keys()].filter(
          (other) => !stay.pool.includes(other) && arrangement.room(other, stay) >= 1,
        );
        return { units, tightest, isShort: false, outside, isUndecided: this.undecided.has(stay) };
      }
      const tightest = leastNight(stay, (night) => this.spareOn(product, night));
      const rivals = stay.pool.filter((member) => member !== product);
      const isShort = arrangement.left[product][tightest] < Math.round(this.house.expected[product][tightest]);
      return {
        units,
        product,
        second: this.choose(stay, rivals, units),
        tightest,
        isShort,
        outside: [],
        isUndecided: false,
      };
    });
  }

  /** The planner's choice among the members that have so many units on every night. */
  private choose(stay: Nights, members: readonly number[], units: number): number | undefined {
    const open = members.filter((member) => this.arrangement.room(member, stay) >= units);
    if (open.length === 0) return undefined;
    const [costs, spares]: number[][] = [[], []];
    for (const member of open) {
      const spareOn = (night: number): number => this.spareOn(member, night);
      costs[member] = sumOf(this.house.fillCosts[member].slice(stay.from, stay.to));
      // The spare that would remain when the last of the units is placed.
      spares[member] = spareOn(leastNight(stay, spareOn)) - (units - 1);
    }
    open.sort((a, b) => costs[a] - costs[b]);
    return memberToFill(open, open.length, costs, spares);
  }

  private spareOn(product: number, night: number): number {
    return this.arrangement.left[product][night] - reserveFor(this.house.expected[product][night]);
  }
}

/** The night with the least amount. The earliest wins a tie. */
function leastNight({ from, to }: Nights, amountOn: (night: number) => number): number {
  let least = from;
  for (let night = from + 1; night < to; night++) if (amountOn(night) < amountOn(least)) least = night;
  return least;
}
