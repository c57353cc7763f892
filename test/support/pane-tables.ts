import type { Cell } from "../../src/cells/cell";
import { hardMarket, hotelLikeMarket, listOf, seeded } from "./markets";

// Made-up tables for the pane's tests.

export const HEADER = ["Product", "Price", "Valuation"];

/** At a scale of 20 it earns 24.847 a shopper today, and 25.511 with all five in the pool at 38.71. */
export const CARS = [
  ["Economy", 74, 35.08],
  ["Small sedan", 75, 33.22],
  ["Medium sedan", 80, 34.88],
  ["Standard", 127, 58.98],
  ["Large sedan", 127, 52.25],
] as const;

/** Settings from A1, a blank row, and then the table. */
export function withSettings(settings: Record<string, Cell>, table: readonly (readonly Cell[])[]) {
  return [...Object.entries(settings), [], ...table];
}

/** They fill three rows, and allow the plan in the comment on `CARS`, which is 48% off, and 39 in whole amounts. */
const CAR_SETTINGS = Object.entries({ Scale: 20, "Min pool": 5, "Max discount": "none" });

/** Its header is in row 4. */
export const carsSheet = (name = "Cars") => ({
  name,
  rows: [...CAR_SETTINGS, HEADER, ...CARS],
});

const rowsOf = ({ prices, valuations }: ReturnType<typeof hardMarket>) =>
  prices.map((price, index) => [`Item ${index + 1}`, price, valuations[index]]);

/** Trying 16 million assortments takes minutes, so a test has to cancel it. The limit skips the search for a pool. */
export const endlessSheet = () => ({
  name: "Endless",
  rows: withSettings({ Scale: 1, Decide: "assortment", Search: "exhaustive", "Max products": 23 }, [
    HEADER,
    ...rowsOf(hardMarket(seeded(1), 24)),
  ]),
});

export const manyProductsSheet = (count: number) => ({
  name: "Catalogue",
  rows: withSettings({ Scale: 67, Effort: 0.01 }, [HEADER, ...rowsOf(hotelLikeMarket(seeded(2), count))]),
});

/** So many copies of the car counter, with the header in row 4. */
export const manyMarketsSheet = (count: number) => ({
  name: "Days",
  rows: [
    ...CAR_SETTINGS,
    ["Market", ...HEADER],
    ...listOf(count, (day) => CARS.map((car) => [`Day ${day + 1}`, ...car])).flat(),
  ],
});

/** Purchases alone, by shoppers who choose among the cars at a scale of 20 while prices vary. */
export function purchases(count: number) {
  const random = seeded(3);
  const occasions = listOf(count, (occasion) => {
    const prices = CARS.map(([, price]) => Math.round(price * (0.6 + 0.8 * random.uniform())));
    const surpluses = CARS.map(([, , valuation], car) => valuation - prices[car] + 20 * random.gumbel());
    const best = Math.max(...surpluses);
    return CARS.map(([name], car) => [occasion + 1, name, prices[car], Number(surpluses[car] === best)]);
  });
  return [["Occasion", "Product", "Price", "Sold"], ...occasions.flat()];
}

/** A week at a counter that is short of small cars and has vans idle. */
export const WEEK = [
  ["Product", "Price", "Forecast", "Stock", "Cost"],
  ["Mini", 40, 60, 45, 9],
  ["Compact", 48, 90, 70, 10],
  ["Estate", 60, 40, 70, 13],
  ["Van", 80, 10, 60, 16],
] as const;

export const weekSheet = (settings: Record<string, Cell> = { "Sales lost": 0.2, Recapture: 0.7 }) => ({
  name: "Week",
  rows: withSettings(settings, WEEK),
});
