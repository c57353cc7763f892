import type { Cell } from "../cell";
import { quoted } from "./label";
import { refusal, type Place } from "./refusal";

/** Beyond this a number no longer holds its cents, and sums of such numbers could overflow. */
const LARGEST_AMOUNT = 1e15;

/** Refuses an amount that is too large, or negative unless it is `signed`, as a valuation is. */
export function checkAmount(amount: number, place: Place, { signed = false } = {}): number {
  if (Math.abs(amount) > LARGEST_AMOUNT) {
    const problem = `${amount} is beyond the limit of ${LARGEST_AMOUNT.toExponential()}.`;
    throw refusal(place, { code: "tooLarge", problem, cure: "Use a larger unit." });
  }
  if (amount < 0 && !signed) {
    throw refusal(place, { code: "negative", problem: `${amount} is negative.`, cure: "Enter 0 or more." });
  }
  return amount;
}

/** A cost of "10%" means a tenth of the price, and would be read as ten cents. */
export function refusePercentage(cell: Cell, place: Place): void {
  if (typeof cell !== "string" || !cell.includes("%")) return;
  const problem = `${quoted(cell)} is a percentage, where money should be.`;
  throw refusal(place, { code: "mixedUnits", problem, cure: "Enter the amount in money." });
}
