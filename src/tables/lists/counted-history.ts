// Sales, counted by date and product as a history, with a price for what was on sale and did not sell.
import { counted } from "../../cells/cell";
import { inSteps } from "../../cells/grid";
import { getOrMake } from "../../cells/maps";
import { type Day, isoOf } from "../../engine/numerics/days";
import { meanOf } from "../../engine/numerics/statistics";
import { stage, type Work } from "../../engine/numerics/work";
import { NAME_JOINT } from "../../pricing/market-key";
import { findOption } from "../../pricing/option-values";
import { doubtsAboutProducts } from "../history-checks";
import type { HistoryReading } from "../read-history";
import type { Listing } from "../reshape/listing";
import { Supplements } from "../supplements";
import type { ListedBooking } from "./list-reader";
import type { Lists } from "./read-lists";

/** A booking, an order line or a count. */
export type Sale = Pick<ListedBooking, "place" | "product" | "arrival" | "nights" | "units" | "rate" | "period">;

/** What one product sold on one date. */
interface Tally {
  units: number;
  /** The units that had a price, and the money paid for them. */
  paid: number;
  money: number;
  /** Whether all paid the same. */
  isEven: boolean;
}

/** A product's mean price, and the first and last of the dates on which it sold. */
interface Usual {
  readonly first: number;
  last: number;
  prices: number;
  dates: number;
}

type ByDate = Map<Day | string, Map<string, Tally>>;

export interface CountedHistory extends HistoryReading {
  /** False where the prices are mostly averages of what was paid, or assumed. */
  readonly hasOfferedPrices: boolean;
  /** A sentence or two on what its prices are, where they are not simply those of the list. */
  readonly prices?: string;
}

/** Above this share of averaged or assumed prices, a list no longer shows what was on offer. */
const MOST_INEXACT = 0.1;

/** By night every room counts, since it takes stock. By arrival only paying guests do, since the aim is a fit. */
export function salesIn({ bookings }: Lists, by: "arrival" | "night"): Sale[] {
  return bookings.filter(
    ({ isCancelled, units, nights, rate, continues, list: { hasStays, columns } }) =>
      !isCancelled &&
      units * nights > 0 &&
      (by === "night" || !continues) &&
      (rate !== undefined || (by === "night" && hasStays) || !(columns.price ?? columns.total)),
  );
}

/** A history with a row for each product that was on sale on each date. A price that nothing tells is NaN. */
export function* historyOf(
  sales: readonly Sale[],
  by: "arrival" | "night",
  rates: Supplements,
  source: Listing,
): Work<CountedHistory> {
  const places = yield* stage(count(sales, by), 0, 0.7);
  const columns = { occasions: [] as number[], products: [] as number[], prices: [] as number[], sold: [] as number[] };
  const [occasionLabels, products] = [[] as string[], new Map<string, number>()];
  const kinds = { offered: 0, even: 0, averaged: 0, assumed: 0 };
  for (const [place, byDate] of places) {
    const dates = [...byDate.keys()].sort((a, b) => (typeof a === "number" && typeof b === "number" ? a - b : 0));
    const tallies = dates.map((date) => byDate.get(date) as Map<string, Tally>);
    const usuals = usualsOf(tallies);
    const addDate = (index: number): void => {
      const [date, sold] = [dates[index], tallies[index]];
      const key =
        typeof date === "number" ? { place, date } : { place: [place, date].filter(Boolean).join(NAME_JOINT) };
      const label = [typeof date === "number" ? isoOf(date) : date, ...(places.size > 1 ? [place] : [])];
      const occasion = occasionLabels.push(label.join(NAME_JOINT)) - 1;
      const levels = [...sold].map(([product, { money, paid }]) => money / paid / meanPrice(usuals.get(product)));
      const level = meanOf(levels.filter(Number.isFinite)) || 1;
      const tables = rates.having("price").filter((each) => (each.isDated || each.hasPlaces) && each.covers(key));
      for (const [product, usual] of usuals) {
        const [tally, rate] = [sold.get(product), tables.length > 0 ? rates.amount("price", key, product) : undefined];
        if (rate === undefined && !tally && (tables.length > 0 || index < usual.first || index > usual.last)) continue;
        kinds[rate !== undefined ? "offered" : !tally?.paid ? "assumed" : tally.isEven ? "even" : "averaged"]++;
        columns.occasions.push(occasion);
        columns.products.push(getOrMake(products, product, () => products.size));
        columns.prices.push(
          rate ?? Number((tally?.paid ? tally.money / tally.paid : level * meanPrice(usual)).toFixed(2)),
        );
        columns.sold.push(tally?.units ?? 0);
      }
    };
    yield* stage(inSteps(dates.length, addDate), 0.7, 1);
  }
  const productNames = [...products.keys()];
  const history = {
    productNames,
    occasionCount: occasionLabels.length,
    occasions: Int32Array.from(columns.occasions),
    products: Int32Array.from(columns.products),
    prices: Float64Array.from(columns.prices),
    sold: Float64Array.from(columns.sold),
    covariates: [],
  };
  const hasOfferedPrices = kinds.averaged + kinds.assumed <= MOST_INEXACT * columns.prices.length;
  const doubts = yield* doubtsAboutProducts(history, () => source.place, true);
  return {
    history,
    productLabels: productNames,
    occasionLabels,
    doubts: hasOfferedPrices ? doubts : [AVERAGED, ...doubts],
    locate: ({ code, field, problem, cure }) => ({
      code,
      place: findOption(field ?? null) ? field : source.place,
      problem,
      cure,
    }),
    hasOfferedPrices,
    prices: whatPricesAre(kinds),
  };
}

const AVERAGED =
  "These prices are mostly averages of what was paid, which move with who booked and when, so do not trust the scale.";

function* count(sales: readonly Sale[], by: "arrival" | "night"): Work<Map<string, ByDate>> {
  const places = new Map<string, ByDate>();
  // Nights after the last arrival hold only those who stayed on.
  const lastArrival = sales.reduce((last, { arrival }) => Math.max(last, arrival), -Infinity);
  yield* inSteps(sales.length, (index) => {
    const { place, product, arrival, period, nights, units, rate } = sales[index];
    const byDate = getOrMake(places, place, (): ByDate => new Map());
    const length = by === "night" && period === undefined ? Math.min(nights, lastArrival - arrival + 1) : 1;
    for (let night = 0; night < length; night++) {
      const byProduct = getOrMake(byDate, period ?? arrival + night, () => new Map<string, Tally>());
      const tally = getOrMake(byProduct, product, () => ({ units: 0, paid: 0, money: 0, isEven: true }));
      tally.units += units;
      if (rate === undefined) continue;
      tally.isEven &&= Math.abs(tally.money - rate * tally.paid) < 0.005 * (tally.paid || 1);
      // A count of 0 still tells its price.
      tally.paid += units || 1;
      tally.money += (units || 1) * rate;
    }
  });
  return places;
}

function usualsOf(dates: readonly ReadonlyMap<string, Tally>[]): Map<string, Usual> {
  const usuals = new Map<string, Usual>();
  dates.forEach((sold, index) => {
    for (const [product, { money, paid }] of sold) {
      const usual = getOrMake(usuals, product, () => ({ first: index, last: index, prices: 0, dates: 0 }));
      usual.last = index;
      usual.prices += money / paid || 0;
      usual.dates += Number(paid > 0);
    }
  });
  return usuals;
}

function meanPrice(usual: Usual | undefined): number {
  return usual ? usual.prices / usual.dates : NaN;
}

function whatPricesAre({
  offered,
  even,
  averaged,
  assumed,
}: Record<"offered" | "even" | "averaged" | "assumed", number>): string | undefined {
  const paid = even + averaged;
  const sentences = [
    offered > 0 &&
      `The prices of the history are your rates${paid > 0 ? `, but for ${counted(paid, "case")} where they lack one and what was paid stands in` : ""}.`,
    offered === 0 && averaged > 0 && "Prices are averages of what was paid for each product and date.",
    assumed > 0 &&
      `A list holds no price for what did not sell. In ${counted(assumed, "such case")} the product was taken to be on sale at its usual price, moved as the others' were that day.`,
    offered === 0 && averaged + assumed > 0 && "A grid of the rates that were on offer would be better.",
  ];
  return sentences.filter(Boolean).join(" ") || undefined;
}
