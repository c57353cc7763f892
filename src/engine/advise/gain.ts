/** Under this part of the profit, a gain is not worth a manager's time, and is far below the error of the inputs. */
const WORTHWHILE = 0.001;
/** Under this part, it is rounding. */
const REAL = 1e-9;

export function isWorthwhile(gain: number, baseline: number): boolean {
  return gain > WORTHWHILE * Math.abs(baseline);
}

export function isReal(gain: number, baseline: number): boolean {
  return gain > REAL * Math.abs(baseline);
}
