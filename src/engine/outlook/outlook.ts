// The coming nights of one hotel or station, as they stand on a morning (docs/planning.md).
import type { Day } from "../numerics/days";
import { meanOf, sumOf, zeros } from "../numerics/statistics";
import { stage, type Work } from "../numerics/work";
import { type Books, NEARLY_FULL, SOLD_OUT_LIFT } from "./books";
import { CountBooks } from "./count-books";
import { type LikeNights, NightMatcher } from "./like-nights";
import { ListBooks } from "./list-books";
import { demandFrom, keptShare, type LikePace, meanOver, pacesOf } from "./pickup";
import { asItStood, lastArrivalOf, roomsOn, type SellerData, type Stated } from "./seller-data";
import { inWholeUnits, settleStock } from "./stock";
import { type TrackRecord, trackRecordOf } from "./track-record";

export interface ProductOutlook {
  readonly product: string;
  readonly price?: number;
  readonly onTheBooks: number;
  /** The units on the books that are expected to cancel or not to show. */
  readonly cancellations: number;
  /** Undefined where there is no limit. */
  readonly left?: number;
  /** The units still to be booked and not cancelled, if nothing sells out. */
  readonly forecast: number;
  /** On the books as many days before the matching night of last year. */
  readonly sameTimeLastYear?: number;
}

/**
 * The source of a forecast: the seller's own figure; the pickup of like nights; or, without booking dates, the sales of
 * last year or of recent weeks less what is on the books.
 */
export type Basis = "own" | "pickup" | "recentPickup" | "lastYear" | "recentSales";

/** Why a night has no forecast: no past night is like it, or the list ends before it although it must have bookings. */
export type Gap = "noHistory" | "beyondList";

export interface NightOutlook {
  readonly night: Day;
  readonly basis: Basis;
  readonly products: readonly ProductOutlook[];
  /** The usable rooms of all products. */
  readonly rooms?: number;
  /** The best match of an earlier year, and what it sold in the end. */
  readonly lastYear?: { readonly night: Day; readonly sold: number };
  /** False where the data ends before this night, so that nothing is known to be booked. */
  readonly hasBooks: boolean;
}

export interface Outlook {
  readonly nights: readonly NightOutlook[];
  readonly gaps: readonly { readonly night: Day; readonly gap: Gap }[];
  readonly showsCancellations: boolean;
  readonly trackRecord?: TrackRecord;
}

/** Past the list's last arrival, a night is not taken as empty if like nights were more than this share booked. */
const MOST_UNKNOWN = 0.25;
/** The product mix of a few late bookings is noisy, so the overall mix is added with the weight of this many. */
const WEIGHT_OF_USUAL_MIX = 10;

/** Nothing that was booked, cancelled or counted after the morning `asOf` has any effect. */
export function* outlookAt(given: SellerData, asOf: Day, nights: readonly Day[]): Work<Outlook> {
  const counts = given.counts.filter((count) => (count.asOf ?? asOf) <= asOf);
  const data = { ...given, bookings: asItStood(given.bookings, asOf), counts };
  const opening: Work<Books> = data.bookings.length > 0 ? ListBooks.of(data, asOf) : CountBooks.of(data, asOf);
  const books = yield* stage(opening, 0, 0.6);
  const matcher = new NightMatcher(books.complete, data.likeDates);
  const forecaster = new Forecaster(data, books, asOf);
  const outlook = { nights: [] as NightOutlook[], gaps: [] as Outlook["gaps"][number][] };
  for (const [done, night] of nights.entries()) {
    const found = forecaster.outlookOf(night, matcher.likeNights(night, asOf));
    if (typeof found === "string") outlook.gaps.push({ night, gap: found });
    else outlook.nights.push(found);
    yield { fraction: 0.6 + (0.2 * done) / nights.length };
  }
  const trackRecord = yield* stage(trackRecordOf(books, matcher, asOf), 0.8, 1);
  return { ...outlook, showsCancellations: books.showCancellations, trackRecord };
}

class Forecaster {
  private readonly lastArrival: Day;
  private readonly usualMix: readonly number[];

  constructor(
    private readonly data: SellerData,
    private readonly books: Books,
    private readonly asOf: Day,
  ) {
    this.lastArrival = lastArrivalOf(data);
    this.usualMix = scaled(books.mix(), 1);
  }

  outlookOf(night: Day, like: LikeNights): NightOutlook | Gap {
    const { data, books, asOf } = this;
    const lead = night - asOf;
    const stated = data.products.map((product) => data.stated(night, product));
    const hasBooks = night <= this.lastArrival || stated.some((each) => (each.onTheBooks ?? each.left) !== undefined);
    const allPaces = pacesOf(books, like, lead);
    if (!hasBooks && bookedShare(allPaces) > MOST_UNKNOWN) return "beyondList";
    // Pickup is only what adds to the books, so without the books the whole night is forecast from sales.
    const paces = hasBooks ? allPaces : [];
    const prices = this.pricesOn(night, like, stated);
    const stock = this.stockOn(night, stated, keptShare(paces));
    const lines = stock.map((line, at) => ({ ...line, price: prices[at] ?? 0 }));
    const left = sumOf(settleStock(lines).map((line) => line.left ?? Infinity));
    const found =
      paces.length > 0
        ? this.fromPickup(like, lead, demandFrom(paces, left === Infinity ? undefined : left))
        : this.fromSales(like, stock);
    const total = data.totalForecast?.(night);
    const isOwn = total !== undefined || stated.every(({ forecast }) => forecast !== undefined);
    if (!found && !isOwn) return "noHistory";
    const estimates =
      total === undefined
        ? (found?.units ?? [])
        : scaled(paces.length > 0 ? this.mixOf(like, lead) : this.usualMix, total);
    const then = like.lastYear.at(0)?.night;
    const sameTime = then === undefined ? undefined : books.onTheBooks(then, then - lead);
    const settled = settleStock(lines.map((line, at) => ({ ...line, forecast: stated[at].forecast ?? estimates[at] })));
    const rooms = roomsOn(data, night);
    return {
      night,
      basis: isOwn || !found ? "own" : found.basis,
      products: settled.map((line, at) => ({
        ...line,
        product: data.products[at],
        price: prices[at],
        sameTimeLastYear: sameTime?.[at],
      })),
      rooms: rooms && sumOf(rooms),
      lastYear: then === undefined ? undefined : { night: then, sold: sumOf(books.sold(then)) },
      hasBooks,
    };
  }

  /** The seller's rates, else the latest that were booked, else those of the nearest like night that has some. */
  private pricesOn(night: Day, { lastYear, recent }: LikeNights, stated: readonly Stated[]): (number | undefined)[] {
    const { data, books } = this;
    let prices = stated.map(({ rate }) => rate);
    for (const source of [
      night,
      ...[...lastYear, ...recent].map((like) => like.night),
      Math.min(this.lastArrival, this.asOf - 1),
    ]) {
      if (!prices.includes(undefined)) break;
      const paid = books.rates(source);
      prices = prices.map((price, at) => price ?? data.stated(source, data.products[at]).rate ?? paid?.[at]);
    }
    return prices.map((price, at) => price ?? books.usualRates()[at]);
  }

  private stockOn(night: Day, stated: readonly Stated[], kept: number): Omit<ProductOutlook, "product" | "forecast">[] {
    const listed = this.books.sold(night);
    const lines = stated.map(({ totalStock, outOfOrder = 0, onTheBooks, opaqueOnTheBooks = 0, left }, at) => {
      const usable = totalStock === undefined ? undefined : totalStock - outOfOrder;
      const implied = left === undefined || usable === undefined ? undefined : Math.max(0, usable - left);
      return {
        usable,
        left,
        onTheBooks: onTheBooks === undefined ? (implied ?? listed[at]) : onTheBooks + opaqueOnTheBooks,
      };
    });
    // The seller's own count of the units left is taken as it is.
    const cancellations = inWholeUnits(
      lines.map((line) => (line.left === undefined ? line.onTheBooks * (1 - kept) : 0)),
    );
    return lines.map(({ usable, left, onTheBooks }, at) => ({
      onTheBooks,
      cancellations: cancellations[at],
      left: left ?? (usable === undefined ? undefined : usable - onTheBooks + cancellations[at]),
    }));
  }

  private fromPickup(like: LikeNights, lead: number, demand: number): { basis: Basis; units: number[] } {
    return {
      basis: like.lastYear.length > 0 ? "pickup" : "recentPickup",
      units: scaled(this.mixOf(like, lead), demand),
    };
  }

  private mixOf({ lastYear, recent }: LikeNights, lead: number): number[] {
    const asked = [...lastYear, ...recent].map(({ night, weight }) =>
      this.books.askedFor(night, lead).map((units) => weight * units),
    );
    return this.usualMix.map((share, at) => WEIGHT_OF_USUAL_MIX * share + sumOf(asked.map((units) => units[at])));
  }

  private fromSales(
    { lastYear, recent }: LikeNights,
    stock: readonly { onTheBooks: number }[],
  ): { basis: Basis; units: number[] } | undefined {
    const nights = lastYear.length > 0 ? lastYear.slice(0, 1) : recent;
    if (nights.length === 0) return undefined;
    const wanted = nights.map(({ night: past }) => {
      const [sold, rooms] = [sumOf(this.books.sold(past)), roomsOn(this.data, past)];
      const lift = rooms && sold >= NEARLY_FULL * sumOf(rooms) ? SOLD_OUT_LIFT : 1;
      return this.books.wanted(past).map((units) => lift * units);
    });
    const toCome = stock.map(({ onTheBooks }, at) => meanOf(wanted.map((units) => units[at])) - onTheBooks);
    // A product that is ahead of last year has taken its guests from the others.
    const behind = toCome.map((units) => Math.max(0, units));
    return {
      basis: lastYear.length > 0 ? "lastYear" : "recentSales",
      units: scaled(behind, Math.max(0, sumOf(toCome))),
    };
  }
}

/** The share of their final guests that the like nights already had on the books at this lead. */
function bookedShare(paces: readonly LikePace[]): number {
  return meanOver(paces, ({ kept }) => kept) / meanOver(paces, ({ kept, pickup }) => kept + pickup);
}

/** A total, shared out in the proportions of some amounts. */
function scaled(amounts: readonly number[], total: number): number[] {
  const sum = sumOf(amounts);
  return sum > 0 ? amounts.map((amount) => (amount * total) / sum) : zeros(amounts.length);
}
