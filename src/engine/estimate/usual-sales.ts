import { medianOf } from "../numerics/columns";
import { sumOf } from "../numerics/statistics";
import { finish } from "../numerics/work";
import type { History } from "./choice-sets";

export interface UsualSales {
  /** Each product's median price, and its units on an average occasion. */
  readonly products: readonly { readonly price: number; readonly units: number }[];
  /** True where an occasion is one shopper, so that the units are those of the whole history. */
  readonly isWhole: boolean;
}

/** What a history that cannot be fitted still shows: its mix of products. */
export function usualSales({ productNames, products, prices, sold, occasionCount }: History): UsualSales {
  const isWhole = sold.every((units) => units === 0 || units === 1) && sumOf(sold) <= occasionCount;
  const byProduct = productNames.map(() => ({ prices: [] as number[], units: 0 }));
  products.forEach((product, row) => {
    if (!Number.isNaN(prices[row])) byProduct[product].prices.push(prices[row]);
    byProduct[product].units += sold[row];
  });
  return {
    products: byProduct.map(({ prices: own, units }) => ({
      price: own.length > 0 ? finish(medianOf(Float64Array.from(own))) : NaN,
      units: units / (isWhole ? 1 : occasionCount),
    })),
    isWhole,
  };
}
