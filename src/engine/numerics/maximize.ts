import type { Work } from "./work";

export interface Point {
  readonly x: number;
  readonly value: number;
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
const MOST_STEPS = 200;

/**
 * Climbs the peak between `left` and `right`, given a point between them that is no lower than either, by Brent's
 * method: parabolas through the three best points while their steps shrink, and golden sections otherwise. Of equal
 * values it keeps the left one, since our curves end in a plateau on the right. The peak is found to `tolerance` in x.
 */
export function* maximize(
  valueAt: (x: number) => Work<number>,
  [left, middle, right]: readonly [Point, Point, Point],
  tolerance: number,
): Work<Point> {
  let [low, high] = [left.x, right.x];
  let [best, second, third] = left.value >= right.value ? [middle, left, right] : [middle, right, left];
  let step = high - low;
  let stepBefore = step;

  for (let count = 0; count < MOST_STEPS && Math.max(best.x - low, high - best.x) > 2 * tolerance; count++) {
    const widerSide = high - best.x > best.x - low ? high - best.x : low - best.x;
    const toVertex = stepToVertex(best, second, third);
    const isTrusted =
      Math.abs(toVertex) < Math.abs(stepBefore) / 2 && low < best.x + toVertex && best.x + toVertex < high;
    stepBefore = isTrusted ? step : widerSide;
    step = isTrusted ? toVertex : GOLDEN_SECTION * widerSide;
    if (Math.abs(step) < tolerance) step = Math.sign(widerSide) * tolerance;

    const x = best.x + step;
    const trial = { x, value: yield* valueAt(x) };
    const isBetter = trial.value > best.value || (trial.value === best.value && step < 0);
    const loser = isBetter ? best : trial;
    if (isBetter) best = trial;
    if (loser.x < best.x) low = loser.x;
    else high = loser.x;
    if (loser.value >= second.value) [second, third] = [loser, second];
    else if (loser.value >= third.value) third = loser;
  }
  return best;
}

/** From `a` to the vertex of the parabola through three points; not finite where they are in line. */
function stepToVertex(a: Point, b: Point, c: Point): number {
  const viaB = (a.x - b.x) * (a.value - c.value);
  const viaC = (a.x - c.x) * (a.value - b.value);
  return ((a.x - b.x) * viaB - (a.x - c.x) * viaC) / (2 * (viaC - viaB));
}
