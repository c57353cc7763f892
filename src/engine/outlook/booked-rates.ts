// The rates on sale, as far as the latest bookings show them. What guests pay scatters with their channel and their
// meals, so a night's rates are one level times each product's usual premium, which keeps the products in order.
import type { Day } from "../numerics/days";
import { kthLowest } from "../numerics/selection";
import type { Work } from "../numerics/work";
import type { Stay } from "./booking-curves";
import type { Booking } from "./seller-data";

/** A night's price level is estimated from this many of its latest bookings. */
const LATEST = 15;
const FEWEST = 3;
/** The premiums are estimated from this many of the latest nights that have bookings. */
const NIGHTS_STUDIED = 500;
/** A product's own latest rate is believed if it is this near to the estimate, or was paid twice running. */
const NEAR = 0.03;

type Rates = (number | undefined)[];

export class BookedRates {
  private constructor(
    private readonly stays: ReadonlyMap<Day, readonly Stay[]>,
    private readonly premiums: Rates,
    /** The rate codes that usually pay more or less than other guests, such as a company's. */
    private readonly specialCodes: ReadonlySet<Booking["rateCode"]>,
    /** By product: what one night has cost. */
    private readonly nightlyRates: readonly ReadonlySet<number>[],
  ) {}

  /** Fits the premiums by median polish, estimating the nights' levels and the products' premiums in turn. */
  static *of(stays: ReadonlyMap<Day, readonly Stay[]>, productCount: number): Work<BookedRates> {
    const typical: Rates[] = [];
    const byCode = new Map<Booking["rateCode"], number[]>();
    const nightlyRates = Array.from({ length: productCount }, () => new Set<number>());
    for (const night of [...stays.keys()].sort((a, b) => b - a).slice(0, NIGHTS_STUDIED)) {
      const rates = Array.from({ length: productCount }, (): number[] => []);
      const paid = paidAmong(stays.get(night));
      for (const { rate, product } of paid) rates[product].push(rate);
      const medians = rates.map(median);
      for (const { rate, product, booking } of paid) {
        if (booking.nights === 1) nightlyRates[product].add(rate);
        if (booking.rateCode === undefined) continue;
        if (!byCode.has(booking.rateCode)) byCode.set(booking.rateCode, []);
        byCode.get(booking.rateCode)?.push(rate / (medians[product] ?? NaN));
      }
      typical.push(medians);
      yield { fraction: typical.length / NIGHTS_STUDIED };
    }
    let premiums = Array.from({ length: productCount }, (_, at) => median(typical.map((rates) => rates[at] ?? NaN)));
    for (let round = 0; round < 3; round++) {
      const levels = typical.map((rates) => median(rates.map((rate = NaN, at) => rate / (premiums[at] ?? NaN))) ?? NaN);
      premiums = premiums.map((_, at) => median(typical.map((rates, night) => (rates[at] ?? NaN) / levels[night])));
      yield { fraction: 1 };
    }
    const special = [...byCode].filter(([, ratios]) => Math.abs((median(ratios) ?? 1) - 1) > NEAR);
    return new BookedRates(stays, premiums, new Set(special.map(([code]) => code)), nightlyRates);
  }

  get usual(): Rates {
    return this.premiums.map((premium) => premium && rounded(premium));
  }

  /** The rates on sale for a night. Undefined where it has too few bookings to tell. */
  on(night: Day): Rates | undefined {
    const { premiums } = this;
    const paid = paidAmong(this.stays.get(night))
      .filter(({ booking }) => !this.specialCodes.has(booking.rateCode))
      // By rate within a day, so that the order of the rows does not matter.
      .sort((a, b) => b.bookedOn - a.bookedOn || a.rate - b.rate);
    if (paid.length < Math.min(FEWEST, premiums.length)) return undefined;
    const since = (paid[LATEST - 1] ?? paid[paid.length - 1]).bookedOn;
    const latest = paid.filter(({ bookedOn }) => bookedOn >= since);
    const level = median(latest.map(({ rate, product }) => rate / (premiums[product] ?? NaN))) ?? NaN;
    const estimates = premiums.map((premium) => premium && rounded(level * premium));
    // Where most guests pay what is expected of their product, the list holds the rates on sale, and not net or group rates.
    const isClean =
      latest.filter(({ rate, product }) => Math.abs(rate / (estimates[product] ?? NaN) - 1) <= NEAR).length >=
      latest.length / 2;
    if (!isClean) return estimates;
    const believed = estimates.map((estimate, product) => {
      // The rate of a longer stay may be a mean of its nights, which was never on sale.
      const known = this.nightlyRates[product];
      const own = paid.filter((each) => each.product === product && (known.size === 0 || known.has(each.rate)));
      if (!estimate || own.length === 0) return estimate;
      const newest = own.filter(({ bookedOn }) => bookedOn >= (own[1] ?? own[0]).bookedOn);
      const rate = newest[newest.length >> 1].rate;
      const isSteady = newest.length > 1 && newest.every((each) => each.rate === rate) && own[0].bookedOn >= since;
      return isSteady || Math.abs(own[0].rate / estimate - 1) <= NEAR ? own[0].rate : estimate;
    });
    return keepsOrder(believed, premiums) ? believed : estimates;
  }
}

function paidAmong(stays: readonly Stay[] = []): (Stay & { rate: number; bookedOn: Day })[] {
  return stays.flatMap(({ booking, product }) => {
    const { rate, isCancelled, bookedOn = 0 } = booking;
    return rate === undefined || isCancelled ? [] : { booking, product, rate, bookedOn };
  });
}

/** The lower median, so that the result is a rate that was paid. Values that are not finite are ignored. */
function median(amounts: readonly number[]): number | undefined {
  const known = amounts.filter(Number.isFinite);
  return known.length > 0 ? kthLowest(known, Math.ceil(known.length / 2)) : undefined;
}

/** An estimate has no cents, unless the price is small. */
function rounded(rate: number): number {
  return rate >= 30 ? Math.round(rate) : Number(rate.toFixed(2));
}

function keepsOrder(rates: Rates, premiums: Rates): boolean {
  return premiums.every((premium = NaN, one) =>
    premiums.every((other = NaN, at) => !(other > (1 + NEAR) * premium && (rates[at] ?? 0) <= (rates[one] ?? 0))),
  );
}
