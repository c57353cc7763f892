import { type Extent, type Grid, type Position, quoted } from "../cells/cell";
import { cellAt, endOf, headerAt, placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { isWord } from "../cells/number";
import { stage, type Work } from "../engine/numerics/work";
import { Amounts, refuseSplitCells } from "./amount-reader";
import { assignColumns, groupHeadings } from "./column-roles";
import { findDataRows } from "./data-rows";
import { findGroups } from "./groups";
import { asSelected, findCandidates, nearestFirst, noTable, type TableHeader } from "./header";
import { tellsAvailability } from "./history-checks";
import { optionLabelled, readSettingsBlock } from "./read-settings";
import { plainName } from "./synonyms";
import { type Groups, Remarks, type Table, type TableBody, type TableColumn, type TableKind } from "./table";
import { hasSalesInMoney, numbersAmong, remarkOnMissingProducts } from "./table-checks";

export interface TableSearch {
  /** The kinds that will do; all if absent. */
  readonly kinds?: readonly TableKind[];
  /** A selection that takes in a header is read as it stands. Any other stands for the table nearest to it. */
  readonly selection?: Position & Extent;
}

const ALL_KINDS: readonly TableKind[] = ["products", "history", "forecast"];
const SETTINGS_SHEET = /^\s*(settings|options|assumptions|parameters)\s*$/i;
/** The most candidate headers to try, since each one without data costs a pass over the sheet. */
const MOST_TRIED = 20;
const HEADERS_FOUND = 0.3;

/** The table in a grid, which should be all of its sheet. Without a selection it must be the only one. */
export function* findTable(grid: Grid, { kinds = ALL_KINDS, selection }: TableSearch = {}): Work<Table> {
  if (!selection) return yield* findTableAmong([grid], { kinds });
  const candidates = yield* stage(findCandidates(grid, kinds), 0, HEADERS_FOUND);
  if (candidates.length === 0) throw noTable([grid], kinds);
  const [nearest] = nearestFirst(candidates, selection);
  const selected = asSelected(nearest, selection);
  const end = selected && selection.row + selection.rows;
  const table = yield* stage(understand(grid, selected ?? nearest, kinds, end), HEADERS_FOUND, 1);
  return table ?? refuseEmpty(grid, nearest);
}

/** The one table in the sheets of a file. Its settings may also stand on a sheet of their own, called Settings. */
export function* findTableAmong(
  grids: readonly Grid[],
  { kinds = ALL_KINDS }: Pick<TableSearch, "kinds"> = {},
): Work<Table> {
  const headers: { grid: Grid; candidate: TableHeader }[] = [];
  for (const grid of grids) {
    const candidates = yield* stage(findCandidates(grid, kinds), 0, HEADERS_FOUND);
    headers.push(...candidates.slice(0, MOST_TRIED).map((candidate) => ({ grid, candidate })));
  }
  if (headers.length === 0) throw noTable(grids, kinds);
  let found: Table | undefined;
  for (const { grid, candidate } of headers) {
    const table = yield* stage(understand(grid, candidate, kinds), HEADERS_FOUND, 1);
    if (found && table) refuseSecond(found, table);
    found ??= table;
  }
  return found ? withSettingsSheet(found, grids) : refuseEmpty(headers[0].grid, headers[0].candidate);
}

export function isSettingsSheet({ sheet = "" }: Pick<Grid, "sheet">): boolean {
  return SETTINGS_SHEET.test(sheet);
}

/** The table, with the settings of a sheet called Settings where its own sheet does not give them. */
export function withSettingsSheet(table: Table, grids: readonly Grid[]): Table {
  const grid = grids.find((other) => other !== table.grid && isSettingsSheet(other));
  if (!grid) return table;
  const remarks = new Remarks(grid);
  const aboveAll = { row: grid.origin.row - 1, column: grid.origin.column, rows: 1, columns: 1 };
  const { values } = readSettingsBlock({ grid, area: aboveAll, notation: () => "unknown", remarks });
  const settings = { ...table.settings, values: { ...values, ...table.settings.values } };
  return { ...table, settings, remarks: [...table.remarks, ...remarks.list()] };
}

function refuseEmpty(grid: Grid, { row, headings: [first] }: TableHeader): never {
  throw refusal(placeOf(grid, { row, column: first.column }), {
    code: "emptyTable",
    problem: `There is no row of data under the header ${quoted(first.header)}.`,
    cure: "Add a row for each product, with its numbers.",
  });
}

function refuseSecond(first: Table, second: Table): never {
  throw refusal(placeOf(second.grid, second.area), {
    code: "twoTables",
    problem: `There is a table here, and another at ${placeOf(first.grid, first.area)}.`,
    cure: first.grid === second.grid ? "Keep one, or join them with a Market column." : "Name the sheet to read.",
  });
}

/** The table under a header, down to the row `end` at most. Undefined where it has no data. */
function* understand(
  grid: Grid,
  candidate: TableHeader,
  kinds: readonly TableKind[],
  end = Infinity,
): Work<Table | undefined> {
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
  // A history of one occasion cannot be fitted, so it is read as last period's sales.
  if (kind === "history" && groups.labels.length === 1 && rows.length > 1 && kinds.includes("forecast"))
    return yield* understand(grid, { ...candidate, kind: "forecast" }, kinds, end);
  if (!grid.cameFrom) yield* stage(remarkOnMissingProducts(body, kind, { groups, products }, remarks), 1, 1);
  for (const sorted of [groups, products]) remarkOnAssumptions(body, sorted, remarks);
  const [group] = groups.columns;
  // With no product in two groups, a column such as Segment may only describe the products.
  const isDoubtful = kind !== "history" && groups.labels.length > 1 && products.labels.length === rows.length;
  if (isDoubtful && groupCandidates[0].ranks.get("market") !== 0) remarkOnSplit(group, headerRow, remarks);
  if (kind !== "history" && !isDoubtful && !assigned.shopperType) remarkOnSegments(groups, headerRow, remarks);
  const columns = group ? { ...assigned, [kind === "history" ? "occasion" : "market"]: group } : assigned;
  const used = [...Object.values(assigned), ...groups.columns];
  const area = areaOf(used, headerRow, rows[rows.length - 1]);
  const otherColumns = otherColumnsOf(candidate, used, area);
  const settings = readSettingsBlock({ grid, area, remarks, notation: () => new Amounts(body).notation() });
  const idle = otherColumns.filter(
    ({ column }) => kind !== "history" || !tellsAvailability(headerAt(grid, headerRow, column)),
  );
  const checked = {
    unusedNumbers: numbersAmong(body, idle, headerRow),
    hasSalesInMoney: hasSalesInMoney(body, headerRow, remarks),
  };
  return {
    kind,
    grid,
    area,
    columns,
    otherColumns,
    rows,
    groups,
    products,
    settings,
    ...checked,
    remarks: remarks.list(),
  };
}

function areaOf(used: readonly TableColumn[], headerRow: number, lastRow: number): Position & Extent {
  const columns = used.map(({ column }) => column);
  const [left, right] = [Math.min(...columns), Math.max(...columns)];
  return { row: headerRow, column: left, rows: lastRow - headerRow + 1, columns: right - left + 1 };
}

/** Headings past an empty column belong to something else, though in a history they may still be covariates. */
function otherColumnsOf(
  { kind, headings }: TableHeader,
  used: readonly TableColumn[],
  area: Position & Extent,
): TableColumn[] {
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

function remarkOnSegments({ columns, labels }: Groups, row: number, remarks: Remarks): void {
  const segment = columns.find(({ header }) => plainName(header) === "segment");
  if (!segment || labels.length < 2) return;
  const cure = "If they face one offer and draw on one stock, call the column Shopper type.";
  remarks.add(
    "segment",
    { row, column: segment.column },
    () => `Each ${quoted(segment.header)} is planned apart, with a stock of its own. ${cure}`,
  );
}

function remarkOnSplit({ header, column }: TableColumn, row: number, remarks: Remarks): void {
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
