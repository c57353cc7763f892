import { checkBounds } from "../options/bounds";
import type { Bounds } from "../options/option";
import { readNumber } from "../values/number";
import { refusal } from "../values/refusal";
import { singleCell } from "./matrix";

/** An argument that is one number, and cannot be left out. */
export function readSingleNumber(argument: unknown, name: string, bounds: Bounds = {}): number {
  const value = readNumber(singleCell(argument, name), name);
  if (value !== null) return checkBounds(value, bounds, name);
  throw refusal(name, { code: "blank", problem: "It is blank.", cure: "Enter a number." });
}
