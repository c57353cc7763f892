import type { Grid } from "../cell";
import { quoted } from "../values/label";
import { isWord } from "../values/number";
import { refusal } from "../values/refusal";
import { cellAt, placeOf } from "./cells";
import { bestFor, candidatesFor, type Heading } from "./heading";
import type { Candidate } from "./locate";
import { SYNONYMS } from "./synonyms";
import type { Column, Columns, Role, TableKind } from "./table";
import { requireOneUnit } from "./units";

const OF_A_PRODUCT: Role[] = ["product", "price", "cost", "capacity", "offer", "pool", "scale", "shoppers", "floor"];
const ROLES: Readonly<Record<TableKind, readonly Role[]>> = {
  products: [...OF_A_PRODUCT, "valuation", "include", "inPool"],
  sales: [...OF_A_PRODUCT, "sold", "share"],
  history: ["product", "price", "sold", "shoppers"],
};

/** Gives each role its column, but for the market or occasion, which the rows help to choose. */
export function assignColumns(grid: Grid, candidate: Candidate): Columns {
  const found: Partial<Record<Role, Column>> = {};
  for (const role of ROLES[candidate.kind]) {
    const heading = soleHeading(grid, candidate, role);
    if (heading) found[role] = { header: heading.header, column: heading.column };
  }
  if (found.sold) delete found.share;
  const product = found.product ?? namesColumn(grid, candidate);
  const columns = { ...found, product, price: found.price as Column };
  requireOneUnit(grid, candidate.row, columns);
  return columns;
}

/** The headings that may tell a table's markets or a history's occasions apart, the best first. */
export function groupHeadings(grid: Grid, candidate: Candidate): Heading[] {
  const { kind, headings } = candidate;
  const role = kind === "history" ? "occasion" : "market";
  const own = candidatesFor(role, headings);
  if (own[0]?.ranks.get(role) === 0) soleHeading(grid, candidate, role);
  if (role === "market") return own;
  // A booking's number is enough, but a date may need the station beside it.
  const isVague = own[0].ranks.get(role) === SYNONYMS.occasion.length - 1;
  return isVague ? [...new Set([...own, ...candidatesFor("market", headings)])] : bestFor(role, headings);
}

function soleHeading(grid: Grid, { row, headings }: Candidate, role: Role): Heading | undefined {
  const [first, second] = bestFor(role, headings);
  if (!second) return first;
  throw refusal(placeOf(grid, { row, column: second.column }), {
    code: "twoColumns",
    problem: `${quoted(first.header)} and ${quoted(second.header)} could both be the ${SYNONYMS[role][0].split(",")[0]} column.`,
    cure: "Rename the one that is not.",
  });
}

/** Where no header says Product: the first column of words, which may have a header of its own or none. */
function namesColumn(grid: Grid, { row, headings }: Candidate): Column {
  const corner = { header: "", column: headings[0].column - 1 };
  const unnamed = [corner, ...headings.filter(({ ranks }) => ranks.size === 0)];
  const names = unnamed.find(({ column }) => isWord(cellAt(grid, row + 1, column) ?? cellAt(grid, row + 2, column)));
  if (names) return { header: names.header, column: names.column };
  throw refusal(placeOf(grid, { row, column: headings[0].column }), {
    code: "missingColumn",
    problem: "This table has no Product column.",
    cure: "Add one, with a name in each row.",
  });
}
