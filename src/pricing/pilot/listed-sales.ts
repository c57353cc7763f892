// A review of the nights that are over, from a list of bookings and the load sheet's record.
import { groupBy } from "../../cells/maps";
import { runsOf } from "../../engine/advise/pilot/comparison";
import type { Promised } from "../../engine/advise/pilot/expected";
import type { OpaqueCount } from "../../engine/advise/pilot/gain-estimate";
import type { ReviewedDate } from "../../engine/advise/pilot/review";
import { type Day, isoOf } from "../../engine/numerics/days";
import { meanOf, sumBy, sumOf } from "../../engine/numerics/statistics";
import { includedProducts, type TableMarket } from "../inputs";
import { type NamedMarket, nameOf } from "../market-key";
import type { Settings } from "../options";
import { type Product, unitCostOf } from "../product-fields";
import { inputsOf, type Run } from "../run";
import { type DateRecord, rateCodeIn, type RecordedOffer, recordsByDate } from "./offer-record";
import { type ListOrigin, type PastDate, type PastReview, reviewDates } from "./past-review";
import { countedStudy, type Piloting } from "./plan-pilot";

/** What one booking paid for one night. */
export interface NightSale {
  readonly units: number;
  /** Undefined where the list has no prices. */
  readonly rate?: number;
  readonly bookedOn?: Day;
}

export interface SoldProduct extends Pick<Product, "name" | "cost" | "salvage" | "pool"> {
  /** Its list price on that night, if anything tells. */
  readonly price?: number;
  readonly sales: readonly NightSale[];
}

export interface SoldNight extends NamedMarket {
  readonly products: readonly SoldProduct[];
  /** `product` is the one that it was given, or that it stands under. */
  readonly opaque: readonly (NightSale & { readonly product?: string })[];
}

/** What a list says of the dates to review. */
export interface SoldNights extends Pick<
  ListOrigin,
  "span" | "opened" | "hasRateCodes" | "hasOpaque" | "unitsAhead" | "outlook"
> {
  /** Those that are over. */
  readonly nights: readonly SoldNight[];
  readonly pending: number;
}

/** They stand in for answers that were not given. They only shape each night's forecast within its stock. */
const USUAL_ANSWERS: Settings = { salesLost: 0.2, recapture: 0.7 };

/** `given` has the markets of the outlook as it stood when the offer opened. */
export async function reviewList(
  given: Run,
  { nights, pending, ...origin }: SoldNights,
  record: readonly RecordedOffer[],
  piloting: Piloting,
): Promise<PastReview> {
  const { salesLost, scale, recapture, buyRate } = given.settings;
  const [knowsPrice, knowsChoice] = [(salesLost ?? scale) !== undefined, (recapture ?? buyRate) !== undefined];
  const usual = {
    ...(!knowsPrice && { salesLost: USUAL_ANSWERS.salesLost }),
    ...(!knowsChoice && { recapture: USUAL_ANSWERS.recapture }),
  };
  const commission = given.settings.commission ?? record.findLast((offer) => offer.commission)?.commission;
  const run = { ...given, settings: { ...given.settings, ...usual, commission, asOf: isoOf(origin.opened) } };
  const [records, markets] = [recordsByDate(record), new Map(run.markets.map((market) => [market.name, market]))];
  const isPilot = nights.some(({ name }) => records.get(name)?.first?.group);
  const places = groupBy(nights, ({ key }) => key.place);
  const pools = new Map([...places].map(([place, own]) => [place, poolShownBy(own)]));
  const prices = new Map([...places].map(([place, own]) => [place, meanRateOf(own.flatMap(({ opaque }) => opaque))]));
  // Where the record has nothing for a night, it was closed, unless it came before the record began.
  const start = record.reduce((earliest, { from }) => Math.min(earliest, from), Infinity);
  const isRecorded = ({ key, name, opaque }: SoldNight): boolean =>
    records.has(name) || (opaque.length === 0 && (key.date ?? NaN) >= start);
  const poolOn = ({ name, key }: SoldNight): readonly string[] => {
    const first = records.get(name)?.first;
    return first?.price ? first.pool : (pools.get(key.place) ?? []);
  };
  const bySales = openBySales(nights, run.settings.averageStay ?? 1);

  const past = nights.map((night, at): PastDate => {
    const [own, reading] = [records.get(night.name), markets.get(night.name)];
    const market = reading?.fault ? undefined : reading;
    const first = own?.first;
    const wasOpen = isRecorded(night) ? Boolean(first?.price) : bySales[at];
    const price = first?.price ?? meanRateOf(night.opaque) ?? prices.get(night.key.place);
    const date = reviewedDate(run, night, origin.opened, {
      market,
      record: own,
      pool: poolOn(night),
      price: wasOpen ? price : undefined,
    });
    const isOpen = isPilot ? first?.group && first.group === "Test" : wasOpen;
    return { ...nameOf(night), market, date: { ...date, isOpen, promised: own && promiseFor(night, own) } };
  });
  const recorded = nights.filter(({ name }) => records.has(name)).length;
  const list: ListOrigin = {
    ...origin,
    isPilot,
    offersFrom:
      recorded === 0 ? "rates" : nights.every((night, at) => isRecorded(night) || !bySales[at]) ? "record" : "both",
    pool: [...new Set(nights.filter(({ opaque }) => opaque.length > 0).flatMap(poolOn))],
  };
  const facts = { pending, noun: "date", list, hasAnswers: knowsPrice && knowsChoice } as const;
  const review = await reviewDates(run, past, facts, piloting);
  const settings = { ...given.settings, commission, opaqueName: given.settings.opaqueName ?? rateCodeIn(record) };
  return { ...review, settings, ...(!origin.hasOpaque && { outcome: "keepRunning" }) };
}

/**
 * What was promised for a night. Outside a pilot, each entry's promise was for all bookings still to come, and counts
 * for the part of them that came while it was on sale.
 */
function promiseFor({ products, opaque, key }: SoldNight, { first, entries }: DateRecord): Promised | undefined {
  if (!first || first.group) return first?.promised;
  const sales = [...products.flatMap((product) => product.sales), ...opaque];
  const unitsFrom = (day: Day): number => unitsIn(sales.filter(({ bookedOn = -Infinity }) => bookedOn >= day));
  const inTime = entries.filter((entry) => entry === first || entry.from <= (key.date ?? Infinity));
  // A promise that was replaced keeps nothing where no booking came after it was made.
  const parts = inTime.map(({ from }, at) =>
    at === inTime.length - 1 ? 1 : 1 - unitsFrom(inTime[at + 1].from) / unitsFrom(from) || 0,
  );
  const total = (amount: keyof Promised): number => sumBy(inTime, ({ promised }, at) => parts[at] * promised[amount]);
  return { units: total("units"), gain: total("gain") };
}

function unitsIn(sales: readonly NightSale[]): number {
  return sumBy(sales, ({ units }) => units);
}

function meanRateOf(sales: readonly NightSale[]): number | undefined {
  const paid = sales.filter(({ rate }) => rate);
  return paid.length > 0 ? sumBy(paid, ({ units, rate = 0 }) => units * rate) / unitsIn(paid) : undefined;
}

/** The products that cost more than the opaque one did: those that its bookings were given, if the list tells. */
function poolShownBy(nights: readonly SoldNight[]): string[] {
  const sold = nights.filter(({ opaque }) => opaque.length > 0);
  const lines = sold.flatMap(({ products, opaque }) =>
    products.flatMap(({ name, price, pool }) =>
      price === undefined || pool === false
        ? []
        : { name, above: unitsIn(opaque) * (price - (meanRateOf(opaque) ?? 0)) },
    ),
  );
  const allowed = [...groupBy(lines, ({ name }) => name)];
  const dearer = allowed.filter(([, own]) => sumBy(own, ({ above }) => above) > 0).map(([name]) => name);
  const given = new Set(sold.flatMap(({ opaque }) => opaque.map(({ product }) => product)));
  // Some systems put every opaque booking under one product, which then is not the whole pool.
  const shown = dearer.filter((name) => given.has(name));
  if (shown.length > 1) return shown;
  return dearer.length > 0 ? dearer : allowed.map(([name]) => name);
}

/** A stretch without opaque sales was closed only if so many bookings were due in it. */
const BOOKINGS_DUE = 4;

/**
 * Whether each night was open, going by the sales. To take every night without any for closed would put the quiet
 * nights among the closed ones, and make the open ones look good.
 */
function openBySales(nights: readonly SoldNight[], averageStay: number): boolean[] {
  const dates = nights.map(({ key }) => ({ day: key.date, place: key.place }));
  const units = nights.map(({ opaque }) => unitsIn(opaque));
  const isOpen = nights.map(() => false);
  for (const own of groupBy([...nights.keys()], (at) => dates[at].place).values()) {
    const perNight = meanOf(own.map((at) => units[at])) / averageStay;
    const runs = runsOf(
      dates,
      own.map((at) => ({ isOpen: units[at] > 0, dates: [at] })),
    );
    for (const run of runs)
      for (const at of run.dates)
        isOpen[at] = run.isOpen || (perNight > 0 && perNight * run.dates.length < BOOKINGS_DUE);
  }
  return isOpen;
}

interface Terms {
  readonly market?: TableMarket;
  readonly record?: DateRecord;
  readonly pool: readonly string[];
  /** Undefined where it was closed. */
  readonly price?: number;
}

function reviewedDate(run: Run, night: SoldNight, opened: Day, terms: Terms): ReviewedDate {
  const { market, pool, price, record } = terms;
  const isNew = ({ bookedOn = -Infinity }: NightSale): boolean => bookedOn >= opened;
  const since = opaqueCount(night.opaque.filter(isNew), night, terms, run.settings);
  const profits = night.products.map((product) =>
    sumBy(product.sales.filter(isNew), ({ units, rate = product.price ?? 0 }) => units * (rate - unitCostOf(product))),
  );
  const included = market ? includedProducts(market.products) : [];
  const date = {
    day: night.key.date,
    place: night.key.place,
    opaque: opaqueCount(night.opaque, night, terms, run.settings),
    names: included.map(({ name }) => name),
    sold: included.map(({ name }) =>
      unitsIn(night.products.find((each) => each.name === name)?.sales.filter(isNew) ?? []),
    ),
    opaqueSold: since.units,
    profit: sumOf(profits) + since.revenue - since.commission - since.cost,
  };
  if (!market || !included.some(({ forecast }) => forecast)) return date;
  const members = included.map(({ name }) => pool.includes(name));
  const offer = {
    prices: included.map((product) => product.price),
    offered: included.map(() => true),
    opaque: price !== undefined && members.includes(true) ? { pool: members, price } : null,
  };
  // Each morning's allotment is for what is still to come, so only one that never changed limits the whole.
  const allotment = record?.entries.length === 1 ? (record.first?.allotment ?? undefined) : undefined;
  return { ...date, offered: { study: countedStudy(run, inputsOf(run, market)), offer, allotment } };
}

/** Each booking is held against the list price of the entry that was on sale when it was made. */
function opaqueCount(
  sales: readonly NightSale[],
  { products }: SoldNight,
  { record, pool }: Terms,
  { commission = 0, opaqueCost }: Settings,
): OpaqueCount {
  const members = products.filter(({ name }) => pool.includes(name));
  const lowest = members.reduce((least, { price = Infinity }) => Math.min(least, price), Infinity);
  const open = record?.entries.filter(({ price }) => price !== null) ?? [];
  const lines = sales.map(({ units, rate, bookedOn = Infinity }) => {
    const entry = open.findLast(({ from }) => from <= bookedOn) ?? open.at(0);
    const paid = rate ?? entry?.price ?? 0;
    return { units, paid, list: entry?.listPrice ?? (lowest < Infinity ? lowest : paid) };
  });
  const [units, revenue] = [unitsIn(sales), sumBy(lines, (line) => line.units * line.paid)];
  return {
    units,
    revenue,
    discount: sumBy(lines, (line) => line.units * line.list) - revenue,
    commission: commission * revenue,
    cost: units * (opaqueCost ?? (meanOf(members.map(unitCostOf)) || 0)),
  };
}
