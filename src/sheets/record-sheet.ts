// The record of what was loaded, as a sheet that only grows (docs/formats.md).
import { type Column, headerRow, itemRows } from "../cells/blocks";
import { type Cell, type Grid, isBlank, labelOf, quoted } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { dateCell, formattedCell, isoDateIn } from "../cells/dates";
import { refusal } from "../cells/input-error";
import type { SheetLayout } from "../cells/layout";
import { readNumber } from "../cells/number";
import { COUNT, PERCENT, priceFormat } from "../cells/number-formats";
import { dayOf, isoOf } from "../engine/numerics/days";
import { readMarketName } from "../pricing/market-key";
import { entriesFor, type RecordedOffer } from "../pricing/pilot/offer-record";
import type { CellEdit } from "./fill-plan";
import { placeIn } from "./last-load";
import { rounded, setApart, withMargins } from "./load-sheet";
import { FIRST_CELLS, isOutput } from "./output-sheets";

const MONEY = priceFormat(1);
/** Between the names of a pool. A name may have a comma of its own. */
const OR = " | ";

const COLUMNS: readonly Column<RecordedOffer>[] = [
  { header: FIRST_CELLS.record[0], value: ({ label }) => label },
  { header: FIRST_CELLS.record[1], value: ({ from }) => dateCell(isoOf(from)) },
  { header: "Status", value: ({ price }) => (price === null ? "Closed" : "Open") },
  { header: "Price", format: MONEY, value: ({ price }) => rounded(price) },
  { header: "List price", format: MONEY, value: ({ listPrice }) => rounded(listPrice) },
  { header: "Allotment", format: COUNT, value: ({ allotment }) => allotment },
  { header: "Promised units", format: "#,##0.0", value: ({ promised }) => rounded(promised.units) },
  { header: "Promised gain", format: MONEY, value: ({ promised }) => rounded(promised.gain) },
  { header: "Pool", value: ({ pool }) => pool.join(OR) || null },
  { header: "Sold as", value: ({ rateCode }) => rateCode ?? null },
  { header: "Commission", format: PERCENT, value: ({ commission }) => commission ?? null },
  { header: "Pilot", value: ({ group }) => group ?? null },
];

export function recordLayout(record: readonly RecordedOffer[], name = "OPQ record"): SheetLayout {
  const rows = [headerRow(COLUMNS), ...itemRows(COLUMNS, record)].map((row) => setApart(COLUMNS, row));
  return withMargins(fitted({ name, rows, frozenRows: 1 }));
}

/** A new record of today's offers. Undefined while none is open. */
export function firstRecord(offers: readonly RecordedOffer[], name?: string): SheetLayout | undefined {
  const entries = [...entriesFor([], offers).values()];
  return entries.length > 0 ? recordLayout(entries, name) : undefined;
}

/** The user may have put a title above the header. */
const MOST_TITLE_ROWS = 10;

function fromHeader(sheet: Grid): Grid {
  const top = sheet.rows
    .slice(0, MOST_TITLE_ROWS)
    .findIndex((cells) => isOutput("record", { ...sheet, rows: [cells] }));
  return top > 0
    ? { ...sheet, origin: { ...sheet.origin, row: sheet.origin.row + top }, rows: sheet.rows.slice(top) }
    : sheet;
}

export function isRecordSheet(sheet: Grid): boolean {
  return isOutput("record", fromHeader(sheet));
}

/** Throws an `InputError` for a cell that was changed into something that cannot be read. */
export function readRecord(sheet: Grid): RecordedOffer[] {
  const grid = fromHeader(sheet);
  return entryRows(grid).map((row) => {
    const cell = (header: string): Cell => grid.rows[row][grid.rows[0].indexOf(header)] ?? null;
    const amount = (header: string): number | null => readNumber(cell(header), () => placeIn(grid, row, header));
    const [market, from] = FIRST_CELLS.record.map((header) => {
      const value = cell(header);
      // A row that was added to the sheet may have lost its date format.
      const named = readMarketName(typeof value === "number" ? formattedCell(value, "yyyy-mm-dd") : value);
      if (named.key.date !== undefined && (header === FIRST_CELLS.record[0] || isoDateIn(named.name))) return named;
      const cure = "Write it as 2027-01-31, or delete the row.";
      throw refusal(placeIn(grid, row, header), { code: "notADate", problem: `${quoted(value)} is no date.`, cure });
    });
    const isOpen = !/^closed?$/i.test(labelOf(cell("Status")));
    return {
      ...market,
      from: dayOf(from.name),
      rateCode: labelOf(cell("Sold as")) || undefined,
      commission: amount("Commission") ?? undefined,
      price: isOpen ? amount("Price") : null,
      listPrice: amount("List price"),
      allotment: amount("Allotment"),
      pool: labelOf(cell("Pool")).split(OR).filter(Boolean),
      promised: { units: (isOpen && amount("Promised units")) || 0, gain: (isOpen && amount("Promised gain")) || 0 },
      group: (["Test", "Control"] as const).find((group) => group === cell("Pilot")),
    };
  });
}

function entryRows(grid: Grid): number[] {
  const missing = COLUMNS.find(({ header }) => !grid.rows[0].includes(header));
  if (missing) {
    const problem = `The record of what was loaded has no column called ${missing.header}.`;
    throw refusal(placeIn(grid, 0, FIRST_CELLS.record[0]), { code: "missingColumn", problem, cure: "Put it back." });
  }
  // A row of the user's own, such as a total, has no morning.
  return [...grid.rows.keys()].filter((row) => row > 0 && !isBlank(grid.rows[row][1] ?? null));
}

/** What brings a record up to date with today's offers. The user's own rows and columns stay. */
export function recordEdits(sheet: Grid, offers: readonly RecordedOffer[]): CellEdit[] {
  const grid = fromHeader(sheet);
  const rows = entryRows(grid);
  const entries = [...entriesFor(readRecord(grid), offers)]
    .map(([at, offer]) => ({ offer, row: rows[at] ?? grid.rows.length + at - rows.length }))
    .sort((a, b) => a.row - b.row);
  return COLUMNS.flatMap(({ header, value }) => {
    const column = grid.rows[0].indexOf(header);
    const edits: { row: number; column: number; values: Cell[][] }[] = [];
    for (const { offer, row } of entries) {
      const [cell, last] = [value(offer, 0), edits.at(-1)];
      if (labelOf(cell) === labelOf(grid.rows[row]?.[column] ?? null)) continue;
      if (last && last.row + last.values.length === grid.origin.row + row) last.values.push([cell]);
      else edits.push({ row: grid.origin.row + row, column: grid.origin.column + column, values: [[cell]] });
    }
    return edits;
  });
}

/** Like `recordEdits`, for a sheet that is written again whole. */
export function recordAfter(sheet: SheetLayout, grid: Grid, offers: readonly RecordedOffer[]): SheetLayout {
  const rows = sheet.rows.map((cells) => [...cells]);
  const [headers] = fromHeader(grid).rows;
  for (const { row, column, values } of recordEdits(grid, offers)) {
    const { format } = COLUMNS.find(({ header }) => header === headers[column - grid.origin.column]) ?? {};
    values.forEach(([value], down) => {
      const [cells] = itemRows([{ header: "", format, value: () => value }], [0]);
      (rows[row + down] ??= [])[column] = cells[0];
    });
  }
  return { ...sheet, rows: Array.from(rows, (cells = []) => Array.from(cells, (cell = null) => cell)) };
}
