import { ModelError } from "../model/model-error";
import type { Rules } from "../model/problem";

/** The opaque prices that the floor, the step and the ending allow. */
export class AllowedPrices {
  readonly floor: number;
  private readonly step: number | undefined;
  private readonly ending: number;

  constructor({ floor = 0, step, ending = 0 }: Rules) {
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
    // To Excel's digits, or 3 steps of 0.1 would be more than a price of 0.3.
    const stepped = (count: number): number => Number((ending + count * step).toPrecision(15));
    const nearest = stepped(steps);
    return (nearest - price) * direction >= 0 ? nearest : stepped(steps + direction);
  }
}
