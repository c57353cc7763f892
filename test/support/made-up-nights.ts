import { Random } from "../../src/engine/numerics/random";
import type { TableMarket } from "../../src/pricing/inputs";
import { marketNamed } from "../../src/pricing/market-key";

/** Rate, rooms left, and the share of demand. */
const ROOMS = [
  [169, 40, 0.36],
  [169, 32, 0.28],
  [199, 20, 0.15],
  [199, 14, 0.1],
  [239, 10, 0.08],
  [309, 4, 0.03],
];

export function madeUpNights(count: number): TableMarket[] {
  const random = new Random(1);
  return Array.from({ length: count }, (_, night) => {
    const demand = 120 * (0.4 + random.uniform());
    const products = ROOMS.map(([price, capacity, share], row) => {
      const name = `Room ${row}`;
      return { name, label: name, row, price, capacity, forecast: demand * share * (0.8 + 0.4 * random.uniform()) };
    });
    return { ...marketNamed({ date: 20_820 + night }), products, settings: {} };
  });
}
