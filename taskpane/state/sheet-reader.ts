import type { Grid } from "../../src/sheet/cell";
import { isOpqOutput } from "../../src/sheet/layouts/output";
import type { SheetInfo, Transfer, Workbook } from "../../src/workbook/workbook";

/** The table's sheet, a sheet of settings, and one other that the user is looking at. */
const SHEETS_KEPT = 3;
/** A sheet of this size is read again after any change at all, as its formulas may follow other sheets. */
const FEW_CELLS = 50_000;

export function isSmall({ used }: SheetInfo): boolean {
  return !used || used.rows * used.columns <= FEW_CELLS;
}

/** Reads whole sheets, and remembers the last ones until they change, so that moving the cursor costs no reading. */
export class SheetReader {
  private readonly kept = new Map<string, { sheet: SheetInfo; grid: Grid }>();
  private changes = 0;

  constructor(private readonly workbook: Workbook) {}

  /** Undefined for a sheet that cannot hold the user's table: an empty one, or one of OPQ's own reports. */
  async read(sheet: SheetInfo, transfer: Transfer): Promise<Grid | undefined> {
    const { id, used } = sheet;
    if (!used) return undefined;
    const changes = this.changes;
    let grid = this.kept.get(id)?.grid;
    if (grid?.sheet !== sheet.name) {
      if (isOpqOutput(await this.workbook.read({ ...used, rows: 1 }))) return undefined;
      grid = await this.workbook.read(used, transfer);
    }
    this.kept.delete(id);
    if (changes === this.changes) this.kept.set(id, { sheet, grid });
    for (const oldest of [...this.kept.keys()].slice(0, -SHEETS_KEPT)) this.kept.delete(oldest);
    return grid;
  }

  /** Takes note of a change to one sheet, or to any if none is named. */
  forget(sheetId?: string): void {
    this.changes++;
    for (const [id, { sheet }] of this.kept) {
      if (sheetId === undefined || sheetId === id || isSmall(sheet)) this.kept.delete(id);
    }
  }
}
