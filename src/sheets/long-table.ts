import type { Row } from "../cells/blocks";
import { widen } from "../cells/column-widths";
import type { SheetLayout } from "../cells/layout";
import type { Work } from "../engine/numerics/work";

/** Lays the markets out a few at a time, as a year of them takes longer than a page may keep still. */
export function* longTable<Market>(
  name: string,
  markets: readonly Market[],
  { header, rowsOf, total }: { header: Row; rowsOf: (market: Market) => Row[]; total?: () => Row },
): Work<SheetLayout> {
  const rows: Row[] = [];
  const columnWidths: number[] = [];
  const add = (row: Row): void => {
    rows.push(row);
    widen(columnWidths, row);
  };
  add(header);
  for (const [done, market] of markets.entries()) {
    rowsOf(market).forEach(add);
    yield { fraction: done / markets.length };
  }
  if (total) add(total());
  return { name, rows, columnWidths, frozenRows: 1 };
}
