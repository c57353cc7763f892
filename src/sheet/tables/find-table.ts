import { stage, type Work } from "../../engine/numerics/work";
import type { Extent, Grid, Position } from "../cell";
import { quoted } from "../values/label";
import { refusal } from "../values/refusal";
import { placeOf } from "./cells";
import { asSelected, findCandidates, nearestFirst, noTable, type Candidate } from "./locate";
import { Remarks } from "./remarks";
import { readSettingsBlock } from "./settings-block";
import type { Table, TableKind } from "./table";
import { understand } from "./understand";

export interface TableSearch {
  /** The kinds that will do; all if absent. */
  readonly kinds?: readonly TableKind[];
  /** A selection that takes in a header is read as it stands. Any other stands for the table nearest to it. */
  readonly selection?: Position & Extent;
}

const ALL_KINDS: readonly TableKind[] = ["products", "history", "sales"];
const SETTINGS_SHEET = /^\s*(settings|options|assumptions|parameters)\s*$/i;
/** Each header without rows costs a pass over the sheet. */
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
  const table = yield* stage(understand(grid, selected ?? nearest, end), HEADERS_FOUND, 1);
  return table ?? refuseEmpty(grid, nearest);
}

/** The one table in the sheets of a file. Its settings may also stand on a sheet of their own, called Settings. */
export function* findTableAmong(
  grids: readonly Grid[],
  { kinds = ALL_KINDS }: Pick<TableSearch, "kinds"> = {},
): Work<Table> {
  const headers: { grid: Grid; candidate: Candidate }[] = [];
  for (const grid of grids) {
    const candidates = yield* stage(findCandidates(grid, kinds), 0, HEADERS_FOUND);
    headers.push(...candidates.slice(0, MOST_TRIED).map((candidate) => ({ grid, candidate })));
  }
  if (headers.length === 0) throw noTable(grids, kinds);
  let found: Table | undefined;
  for (const { grid, candidate } of headers) {
    const table = yield* stage(understand(grid, candidate), HEADERS_FOUND, 1);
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

function refuseEmpty(grid: Grid, { row, headings: [first] }: Candidate): never {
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
