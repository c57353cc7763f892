import type { Inputs } from "../../pricing/inputs";
import { PLANNING_DEFAULTS } from "../../pricing/options";
import type { Product } from "../../pricing/product-fields";

function productsOf(
  rows: readonly (readonly [name: string, price: number, valuation: number])[],
): (Product & { valuation: number })[] {
  return rows.map(([name, price, valuation], row) => ({ name, label: name, row, price, valuation }));
}

/**
 * Ten room types at their median rates. The valuations and the scale are fitted to the bookings of one hotel that
 * Bodea, Ferguson and Garrow (2009) collected, at an assumed buy rate of 20%.
 */
export const HOTEL = {
  products: productsOf([
    ["King Room 1", 299, 240.42],
    ["King Room 2", 299, 140.89],
    ["Queen Room 1", 299, 187.88],
    ["King Room 3", 359, 277.13],
    ["Queen Room 2", 359, 161.94],
    ["Special Type Room 1", 360, 200.41],
    ["2 Double Beds Room 1", 379, 231.49],
    ["King Room 4", 409, 255.46],
    ["Suite 1", 449, 217.3],
    ["Suite 2", 549, 325.67],
  ]),
  settings: { scale: 67.33, k: 1, ...PLANNING_DEFAULTS, step: 1 },
} as const satisfies Inputs;

/** Made up. */
export const CAR_COUNTER = {
  products: productsOf([
    ["Economy", 74, 35.08],
    ["Small sedan", 75, 33.22],
    ["Medium sedan", 80, 34.88],
    ["Standard", 127, 58.98],
    ["Large sedan", 127, 52.25],
  ]),
  settings: { scale: 20, k: 1, decide: "either", minPool: 2 },
} as const satisfies Inputs;
