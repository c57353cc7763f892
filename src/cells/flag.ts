import { type Cell, labelOf, quoted } from "./cell";
import { type Place, refusal, refuseErrorCell } from "./input-error";

const YES = new Set(["1", "true", "yes", "y", "x", "✓", "✔", "wahr", "vrai", "verdadero", "ja", "oui", "sí"]);
const NO = new Set(["", "0", "false", "no", "n", "falsch", "faux", "falso", "nein", "non"]);
const IDLE_DECIMALS = /(?<=^[01])[.,]0{1,2}$/;

/** Yes or no; undefined where the cell holds something else. A blank is no. */
export function flagIn(cell: Cell): boolean | undefined {
  if (cell === 1 || cell === true) return true;
  if (cell === 0 || cell === false || cell === null) return false;
  if (typeof cell === "number") return undefined;
  const word = labelOf(cell).toLowerCase().replace(IDLE_DECIMALS, "");
  if (YES.has(word)) return true;
  return NO.has(word) ? false : undefined;
}

export function readFlag(cell: Cell, place: Place): boolean {
  const flag = flagIn(cell);
  if (flag !== undefined) return flag;
  refuseErrorCell(cell, place);
  throw refusal(place, {
    code: "notAFlag",
    problem: `${quoted(cell)} is neither yes nor no.`,
    cure: "Use 1 or 0, TRUE or FALSE, yes or no, or x.",
  });
}
