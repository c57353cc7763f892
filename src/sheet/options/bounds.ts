import { checkAmount } from "../values/amount";
import { refusal, type Place } from "../values/refusal";
import type { Bounds } from "./option";

export function isWithin(value: number, { least, above, most, below, whole }: Bounds): boolean {
  if (least !== undefined && value < least) return false;
  if (above !== undefined && value <= above) return false;
  if (most !== undefined && value > most) return false;
  if (below !== undefined && value >= below) return false;
  return !whole || Number.isInteger(value);
}

/** "a whole number of 1 or more", "a number above 0 and below 1". */
function describeBounds({ least, above, most, below, whole }: Bounds): string {
  const ends = [];
  if (above !== undefined) ends.push(`above ${above}`);
  else if (least !== undefined) ends.push(`of ${least} or more`);
  if (below !== undefined) ends.push(`and below ${below}`);
  if (most !== undefined) ends.push(`up to the limit of ${most.toLocaleString("en-US")}`);
  return [whole ? "a whole number" : "a number", ...ends].join(" ");
}

export function checkBounds(value: number, bounds: Bounds, place: Place): number {
  if (isWithin(value, bounds)) return checkAmount(value, place);
  if (bounds.above !== undefined && value > bounds.above && value < (bounds.least ?? bounds.above)) {
    const problem = `${value} is below the limit of ${bounds.least}.`;
    throw refusal(place, { code: "tooSmall", problem, cure: "Use a smaller unit." });
  }
  const cure = `Enter ${describeBounds(bounds)}.`;
  throw refusal(place, { code: "outOfBounds", problem: `${value} is not allowed here.`, cure });
}
