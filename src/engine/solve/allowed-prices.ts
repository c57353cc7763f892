import { ceilingOf, lowestPriceOf, type Market } from "../model/market";
import { ModelError } from "../model/model-error";
import type { Rules } from "../model/problem";

/** The opaque prices that the floor, the discounts, the step and the ending allow. */
export class AllowedPrices {
  readonly floor: number;
  private readonly rules: Rules;
  private readonly step: number | undefined;
  private readonly ending: number;

  constructor(given: Rules) {
    const rules = (this.rules = given.price === undefined ? given : { price: given.price, floor: given.price });
    const { floor = 0, step, ending = 0, minDiscount = 0, maxDiscount = 1 } = rules;
    if (minDiscount > maxDiscount) {
      const [least, most] = [minDiscount, maxDiscount].map((share) => `${toExcelDigits(100 * share)}%`);
      throw new ModelError({
        code: "contradiction",
        field: "max_discount",
        problem: `The least discount, ${least}, is above the most, ${most}.`,
        cure: "Raise the most, or lower the least.",
      });
    }
    if (step === undefined && ending !== 0) {
      throw new ModelError({
        code: "endingWithoutStep",
        field: "ending",
        problem: "An ending is given, but no step.",
        cure: "Add a step (step 10 with ending 9 gives 89, 99, 109), or remove the ending.",
      });
    }
    this.floor = floor;
    this.step = step;
    this.ending = ending;
  }

  get limitsDiscount(): boolean {
    return this.rules.maxDiscount !== undefined;
  }

  /** The lowest opaque price, for a pool whose lowest list price is this. */
  lowestFor(listPrice: number): number {
    const { maxDiscount } = this.rules;
    return maxDiscount === undefined ? this.floor : Math.max(this.floor, toExcelDigits(listPrice * (1 - maxDiscount)));
  }

  highestFor(listPrice: number): number {
    const { minDiscount, price = Infinity } = this.rules;
    return minDiscount === undefined ? price : toExcelDigits(listPrice * (1 - minDiscount));
  }

  /** The prices that a pool may have and at which anyone buys, before any step. Low is above high if there are none. */
  rangeFor(market: Market, members: readonly number[]): { low: number; high: number } {
    const lowest = lowestPriceOf(market, members);
    return { low: this.lowestFor(lowest), high: Math.min(this.highestFor(lowest), ceilingOf(market, members)) };
  }

  atOrAbove(price: number): number {
    return this.snap(Math.max(price, this.floor), 1);
  }

  /** Below the floor if there is none. */
  atOrBelow(price: number): number {
    return this.snap(price, -1);
  }

  allows(price: number): boolean {
    return this.atOrAbove(price) === price;
  }

  private snap(price: number, direction: 1 | -1): number {
    const { step, ending } = this;
    if (step === undefined) return price;
    const steps = Math.round((price - ending) / step);
    // A step that is lost in the price's last digits allows every price.
    if (Math.abs(steps) > 1e14) return price;
    const stepped = (count: number): number => toExcelDigits(ending + count * step);
    const nearest = stepped(steps);
    return (nearest - price) * direction >= 0 ? nearest : stepped(steps + direction);
  }
}

/** Or 3 steps of 0.1 would be more than a price of 0.3. */
function toExcelDigits(amount: number): number {
  // Nearly every amount is within rounding of whole cents, and going through text is slow.
  const cents = Math.round(100 * amount) / 100;
  return Math.abs(amount - cents) < 4e-16 * cents && cents < 1e12 ? cents : Number(amount.toPrecision(15));
}
