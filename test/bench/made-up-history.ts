import type { History } from "../../src/engine/estimate/choice-sets";
import { Random } from "../../src/engine/numerics/random";

/** Single shoppers, each offered every product at prices of their own. Rows are listed product by product. */
export function madeUpHistory(rows: number, productCount: number): History {
  const random = new Random(1);
  const occasionCount = rows / productCount;
  const prices = Float64Array.from({ length: rows }, () => 80 + 40 * random.uniform());
  const sold = new Float64Array(rows);
  for (let occasion = 0; occasion < occasionCount; occasion++) {
    let [choice, best] = [-1, random.gumbel()];
    for (let row = occasion; row < rows; row += occasionCount) {
      const surplus = (70 - prices[row]) / 20 + random.gumbel();
      if (surplus > best) [choice, best] = [row, surplus];
    }
    if (choice >= 0) sold[choice] = 1;
  }
  return {
    productNames: Array.from({ length: productCount }, (_, product) => `Product ${product + 1}`),
    occasionCount,
    occasions: Int32Array.from(prices, (_, row) => row % occasionCount),
    products: Int32Array.from(prices, (_, row) => Math.floor(row / occasionCount)),
    prices,
    sold,
    covariates: [],
  };
}
