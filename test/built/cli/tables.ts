import { readFileSync } from "node:fs";

export const HOTEL = readFileSync("examples/hotel.csv", "utf8");
export const HOTEL_FLAGS = "--scale 67.33 --decide pool";

/** Example 4.2 of the paper, whose best plan sells the last two at the opaque price 1.99057 and earns 1.14581. */
const paperRows = (names = ["A", "B", "C"], unit = 1) =>
  [
    [7.8, 1.2],
    [3.5, 2],
    [3.1, 1.8],
  ].map(([price, valuation], at) => `${names[at]},${price * unit},${valuation * unit}`);

export const paperTable = (names?: string[]) => ["Product,Price,Valuation", ...paperRows(names)].join("\n");

/** Market number m is that example with all money m times as much. */
export function manyMarkets(count: number) {
  const rows = Array.from({ length: count }, (_, at) =>
    paperRows(undefined, at + 1).map((row) => `M${at + 1},${row},${at + 1}`),
  );
  return ["Market,Product,Price,Valuation,Scale", ...rows.flat()].join("\n");
}
