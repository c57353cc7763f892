import type { Work } from "../../engine/numerics/work";
import type { Cell } from "../cell";
import { isErrorCell, labelOf } from "../values/label";
import { cellAt, inSteps } from "./cells";
import { Numbering } from "./numbering";
import type { Column, Groups, TableBody } from "./table";

/** Merged cells leave at least half of a column blank. Far fewer blanks are labels that someone forgot. */
const LEAST_BLANK_SHARE = 1 / 3;

/** The rows by the labels in one column. */
export function* groupsIn({ grid, rows }: TableBody, { header, column }: Column): Work<Groups> {
  const numbered = yield* numberRows(rows.length, (index) => cellAt(grid, rows[index], column));
  return { ...numbered, columns: [{ header, column }], assumed: [] };
}

/** Where each label is written once above a stretch of blanks, the blanks belong to it. */
export function filledDown(groups: Groups): Groups {
  const { labels, ofRow, columns } = groups;
  const blank = labels.indexOf(null);
  if (blank < 1) return groups;
  const blanks = ofRow.reduce((count, group) => count + Number(group === blank), 0);
  const repeats = ofRow.some((group, index) => group !== blank && group === ofRow[index - 1]);
  if (repeats || blanks < LEAST_BLANK_SHARE * ofRow.length) return groups;
  let above = 0;
  return {
    columns,
    labels: labels.filter((label) => label !== null),
    ofRow: ofRow.map((group) => (above = group === blank ? above : group - Number(group > blank))),
    assumed: [{ code: "filledDown", index: ofRow.indexOf(blank), column: columns[0].column }],
  };
}

/** Joins labels that differ only as typing does: "Airport", "AIRPORT" and "Airport.". The first spelling stays. */
export function* respelled(groups: Groups): Work<Groups> {
  const { labels, ofRow, columns } = groups;
  const joined = yield* numberRows(labels.length, (group) => roughSpelling(labels[group]));
  if (joined.labels.length === labels.length) return groups;
  const [kept, assumed]: [Cell[], Groups["assumed"][number][]] = [[], [...groups.assumed]];
  let met = 0;
  yield* inSteps(ofRow.length, (index) => {
    if (ofRow[index] < met) return;
    if (joined.ofRow[met] === kept.length) kept.push(labels[met]);
    else assumed.push({ code: "spelling", index, column: columns[0].column });
    met++;
  });
  return { columns, labels: kept, ofRow: ofRow.map((group) => joined.ofRow[group]), assumed };
}

/** The rows by the labels in several columns together. */
export function* combined(parts: readonly Groups[]): Work<Groups> {
  const numbered = yield* numberRows(parts[0].ofRow.length, (index) => {
    const labels = parts.map((part) => part.labels[part.ofRow[index]]);
    // A part that is missing or in error spoils the whole label.
    const spoiled = labels.find((label) => label === null || isErrorCell(label));
    return spoiled === undefined ? labels.map(labelOf).join(" · ") : spoiled;
  });
  return {
    ...numbered,
    columns: parts.flatMap((part) => part.columns),
    assumed: parts.flatMap((part) => part.assumed),
  };
}

function* numberRows(count: number, labelAt: (index: number) => Cell): Work<Pick<Groups, "labels" | "ofRow">> {
  const numbering = new Numbering();
  const ofRow = new Int32Array(count);
  yield* inSteps(count, (index) => (ofRow[index] = numbering.numberOf(labelAt(index))));
  return { labels: numbering.labels, ofRow };
}

function roughSpelling(label: Cell): Cell {
  if (typeof label !== "string") return label;
  const narrow = label.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"));
  return narrow
    .trim()
    .toLowerCase()
    .replace(/(?<=\p{L})\.$/u, "");
}
