import { InputError } from "../input-error";
import { counted } from "../sentences/names";

export const MOST_ROWS = 2_000_000;

export function tooManyRows(place?: string): InputError {
  return new InputError({
    code: "limit",
    place,
    problem: `The limit is ${counted(MOST_ROWS, "row")} in a table, and this has more.`,
    cure: "Split it into smaller tables.",
  });
}
