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

/** Its header is in row 4, and its best plan is the one in the comment on `CARS`. */
export const carsSheet = (name = "Cars") => ({
  name,
  rows: withSettings({ Scale: 20, "Min pool": 5 }, [HEADER, ...CARS]),
});

const rowsOf = ({ prices, valuations }: ReturnType<typeof hardMarket>) =>
  prices.map((price, index) => [`Item ${index + 1}`, price, valuations[index]]);

/** Trying all 16 million assortments takes minutes, so a test has to cancel this search. */
export const endlessSheet = () => ({
  name: "Endless",
  rows: withSettings({ Scale: 1, Decide: "assortment", Search: "exhaustive" }, [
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
  rows: withSettings({ Scale: 20, "Min pool": 5 }, [
    ["Market", ...HEADER],
    ...listOf(count, (day) => CARS.map((car) => [`Day ${day + 1}`, ...car])).flat(),
  ]),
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
