import { NEGLIGIBLE } from "../optimize/candidate";

/** Under this part of the profit, a gain is not worth a manager's time, and is far below the error of the inputs. */
const WORTHWHILE = 0.001;
const ROUNDING = 1e-13;

/** The same profit summed in two orders differs by rounding, which a cell would show as 2.8E-14. */
export function gainOver(baseline: number, profit: number): number {
  const gain = profit - baseline;
  return Math.abs(gain) > ROUNDING * Math.abs(baseline) ? gain : 0;
}

export function isWorthwhile(gain: number, baseline: number): boolean {
  return gain > WORTHWHILE * Math.abs(baseline);
}

export function isReal(gain: number, baseline: number): boolean {
  return gain > NEGLIGIBLE * Math.abs(baseline);
}
