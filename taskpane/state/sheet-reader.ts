import { dequal } from "dequal";
import type { Grid } from "../../src/cells/cell";
import { isOpqOutput, isOutlookSheet } from "../../src/sheets/output-sheets";
import type { Area, SheetInfo, Transfer, Workbook } from "../../src/workbook/workbook";

/** Enough for the table's sheet, those joined to it, its history, its outlook, a sheet of settings and one other. */
const SHEETS_KEPT = 12;
/** A sheet of this size takes one request to read. */
const FEW_CELLS = 50_000;
/** Past this many separate edits, one reading of the whole sheet takes fewer requests. */
const MOST_EDITS = 10;

export function isSmall({ used }: SheetInfo): boolean {
  return !used || used.rows * used.columns <= FEW_CELLS;
}

interface Kept {
  readonly sheet: SheetInfo;
  readonly grid: Grid;
  /** The areas edited since the sheet was read. */
  readonly edits: readonly Area[];
}

/** Reads whole sheets, and remembers the last ones, so that a move of the cursor costs nothing and an edit its rows. */
export class SheetReader {
  private readonly kept = new Map<string, Kept>();
  /** For each reading under way, its sheet and whether that has changed meanwhile. */
  private readonly underWay = new Set<{ readonly sheetId: string; isStale: boolean }>();

  constructor(private readonly workbook: Workbook) {}

  holds(sheetId: string): boolean {
    return this.kept.has(sheetId);
  }

  /** Undefined for a sheet that cannot hold the user's table: an empty one, or one of OPQ's own reports. */
  async read(sheet: SheetInfo, transfer: Transfer): Promise<Grid | undefined> {
    const grid = await this.readKept(sheet, transfer);
    return grid && isOutlookSheet(grid) ? undefined : grid;
  }

  /** Undefined for any other sheet than an outlook, the one report that the user's table depends on. */
  async readOutlook(sheet: SheetInfo, transfer: Transfer): Promise<Grid | undefined> {
    const grid = await this.readKept(sheet, transfer);
    return grid && isOutlookSheet(grid) ? grid : undefined;
  }

  private async readKept(sheet: SheetInfo, transfer: Transfer): Promise<Grid | undefined> {
    const { id, used } = sheet;
    if (!used) return undefined;
    const reading = { sheetId: id, isStale: false };
    this.underWay.add(reading);
    try {
      const grid = (await this.updated(sheet, used, transfer)) ?? (await this.readWhole(used, transfer));
      // What is kept still has all its edits, the latest among them.
      if (reading.isStale) return grid;
      this.kept.delete(id);
      if (grid) this.kept.set(id, { sheet, grid, edits: [] });
      for (const oldest of [...this.kept.keys()].slice(0, -SHEETS_KEPT)) this.kept.delete(oldest);
      return grid;
    } finally {
      this.underWay.delete(reading);
    }
  }

  /** Takes note of a change to some cells, to one sheet, or to any if none is named. */
  noteChange(sheetId?: string, edited?: Area): void {
    const isPrecise = this.workbook.namesEveryChangedSheet;
    for (const reading of this.underWay)
      reading.isStale ||= !isPrecise || (sheetId ?? reading.sheetId) === reading.sheetId;
    for (const [id, kept] of this.kept) {
      if (edited?.sheetId === id && kept.edits.length < MOST_EDITS) {
        this.kept.set(id, { ...kept, edits: [...kept.edits, edited] });
      } else if ((sheetId ?? id) === id || (!isPrecise && isSmall(kept.sheet))) {
        // A small sheet is cheap to read again, in case its formulas follow the one that changed.
        this.kept.delete(id);
      }
    }
  }

  private async readWhole(used: Area, transfer: Transfer): Promise<Grid | undefined> {
    const top = await this.workbook.read({ ...used, rows: 1 });
    return isOpqOutput(top) && !isOutlookSheet(top) ? undefined : this.workbook.read(used, transfer);
  }

  /** The kept grid with its edited rows read again, or undefined where that would not make it whole. */
  private async updated(sheet: SheetInfo, used: Area, transfer: Transfer): Promise<Grid | undefined> {
    const kept = this.kept.get(sheet.id);
    if (!kept?.sheet.used || kept.sheet.name !== sheet.name) return undefined;
    if (kept.edits.length === 0) return dequal(kept.sheet.used, used) ? kept.grid : undefined;
    // Rows may be added or removed at the end, as in a growing list. An edit of the first row may change the sheet's
    // kind.
    const isInPlace = dequal({ ...kept.sheet.used, rows: used.rows }, used);
    if (!isInPlace || kept.edits.some(({ row }) => row <= used.row)) return undefined;

    const rows = Array.from(
      { length: used.rows },
      (_, at) => kept.grid.rows[at] ?? Array<null>(used.columns).fill(null),
    );
    const hidden = new Set(kept.grid.hiddenRows);
    let { currency } = kept.grid;
    for (const edit of kept.edits) {
      const part = await this.workbook.read({ ...used, row: edit.row, rows: edit.rows }, transfer);
      currency ??= part.currency;
      part.rows.forEach((cells, at) => {
        const row = part.origin.row + at;
        rows[row - used.row] = cells;
        if (part.hiddenRows?.has(row)) hidden.add(row);
        else hidden.delete(row);
      });
    }
    const { origin } = kept.grid;
    return {
      sheet: sheet.name,
      origin,
      rows,
      ...(currency && { currency }),
      ...(hidden.size > 0 && { hiddenRows: hidden }),
    };
  }
}
