// What past opaque buyers would have booked without the offer, which is the demand that a plan starts from.
import type { Day } from "../numerics/days";
import { sumOf, zeros } from "../numerics/statistics";
import type { Stay } from "./booking-curves";

/** The share of them who would not have booked at all. Plans mostly expect a tenth to a quarter. */
export const NEW_BUYERS = 0.2;
/** The offer is taken to have been on sale for a night on which it has more than this share of the units. */
const ON_SALE = 0.02;
/** With fewer units than this from nights without the offer, their mix is too noisy to compare with. */
const FEWEST_UNITS = 300;

/**
 * The units of each product that one opaque unit stands for. They go to the products whose share fell while the offer
 * was on sale, or without nights to compare, to all in proportion.
 */
export function displacedBy(stays: ReadonlyMap<Day, readonly Stay[]>, productCount: number): number[] {
  const [without, beside] = [zeros(productCount), zeros(productCount)];
  let opaque = 0;
  for (const own of stays.values()) {
    const sold = zeros(productCount);
    let units = 0;
    for (const { booking, product } of own) {
      if (booking.isCancelled) continue;
      if (booking.standsIn) units += booking.units;
      else sold[product] += booking.units;
    }
    const isOnSale = units > ON_SALE * (units + sumOf(sold));
    if (isOnSale) opaque += units;
    sold.forEach((each, product) => ((isOnSale ? beside : without)[product] += each));
  }
  const scale = (sumOf(beside) + (1 - NEW_BUYERS) * opaque) / sumOf(without);
  const weights =
    opaque > 0 && sumOf(without) >= FEWEST_UNITS
      ? without.map((units, product) => Math.max(0, scale * units - beside[product]))
      : without.map((units, product) => units + beside[product]);
  const total = sumOf(weights) || 1;
  return weights.map((weight) => ((1 - NEW_BUYERS) * weight) / total);
}
