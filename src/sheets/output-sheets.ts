import type { Grid } from "../cells/cell";

/** The first cells of each kind of sheet that OPQ writes to be read rather than to be worked on. */
export const FIRST_CELLS = {
  results: ["OPQ results"],
  summary: ["OPQ summary"],
  pilot: ["OPQ pilot"],
  review: ["OPQ pilot review"],
  actuals: ["Market", "Product", "Price", "Sold", "In pool"],
  scenario: ["OPQ scenario"],
  comparison: ["OPQ scenario comparison"],
  markets: ["Market", "Verdict"],
  inputs: ["OPQ inputs"],
  details: ["Market", "Product", "Price", "In the pool"],
  load: ["Market", "Rate code", "Status"],
  marketProducts: ["Market", "Product", "On sale", "In the pool"],
} as const;

/** Whether a sheet is of this kind, going by a grid that starts where its used block does. */
export function isOutput(kind: keyof typeof FIRST_CELLS, { rows }: Grid): boolean {
  return FIRST_CELLS[kind].every((text, at) => rows[0]?.[at] === text);
}

/** Such a sheet lists products and prices, and must still not be taken for the user's table. */
export function isOpqOutput(grid: Grid): boolean {
  return (Object.keys(FIRST_CELLS) as (keyof typeof FIRST_CELLS)[]).some((kind) => isOutput(kind, grid));
}
