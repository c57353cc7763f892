import type { Grid } from "../cells/cell";
import { OUTLOOK_HEADERS } from "../tables/understood";
import { CHECK } from "./row-checks";

/** The first cells of each kind of sheet that OPQ writes to be read rather than to be worked on. */
export const FIRST_CELLS = {
  results: ["OPQ results"],
  summary: ["OPQ summary"],
  pilot: ["OPQ pilot"],
  review: ["OPQ pilot review"],
  statement: ["OPQ statement"],
  record: ["Market", "On sale from"],
  actuals: ["Market", "Product", "Price", "Sold", "In pool"],
  scenario: ["OPQ scenario"],
  comparison: ["OPQ scenario comparison"],
  markets: ["Market", "Verdict"],
  inputs: ["OPQ inputs"],
  details: ["Market", "Product", "Price", "In the pool"],
  load: ["Market", "Rate code", "Status"],
  ranges: ["From", "To", "Days", "Rate code"],
  assignment: ["Booking", "Arrival", "Nights", "Give", "Second choice", "Tightest night"],
  marketProducts: ["Market", "Product", "On sale", "In the pool"],
} as const;

export const ACTUALS_SHEET = "OPQ pilot actuals";

/** Whether a sheet is of this kind, going by a grid that starts where its used block does. */
export function isOutput(kind: keyof typeof FIRST_CELLS, { rows }: Grid): boolean {
  return FIRST_CELLS[kind].every((text, at) => rows[0]?.[at] === text);
}

/** Whether OPQ wrote a sheet. Such a sheet lists products and prices, but must not be taken for the user's table. */
export function isOpqOutput(grid: Grid): boolean {
  return (
    isOutlookSheet(grid) ||
    // Other sales may have been pasted over it, with other columns.
    isNamed(grid.sheet, ACTUALS_SHEET) ||
    (Object.keys(FIRST_CELLS) as (keyof typeof FIRST_CELLS)[]).some((kind) => isOutput(kind, grid))
  );
}

/** The outlook that the pane keeps up to date. One that `opq read` wrote has no Check, and is a table to plan from. */
export function isOutlookSheet({ rows: [header = []] }: Grid): boolean {
  return [OUTLOOK_HEADERS[OUTLOOK_HEADERS.length - 1], CHECK].every((text) => header.includes(text));
}

/** Of Excel's 31 letters in a name, these leave room for "details" and a number. */
const LONGEST_STEM = 19;

/** The sheets that OPQ keeps for a table are named after it. */
export function sheetNameFor(
  table: string,
  kind: "load" | "details" | "outlook" | "ranges" | "changes" | "to give" | "record",
): string {
  return `${table.slice(0, LONGEST_STEM).trim()} ${kind}`;
}

/** Whether a sheet has this name, ignoring the number that is added when a name is already taken. */
export function isNamed(sheet: string | undefined, name: string): boolean {
  return sheet?.replace(/ \(\d+\)$/, "") === name;
}
