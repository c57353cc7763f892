// The books of a seller who has counts and no list: each night's sales, or snapshots of what was on the books.
import type { Day } from "../numerics/days";
import { sumOf, zeros } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { type Books, NEARLY_FULL, type Pace, SOLD_OUT_LIFT } from "./books";
import { type Count, roomsOn, type SellerData } from "./seller-data";

const COUNTS_A_STEP = 4096;
/** Weekly snapshots may miss a night's last days. One taken within this many days counts as its final sales. */
const LONGEST_UNSEEN = 7;

interface Snapshot {
  readonly morning: Day;
  readonly units: number[];
}

interface Night {
  /** The earliest first. A night's sales count as a snapshot of the morning after it. */
  readonly snapshots: Snapshot[];
  readonly rates: (number | undefined)[];
}

export class CountBooks implements Books {
  readonly showCancellations = false;
  readonly complete = new Set<Day>();
  private readonly nights = new Map<Day, Night>();
  private readonly lastRates: (number | undefined)[];

  private constructor(
    private readonly data: SellerData,
    private readonly asOf: Day,
  ) {
    this.lastRates = data.products.map(() => undefined);
  }

  /** A count for a night that is still to come is what is on the books for it. */
  static *of(data: SellerData, asOf: Day): Work<CountBooks> {
    const books = new CountBooks(data, asOf);
    const indexes = new Map(data.products.map((name, at) => [name, at]));
    const morningOf = (count: Count): Day => Math.min(count.night + 1, count.asOf ?? asOf);
    const counts = data.counts.toSorted((a, b) => morningOf(a) - morningOf(b));
    for (const [at, count] of counts.entries()) {
      const product = indexes.get(count.product);
      if (product !== undefined) books.add(count, product, morningOf(count));
      if (at % COUNTS_A_STEP === 0) yield { fraction: at / counts.length };
    }
    return books;
  }

  private add({ night, units, rate }: Count, product: number, morning: Day): void {
    const { snapshots, rates } = this.nights.get(night) ?? { snapshots: [], rates: [] };
    this.nights.set(night, { snapshots, rates });
    if (snapshots.at(-1)?.morning !== morning) snapshots.push({ morning, units: zeros(this.lastRates.length) });
    snapshots[snapshots.length - 1].units[product] = units;
    if (night < this.asOf && morning > night - LONGEST_UNSEEN) this.complete.add(night);
    if (rate !== undefined) rates[product] = this.lastRates[product] = rate;
  }

  sold(night: Day): number[] {
    return this.nights.get(night)?.snapshots.at(-1)?.units ?? zeros(this.lastRates.length);
  }

  wanted(night: Day): number[] {
    return this.sold(night);
  }

  mix(): number[] {
    const nights = [...this.nights.keys()].map((night) => this.sold(night));
    return this.lastRates.map((_, product) => sumOf(nights.map((units) => units[product])));
  }

  /** Between two snapshots the books are taken to fill evenly. */
  onTheBooks(night: Day, morning: Day): number[] | undefined {
    if (morning >= this.asOf) return this.sold(night);
    const snapshots = this.nights.get(night)?.snapshots ?? [];
    const at = snapshots.findLastIndex((snapshot) => snapshot.morning <= morning);
    if (at < 0) return undefined;
    const [before, after] = [snapshots[at], snapshots.at(at + 1)];
    const part = after ? (morning - before.morning) / (after.morning - before.morning) : 0;
    return before.units.map((units, product) => units + part * ((after?.units[product] ?? 0) - units));
  }

  /** Snapshots show only the net pickup, so cancellations show only where they outnumber new bookings. */
  pace(night: Day, lead: number): Pace | undefined {
    const then = this.onTheBooks(night, night - lead);
    if (!then) return undefined;
    const [onTheBooks, sold, byProduct] = [sumOf(then), sumOf(this.sold(night)), roomsOn(this.data, night)];
    const [pickup, rooms] = [Math.max(0, sold - onTheBooks), byProduct && sumOf(byProduct)];
    const lost = rooms && sold >= NEARLY_FULL * rooms ? (SOLD_OUT_LIFT - 1) * pickup : 0;
    return { onTheBooks, kept: sold - pickup, pickup, demand: pickup + lost, rooms };
  }

  askedFor(night: Day, lead: number): number[] {
    const then = this.onTheBooks(night, night - lead);
    return this.sold(night).map((units, product) => Math.max(0, units - (then?.[product] ?? 0)));
  }

  usualRates(): readonly (number | undefined)[] {
    return this.lastRates;
  }

  rates(night: Day): (number | undefined)[] | undefined {
    const rates = this.nights.get(night)?.rates;
    return rates?.length ? this.lastRates.map((last, product) => rates[product] ?? last) : undefined;
  }
}
