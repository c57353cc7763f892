import { ceilingOf, lowestPriceOf, type ChoiceModel } from "../model/choice-model";
import { ModelError } from "../model/model-error";
import type { Rules } from "../model/problem";

/** A set of prices. */
export interface PriceGrid {
  atOrAbove(price: number): number;
  /** If no allowed price is at or below `price`, the result is below every allowed price. */
  atOrBelow(price: number): number;
}

const ROUNDING = 1e-9;

/** The opaque prices that the floor, the discounts, the cheaper products, the steps and the ending allow. */
export class AllowedPrices implements PriceGrid {
  readonly floor: number;
  private readonly rules: Rules;
  private readonly step: number | undefined;
  private readonly ending: number;

  constructor(given: Rules) {
    const { price } = given;
    const rules = (this.rules =
      price === undefined ? given : { ...given, floor: price, step: undefined, ending: 0, discountStep: undefined });
    const { floor = 0, step, ending = 0 } = rules;
    requireSoundPriceRules(rules);
    this.floor = floor;
    this.step = step && stepThatShows(ending, step);
    this.ending = ending;
  }

  /** Whether the lowest opaque price depends on the pool's lowest list price. */
  get limitsDiscount(): boolean {
    return (this.rules.maxDiscount ?? this.rules.notUndercut) !== undefined;
  }

  /** The lowest opaque price, for a pool whose lowest list price is this, whatever else is on sale. */
  lowestFor(listPrice: number): number {
    const { maxDiscount } = this.rules;
    return maxDiscount === undefined ? this.floor : Math.max(this.floor, this.atLimit(listPrice, maxDiscount, -1));
  }

  highestFor(listPrice: number): number {
    const { minDiscount, price = Infinity } = this.rules;
    return minDiscount === undefined ? price : Math.min(price, this.atLimit(listPrice, minDiscount, 1));
  }

  /**
   * The highest protected price under `listPrice`, or 0. If `onSale` is absent, all products count. With a price step
   * the result is one step higher, since a better product at the very same price would also take all the buyers.
   */
  guardedBelow(listPrice: number, { prices }: Pick<ChoiceModel, "prices">, onSale?: readonly number[]): number {
    const { notUndercut } = this.rules;
    if (!notUndercut) return 0;
    let highest = 0;
    for (const product of onSale ?? prices.keys()) {
      if (notUndercut[product] && prices[product] < listPrice) highest = Math.max(highest, prices[product]);
    }
    return highest > 0 && this.step ? this.snap(highest + this.step / 1000, 1) : highest;
  }

  /** The prices that a pool may have and at which anyone buys, before any step. Low is above high if there are none. */
  rangeFor(model: ChoiceModel, members: readonly number[], onSale?: readonly number[]): { low: number; high: number } {
    const lowest = lowestPriceOf(model, members);
    return {
      low: Math.max(this.lowestFor(lowest), this.guardedBelow(lowest, model, onSale)),
      high: Math.min(this.highestFor(lowest), ceilingOf(model, members)),
    };
  }

  /** The price grid for one pool. It is a subset of the grid for all pools, which is this object itself. */
  gridFor(model: ChoiceModel, members: readonly number[]): PriceGrid {
    const { discountStep } = this.rules;
    if (discountStep === undefined) return this;
    const listPrice = lowestPriceOf(model, members);
    const falling = Array.from({ length: Math.floor(1 / discountStep + ROUNDING) + 1 }, (_, steps) =>
      this.rounded(listPrice * (1 - steps * discountStep)),
    );
    const rising = [...falling].reverse();
    return {
      atOrAbove: (price) => rising.find((each) => each >= Math.max(price, this.floor)) ?? Infinity,
      atOrBelow: (price) => falling.find((each) => each <= price) ?? -Infinity,
    };
  }

  atOrAbove(price: number): number {
    return this.snap(Math.max(price, this.floor), 1);
  }

  atOrBelow(price: number): number {
    return this.snap(price, -1);
  }

  /** The price at a limit on the discount. `inward` is 1 for the least discount, and -1 for the deepest. */
  private atLimit(listPrice: number, limit: number, inward: 1 | -1): number {
    const { discountStep } = this.rules;
    if (discountStep === undefined || listPrice === Infinity) return toExcelDigits(listPrice * (1 - limit));
    const steps = inward * Math.ceil((inward * limit) / discountStep - ROUNDING);
    return this.rounded(listPrice * (1 - steps * discountStep));
  }

  private rounded(exact: number): number {
    const price = toExcelDigits(exact);
    const [below, above] = [this.snap(price, -1), this.snap(price, 1)];
    return above - price <= price - below ? above : below;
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

/** Throws a `ModelError` for rules that contradict each other, whatever the market. */
export function requireSoundPriceRules({ step, ending = 0, minDiscount = 0, maxDiscount = 1 }: Rules): void {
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
}

/** An ending of whole steps would change nothing, so it is taken as the last digits: 9 in steps of 1 gives 89, 99, 109. */
function stepThatShows(ending: number, step: number): number {
  const isWholeSteps = (amount: number): boolean =>
    amount >= step && Math.abs(amount / step - Math.round(amount / step)) < ROUNDING;
  if (!isWholeSteps(ending)) return step;
  const nextPower = 10 ** (Math.floor(Math.log10(ending)) + 1);
  return isWholeSteps(nextPower) ? nextPower : step;
}

/** Rounds to Excel's 15 digits. Otherwise 3 steps of 0.1 would be more than a price of 0.3. */
function toExcelDigits(amount: number): number {
  // Nearly every amount is within rounding of whole cents, and going through text is slow.
  const cents = Math.round(100 * amount) / 100;
  return Math.abs(amount - cents) < 4e-16 * cents && cents < 1e12 ? cents : Number(amount.toPrecision(15));
}
