import { stage, type Work } from "../../engine/numerics/work";
import type { Extent, Grid, Position } from "../cell";
import { quoted } from "../values/label";
import { isWord } from "../values/number";
import { Amounts } from "./amounts";
import { findDataRows } from "./body";
import { cellAt, endOf } from "./cells";
import { assignColumns, groupHeadings } from "./columns";
import { findGroups } from "./groups";
import type { Candidate } from "./locate";
import { Remarks } from "./remarks";
import { optionLabelled } from "./setting-label";
import { readSettingsBlock } from "./settings-block";
import { refuseSplitCells } from "./split-cells";
import type { Column, Groups, Table, TableBody } from "./table";

/** The table under a header, down to the row `end` at most. Undefined where it has no data. */
export function* understand(grid: Grid, candidate: Candidate, end = Infinity): Work<Table | undefined> {
  const { kind, row: headerRow } = candidate;
  const remarks = new Remarks(grid);
  remarkOnTitle(grid, headerRow, remarks);
  const assigned = assignColumns(grid, candidate);
  const groupCandidates = groupHeadings(grid, candidate);
  const frame = { grid, kind, columns: assigned, group: groupCandidates[0] };
  const rows = yield* stage(findDataRows(frame, candidate, Math.min(end, endOf(grid)), remarks), 0, 0.6);
  if (rows.length === 0) return undefined;

  const body = { grid, columns: assigned, rows };
  yield* stage(refuseSplitCells(body, headerRow), 0.6, 0.7);
  const { groups, products } = yield* stage(findGroups(body, kind, groupCandidates), 0.7, 1);
  for (const sorted of [groups, products]) remarkOnAssumptions(body, sorted, remarks);
  const [group] = groups.columns;
  // With no product in two groups, a column such as Segment may only describe the products.
  const isDoubtful = kind !== "history" && groups.labels.length > 1 && products.labels.length === rows.length;
  if (isDoubtful && groupCandidates[0].ranks.get("market") !== 0) remarkOnSplit(group, headerRow, remarks);
  const columns = group ? { ...assigned, [kind === "history" ? "occasion" : "market"]: group } : assigned;
  const used = [...Object.values(assigned), ...groups.columns];
  const area = areaOf(used, headerRow, rows[rows.length - 1]);
  const otherColumns = otherColumnsOf(candidate, used, area);
  const settings = readSettingsBlock({ grid, area, remarks, notation: () => new Amounts(body).notation() });
  return { kind, grid, area, columns, otherColumns, rows, groups, products, settings, remarks: remarks.list() };
}

function areaOf(used: readonly Column[], headerRow: number, lastRow: number): Position & Extent {
  const columns = used.map(({ column }) => column);
  const [left, right] = [Math.min(...columns), Math.max(...columns)];
  return { row: headerRow, column: left, rows: lastRow - headerRow + 1, columns: right - left + 1 };
}

/** Headings past an empty column belong to something else, though in a history they may still be covariates. */
function otherColumnsOf({ kind, headings }: Candidate, used: readonly Column[], area: Position & Extent): Column[] {
  const headed = new Set(headings.map(({ column }) => column));
  let [left, right] = [area.column, area.column + area.columns - 1];
  while (headed.has(left - 1)) left--;
  while (headed.has(right + 1)) right++;
  return headings
    .filter(({ column }) => kind === "history" || (column >= left && column <= right))
    .filter(({ column }) => !used.some((other) => other.column === column))
    .map(({ header, column }) => ({ header, column }));
}

function remarkOnTitle({ origin, rows }: Grid, headerRow: number, remarks: Remarks): void {
  const row = rows.findIndex((cells) => cells.some(isWord));
  const column = rows[row].findIndex(isWord);
  if (origin.row + row >= headerRow || optionLabelled(rows[row][column])) return;
  remarks.passOver("title", { row: origin.row + row, column: origin.column + column });
}

function remarkOnSplit({ header, column }: Column, row: number, remarks: Remarks): void {
  const cure = "If they compete for the same shoppers, give the column another header.";
  remarks.add("split", { row, column }, () => `${quoted(header)} splits the products into separate markets. ${cure}`);
}

function remarkOnAssumptions({ grid, rows }: TableBody, { assumed, labels, ofRow }: Groups, remarks: Remarks): void {
  for (const { code, index, column } of assumed) {
    const [cell, label] = [cellAt(grid, rows[index], column), quoted(labels[ofRow[index]])];
    remarks.add(code, { row: rows[index], column }, () =>
      code === "spelling"
        ? `${quoted(cell)} was taken for ${label}.`
        : `This blank was taken for ${label}, and each of the others for the label above it.`,
    );
  }
}
