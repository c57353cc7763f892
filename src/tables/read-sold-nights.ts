// From a list to what its past nights sold, and to the outlook as it stood when the opaque product opened for them.
import { roughName } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { getOrMake, groupBy } from "../cells/maps";
import { type Day, dayOf, isoOf, monthOf } from "../engine/numerics/days";
import { percentile, sumBy } from "../engine/numerics/statistics";
import { stage, type Work } from "../engine/numerics/work";
import { asItStood } from "../engine/outlook/seller-data";
import { staysAmong } from "../pricing/history-estimates";
import { marketNamed } from "../pricing/market-key";
import type { Settings } from "../pricing/options";
import type { NightSale, SoldNight } from "../pricing/pilot/listed-sales";
import { openingOf, pilotSpanIn, type RecordedOffer } from "../pricing/pilot/offer-record";
import { PILOT_LENGTH } from "../pricing/pilot/plan-pilot";
import { morningFor, outlookOfRun, type Span } from "../pricing/run-outlook";
import { type Found, FromPast } from "./from-past";
import type { ListedBooking } from "./lists/list-reader";
import { namesOpaque } from "./lists/opaque-names";
import { type Joined, type PastSales, type PlacedSeller, sellersOf, spanOfSales } from "./past-sales";
import { ReshapeNotes } from "./reshape/clean-grid";

/** Without a forecast the opaque sales can still be counted. */
const NO_FORECAST: readonly string[] = ["noHistory", "listEnds", "blankPrice"];

/** Without dates it is for a pilot that is running or has just ended, or else for the last whole month. */
export interface ReviewRequest extends Pick<Settings, "firstDate" | "lastDate"> {
  /** Of the load sheet. */
  readonly record: readonly RecordedOffer[];
}

export function* readSoldNights(
  past: PastSales,
  joined: Joined,
  settings: Settings,
  today: Day,
  request: ReviewRequest,
): Work<Found> {
  const { supplements } = joined;
  const arrivals = spanOfSales(past);
  const morning = morningFor(past, supplements.dates, { asOf: settings.asOf }, today);
  const span = datesToReview(request, morning, arrivals.first);
  const over = { first: span.first, last: Math.min(span.last, morning - 1) };
  const standing = asItStood(past.bookings, morning).filter(
    ({ isCancelled, arrival, nights }) => !isCancelled && arrival <= span.last && arrival + nights > span.first,
  );
  const opaque = standing.filter(({ isOpaque }) => isOpaque);
  const firstBooked = opaque.reduce((first, { bookedOn = Infinity }) => Math.min(first, bookedOn), Infinity);
  const recorded = openingOf(request.record, (date) => date >= over.first && date <= over.last);
  const opened = Math.min(over.last, recorded ?? (firstBooked < Infinity ? firstBooked : span.first));

  const [asOf, firstDate, lastDate] = [opened, over.first, over.last].map(isoOf);
  // The replay gets its own notes, which are dropped: they are about planning on that morning, and would confuse.
  const then = new FromPast(
    past,
    { ...joined, notes: new ReshapeNotes() },
    { ...settings, asOf, firstDate, lastDate },
    today,
  );
  let replayed: Found | undefined;
  try {
    if (past.bookings.some(({ bookedOn }) => bookedOn !== undefined))
      replayed = yield* stage(then.read({ toPlan: true, mayForecast: true }), 0, 0.6);
  } catch (error) {
    if (!(error instanceof InputError && NO_FORECAST.includes(error.fault.code))) throw error;
  }
  const now = new FromPast(past, joined, { ...settings, asOf: isoOf(morning) }, today);
  const sellers = sellersOf(past, joined, morning);
  const byPlace = groupBy(standing, ({ place }) => place);
  const hasPrices = past.bookings.some(({ rate }) => rate !== undefined);
  const stays = staysAmong(past.bookings, morning);
  return {
    ...(yield* stage(now.described(), 0.6, 0.7)),
    markets: replayed?.markets ?? [],
    historyEstimates: replayed?.historyEstimates && {
      ...replayed.historyEstimates,
      settings: { ...replayed.historyEstimates.settings, ...stays },
    },
    sold: {
      span,
      opened,
      nights: sellers.flatMap((seller) =>
        soldNights(seller, byPlace.get(seller.placeName) ?? [], over, { joined, settings, hasPrices }),
      ),
      pending: sellers.length * (span.last - over.last),
      unitsAhead: sumBy(
        opaque,
        ({ arrival, nights, units }) =>
          units * Math.max(0, Math.min(arrival + nights, span.last + 1) - Math.max(arrival, morning)),
      ),
      hasOpaque: past.bookings.some(({ isOpaque }) => isOpaque),
      hasRateCodes: past.lists?.first.columns.rateCode !== undefined,
      outlook: yield* stage(outlookOfRun(sellers, morning, { first: morning, last: morning }), 0.7, 1),
    },
  };
}

function datesToReview({ firstDate, lastDate, record }: ReviewRequest, morning: Day, firstArrival: Day): Span {
  const pilot = firstDate || lastDate ? undefined : pilotSpanIn(record);
  if (pilot && pilot.first < morning && pilot.last >= monthOf(monthOf(morning) - 1)) return pilot;
  const last = lastDate ? dayOf(lastDate) : firstDate ? morning - 1 : monthOf(morning) - 1;
  const first = firstDate ? dayOf(firstDate) : monthOf(last);
  const refuse = (place: string, problem: string, cure: string): InputError =>
    refusal(place, { code: "noDates", problem, cure });
  if (first >= morning) {
    const problem = `None of these dates is over, since the list is read as of ${isoOf(morning)}.`;
    throw refuse("first_date", problem, "Review earlier dates, or use a later export.");
  }
  if (last < first || last - first >= PILOT_LENGTH.most)
    throw refuse(
      "last_date",
      "These are no dates to review.",
      `Give a last date up to ${PILOT_LENGTH.most} days after the first.`,
    );
  if (last < firstArrival)
    throw refuse(
      "last_date",
      `The list begins after these dates, on ${isoOf(firstArrival)}.`,
      "Export their stays too.",
    );
  return { first, last };
}

function soldNights(
  seller: PlacedSeller,
  bookings: readonly ListedBooking[],
  { first, last }: Span,
  { joined, settings, hasPrices }: { joined: Joined; settings: Settings; hasPrices: boolean },
): SoldNight[] {
  const products = seller.products.filter((name) => !namesOpaque(name, settings));
  const spellings = new Map(products.map((name) => [roughName(name), name]));
  const byNight = new Map<Day, ListedBooking[]>();
  for (const booking of bookings) {
    const end = Math.min(last + 1, booking.arrival + booking.nights);
    for (let night = Math.max(first, booking.arrival); night < end; night++)
      getOrMake(byNight, night, () => []).push(booking);
  }
  const saleOf = ({ units, rate, bookedOn }: ListedBooking): NightSale => ({
    units,
    bookedOn,
    rate: rate ?? (hasPrices ? 0 : undefined),
  });
  const byProduct = (all: readonly ListedBooking[]): Map<string, ListedBooking[]> =>
    groupBy(
      all.filter(({ isOpaque }) => !isOpaque),
      ({ product }) => product,
    );
  const usual = new Map([...byProduct(bookings)].map(([name, own]) => [name, medianRate(own)]));
  return Array.from({ length: last - first + 1 }, (_, at) => {
    const date = first + at;
    const own = byNight.get(date) ?? [];
    const sold = byProduct(own);
    return {
      ...marketNamed({ date, ...(seller.place && { place: seller.place }) }),
      products: products.map((name) => ({
        ...joined.supplements.describe({ date, place: seller.placeName }, name),
        name,
        price: seller.stated(date, name).rate ?? medianRate(sold.get(name) ?? []) ?? usual.get(name),
        sales: (sold.get(name) ?? []).map(saleOf),
      })),
      opaque: own
        .filter(({ isOpaque }) => isOpaque)
        .map((booking) => ({
          ...saleOf(booking),
          product: spellings.get(roughName(booking.given ?? booking.product)),
        })),
    };
  });
}

function medianRate(bookings: readonly ListedBooking[]): number | undefined {
  const rates = bookings.flatMap(({ rate }) => rate || []);
  return rates.length > 0 ? percentile(rates, 0.5) : undefined;
}
