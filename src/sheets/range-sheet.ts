// The load sheet as ranges of dates, which is how channel managers take rates.
import { type Column, headerRow, itemRows } from "../cells/blocks";
import { type Cell, labelOf } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { InputError } from "../cells/input-error";
import type { SheetLayout } from "../cells/layout";
import { groupBy } from "../cells/maps";
import { COUNT, PERCENT, priceFormat } from "../cells/number-formats";
import type { Day } from "../engine/numerics/days";
import { dayTitle } from "../pricing/market-dates";
import { byDate, marketNamed } from "../pricing/market-key";
import type { LastLoad, LastRow } from "./last-load";
import { LIST_PRICE, OFF_SALE, setApart, withMargins } from "./load-sheet";
import { FIRST_CELLS } from "./output-sheets";
import { GONE } from "./sheet-update";

/** Dates of one place that follow each other and have the same cells. */
interface DateRange {
  readonly from: Day;
  to: Day;
  readonly place?: string;
  readonly cells: ReadonlyMap<string, Cell>;
}

const FORMATS = new Map([
  ["Price", priceFormat(1)],
  ["Discount", PERCENT],
  ["Allotment", COUNT],
]);

/** Of a load sheet as it stands, with the seller's edits: the rows of its plan, or only those that are marked. */
export function rangeLayout({ rows }: LastLoad, onlyChanges: boolean): SheetLayout {
  const all = [...rows.values()].filter(({ key }) => key.date !== undefined).sort(byDate);
  if (all.length === 0) {
    const [problem, cure] = ["The markets are not dates, so they make no ranges.", "Use the load sheet as it is."];
    throw new InputError({ code: "notDates", problem, cure });
  }
  const current = all.filter(({ mark, remark }) => mark || remark !== GONE);
  const wanted = current.filter(({ mark }) => mark || !onlyChanges);
  const byPlace = [...groupBy(current, ({ key }) => key.place).values()];
  const hasManyPools = byPlace.some(
    (own) => new Set(own.flatMap(({ cells }) => labelOf(cells.get("Pool") ?? null) || [])).size > 1,
  );
  const extras = [...all[0].cells.keys()].filter(
    (header) => header.endsWith(LIST_PRICE) || header === OFF_SALE || (header === "Pool" && hasManyPools),
  );
  const headers = ["Rate code", "Status", ...FORMATS.keys(), ...extras];
  const [from, to, days] = FIRST_CELLS.ranges;
  const columns: Column<DateRange>[] = [
    { header: from, value: (range) => marketNamed({ date: range.from }).label },
    { header: to, value: (range) => marketNamed({ date: range.to }).label },
    { header: days, value: weekdaysOf },
    ...headers.map((header) => ({
      header,
      format: FORMATS.get(header.endsWith(LIST_PRICE) ? "Price" : header),
      value: ({ cells }: DateRange) => cells.get(header) ?? null,
    })),
    ...(all.some(({ key }) => key.place) ? [{ header: "Place", value: ({ place }: DateRange) => place ?? null }] : []),
  ];
  const ranges = [...groupBy(wanted, ({ key }) => key.place).values()].flatMap((own) => rangesOf(own, headers));
  const table = [headerRow(columns), ...itemRows(columns, ranges)].map((row) => setApart(columns, row));
  return withMargins(fitted({ name: "OPQ date ranges", rows: table, frozenRows: 1 }));
}

function rangesOf(rows: readonly LastRow[], headers: readonly string[]): DateRange[] {
  const ranges: DateRange[] = [];
  for (const row of rows) {
    const [{ date = 0, place }, cells, last] = [row.key, cellsToLoad(row), ranges.at(-1)];
    const isAlike = (header: string): boolean =>
      labelOf(last?.cells.get(header) ?? null) === labelOf(cells.get(header) ?? null);
    if (last?.to === date - 1 && headers.every(isAlike)) last.to = date;
    else ranges.push({ from: date, to: date, place, cells });
  }
  return ranges;
}

/** A price or an allotment that the seller has typed stays on the sheet while its date is closed. */
function cellsToLoad({ cells, offer }: LastRow): DateRange["cells"] {
  const closed = { Status: "Closed", Price: null, Discount: null, Allotment: 0, Pool: null };
  return new Map<string, Cell>([...cells, ...Object.entries(offer?.price ? { Status: "Open" } : closed)]);
}

/** From Monday on. 5 January 1970 was one. */
function weekdaysOf({ from, to }: DateRange): string {
  const week = Array.from({ length: 7 }, (_, at) => 4 + at);
  const covered = week.filter((day) => (((day - from) % 7) + 7) % 7 <= to - from);
  return covered.map((day) => dayTitle(day).slice(0, 3)).join(" ");
}
