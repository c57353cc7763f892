// Counted sales as a history, with a price for what was on sale and did not sell.
import { counted, type Grid } from "../../cells/cell";
import { isoDateIn } from "../../cells/dates";
import { inSteps } from "../../cells/grid";
import { refusal } from "../../cells/input-error";
import { getOrMake } from "../../cells/maps";
import { sumOf } from "../../engine/numerics/statistics";
import type { Work } from "../../engine/numerics/work";
import { CleanGrid, type ReshapeNotes } from "./clean-grid";
import type { Listing } from "./listing";
import type { KeyedRows, Lookup } from "./lookup";

/** What one product sold on one date. */
export interface Count {
  readonly row: number;
  units: number;
  money: number;
  /** Whether all paid the same. */
  isEven: boolean;
}

/** By place, by date and by product, each in order of first appearance. */
export type Counts = Map<string, Map<string, Map<string, Count>>>;

export interface CountedSales {
  readonly grid: Grid;
  /** False where the prices are mostly averages of what was paid, or assumed. */
  readonly hasOfferedPrices: boolean;
}

/** A product's mean price, and the first and last of the dates on which it sold. */
interface Usual {
  readonly row: number;
  readonly first: number;
  last: number;
  prices: number;
  dates: number;
}

/** Above this share of averaged or assumed prices, a list no longer shows what was on offer. */
const MOST_INEXACT = 0.1;

/** A history with a row for each product that was on sale on each date. `rates` are those that were on offer. */
export function* historyOf(
  keyed: KeyedRows,
  counts: Counts,
  rates: Lookup | undefined,
  notes: ReshapeNotes,
): Work<CountedSales> {
  const { listing, columns } = keyed;
  const byPlace = counts.size > 1;
  const clean = new CleanGrid(listing, ["Date", "Product", "Price", "Sold", ...(byPlace ? ["Market"] : [])]);
  const [paid, offered] = [listing.column("price") ?? listing.column("total"), rates?.keyed.listing.column("price")];
  const tally = { offered: 0, even: 0, averaged: 0, assumed: 0 };

  for (const [place, byDate] of counts) {
    const dates = [...byDate.keys()].every(isoDateIn) ? [...byDate.keys()].sort() : [...byDate.keys()];
    const usuals = usualsOf(dates.map((date) => byDate.get(date) ?? new Map()));
    yield* inSteps(dates.length, (index) => {
      const [date, sold] = [dates[index], byDate.get(dates[index]) ?? new Map<string, Count>()];
      const level =
        sumOf([...sold].map(([product, { money, units }]) => money / units / meanPrice(usuals.get(product)))) /
        sold.size;
      for (const [product, usual] of usuals) {
        const [count, rateRow] = [sold.get(product), rates?.rowFor({ place, date, product })];
        const rate = rates && offered && rateRow !== undefined ? rates.keyed.figure(rateRow, offered) : null;
        const isOffered =
          rate !== null || count !== undefined || (!rates?.covers(date) && index > usual.first && index < usual.last);
        if (!isOffered) continue;
        tally[rate !== null ? "offered" : !count ? "assumed" : count.isEven ? "even" : "averaged"]++;
        const price =
          rate ?? (paid ? Number((count ? count.money / count.units : level * meanPrice(usual)).toFixed(2)) : null);
        const row = (count ?? usual).row;
        clean.add([date, product, price, count?.units ?? 0, ...(byPlace ? [place] : [])], (column) =>
          column === 2 && rates && offered && rateRow !== undefined
            ? rates.keyed.listing.placeOf(rateRow, offered)
            : listing.placeOf(row, [columns.date, columns.product, paid][column] ?? listing.columns[0]),
        );
      }
    });
  }
  sayWhatPricesAre(tally, listing, rates?.keyed.listing, notes);
  const hasOfferedPrices = tally.averaged + tally.assumed <= MOST_INEXACT * sumOf(Object.values(tally));
  return { grid: clean.toGrid(rates?.keyed.listing), hasOfferedPrices };
}

function usualsOf(dates: readonly ReadonlyMap<string, Count>[]): Map<string, Usual> {
  const usuals = new Map<string, Usual>();
  dates.forEach((sold, index) => {
    for (const [product, { row, money, units }] of sold) {
      const usual = getOrMake(usuals, product, () => ({ row, first: index, last: index, prices: 0, dates: 0 }));
      usual.last = index;
      usual.prices += money / units;
      usual.dates++;
    }
  });
  return usuals;
}

function meanPrice(usual: Usual | undefined): number {
  return usual ? usual.prices / usual.dates : NaN;
}

function sayWhatPricesAre(
  { offered, even, averaged, assumed }: Record<"offered" | "even" | "averaged" | "assumed", number>,
  list: Listing,
  rates: Listing | undefined,
  notes: ReshapeNotes,
): void {
  if (rates && offered === 0) {
    const problem = "These rates have no product in common with the list of sales.";
    throw refusal(rates.place, { code: "nothingInCommon", problem, cure: "Spell the products alike in both." });
  }
  const paid = even + averaged;
  const sentences = [
    rates &&
      `The prices of the history are these rates${paid > 0 ? `, but for ${counted(paid, "case")} where they lack one and what was paid stands in` : ""}.`,
    !rates && averaged > 0 && "Prices are averages of what was paid for each product and date.",
    assumed > 0 &&
      `A list holds no price for what did not sell. In ${counted(assumed, "such case")} the product was taken to be on sale at its usual price, moved as the others' were that day.`,
    !rates && averaged + assumed > 0 && "A grid of the rates that were on offer would be better.",
  ];
  if (sentences.some(Boolean)) notes.say((rates ?? list).place, sentences.filter(Boolean).join(" "));
}
