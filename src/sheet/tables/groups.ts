import type { Work } from "../../engine/numerics/work";
import type { Cell } from "../cell";
import { labelOf } from "../values/label";
import { cellAt, inSteps } from "./cells";
import type { Heading } from "./heading";
import { Numbering } from "./numbering";
import type { Column, Groups, TableBody } from "./table";

/** Merged cells leave at least half of a column blank. Far fewer blanks are labels that someone forgot. */
const LEAST_BLANK_SHARE = 1 / 3;
const MOST_COLUMNS = 4;

/** Sorts a table's rows into markets or occasions, by as few of the candidate columns as keep each product single. */
export function* findGroups(body: TableBody, candidates: readonly Heading[]): Work<Groups> {
  const singles: Groups[] = [];
  let mainIsExplicit = false;
  for (const heading of candidates.slice(0, MOST_COLUMNS)) {
    const groups = filledDown(yield* groupsIn(body, heading));
    const isExplicit = heading.ranks.get("market") === 0 || heading.ranks.get("occasion") === 0;
    if (groups.labels.every((label) => label === null)) continue;
    mainIsExplicit ||= isExplicit;
    singles.push(groups);
  }
  const whole: Groups = { columns: [], labels: [null], ofRow: new Int32Array(body.rows.length), filledDown: false };
  if (singles.length === 0) return whole;
  // A column such as Date that differs in every row tells when a price was set, and not in which market it holds.
  const telling = singles.filter(({ labels }) => labels.length === 1 || labels.length < body.rows.length);
  const choices = mainIsExplicit ? [singles[0]] : [...telling];
  if (telling.length > 1) choices.push(yield* combined(telling));
  if (telling.length < singles.length && !mainIsExplicit) choices.push(whole, singles[0]);
  return choices.length === 1 ? choices[0] : yield* withFewestRepeats(body, choices);
}

/** The rows by the labels in one column. */
export function* groupsIn({ grid, rows }: TableBody, { header, column }: Column): Work<Groups> {
  const numbering = new Numbering();
  const ofRow = new Int32Array(rows.length);
  yield* inSteps(rows.length, (index) => {
    ofRow[index] = numbering.numberOf(cellAt(grid, rows[index], column));
  });
  return { columns: [{ header, column }], labels: numbering.labels, ofRow, filledDown: false };
}

/** Where each label is written once above a stretch of blanks, the blanks belong to it. */
function filledDown(groups: Groups): Groups {
  const { labels, ofRow } = groups;
  const blank = labels.indexOf(null);
  if (blank < 1) return groups;
  const blanks = ofRow.reduce((count, group) => count + Number(group === blank), 0);
  const repeats = ofRow.some((group, index) => group !== blank && group === ofRow[index - 1]);
  if (repeats || blanks < LEAST_BLANK_SHARE * ofRow.length) return groups;
  let above = 0;
  const filled = ofRow.map((group) => (above = group === blank ? above : group - Number(group > blank)));
  return { ...groups, labels: labels.filter((label) => label !== null), ofRow: filled, filledDown: true };
}

function* combined(parts: readonly Groups[]): Work<Groups> {
  const numbering = new Numbering();
  const ofRow = new Int32Array(parts[0].ofRow.length);
  yield* inSteps(ofRow.length, (index) => {
    ofRow[index] = numbering.numberOf(joined(parts.map((part) => part.labels[part.ofRow[index]])));
  });
  const columns = parts.flatMap((part) => part.columns);
  return { columns, labels: numbering.labels, ofRow, filledDown: parts.some((part) => part.filledDown) };
}

/** A part that is missing or in error spoils the whole label. */
function joined(labels: readonly Cell[]): Cell {
  const spoiled = labels.find((label) => label === null || (typeof label === "object" && label.kind === "error"));
  return spoiled === undefined ? labels.map(labelOf).join(" · ") : spoiled;
}

function* withFewestRepeats(body: TableBody, choices: readonly Groups[]): Work<Groups> {
  const products = yield* groupsIn(body, body.columns.product);
  let best = { groups: choices[0], repeats: Infinity };
  for (const groups of choices) {
    const pairs = Float64Array.from(groups.ofRow).map(
      (group, row) => group * products.labels.length + products.ofRow[row],
    );
    const repeats = pairs.sort().filter((pair, index) => pair === pairs[index - 1]).length;
    if (repeats === 0) return groups;
    if (repeats < best.repeats) best = { groups, repeats };
    yield { fraction: 1 };
  }
  return best.groups;
}
