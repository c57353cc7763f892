import { freeSheetName } from "../../src/cells/address";
import type { Cell, Grid } from "../../src/cells/cell";
import { asStyled, type SheetLayout } from "../../src/cells/layout";
import {
  type Area,
  areaOf,
  type Edit,
  failures,
  requireOnSheet,
  type SheetInfo,
  type Transfer,
  usedPart,
  type Workbook,
} from "../../src/workbook/workbook";

interface StoredCell {
  readonly value: Cell;
  readonly formula?: string;
}

interface Sheet {
  readonly id: string;
  name: string;
  /** Sparse, in both directions. */
  readonly rows: StoredCell[][];
}

type Listener = Parameters<Workbook["subscribe"]>[0];

const topOf = ({ id }: Sheet): Area => ({ sheetId: id, row: 0, column: 0, rows: 1, columns: 1 });

/** A workbook in plain arrays, for Node or a page. It calculates nothing: a formula keeps the result that it came with. */
export class MemoryWorkbook implements Workbook {
  readonly drawsCharts = false;
  private readonly stored: Sheet[] = [];
  private readonly listeners = new Set<Listener>();
  private selected: Area;
  private sheetsMade = 0;

  /** It opens on the first sheet, which is an empty one if none is given. */
  constructor(layouts: readonly SheetLayout[] = []) {
    for (const layout of layouts) this.store(layout);
    this.selected = topOf(this.stored[0] ?? this.store({ name: "Sheet1", rows: [] }));
  }

  async sheets(): Promise<SheetInfo[]> {
    return this.stored.map(describe);
  }

  async selection(): Promise<Area> {
    return this.selected;
  }

  async read(area: Area, { signal, onProgress }: Transfer = {}): Promise<Grid> {
    signal?.throwIfAborted();
    const sheet = this.sheetWith(area.sheetId);
    const part = usedPart(area, describe(sheet).used);
    const { row, column } = part ?? area;
    const rows = part ? cellsIn(sheet, part, (cell) => cell?.value ?? null) : [];
    onProgress?.(1);
    return { sheet: sheet.name, origin: { row, column }, rows };
  }

  async formulas(area: Area): Promise<(string | null)[][]> {
    return cellsIn(this.sheetWith(area.sheetId), area, (cell) => cell?.formula ?? null);
  }

  async addSheet(layout: SheetLayout, options: Transfer & { readonly show?: boolean } = {}): Promise<SheetInfo> {
    options.signal?.throwIfAborted();
    const sheet = this.store(layout);
    options.onProgress?.(1);
    this.tell("change", sheet.id);
    if (options.show !== false) await this.select(topOf(sheet));
    return describe(sheet);
  }

  async deleteSheet(sheetId: string): Promise<void> {
    const index = this.stored.indexOf(this.sheetWith(sheetId));
    if (this.stored.length === 1) throw failures.refused("a workbook must keep one sheet");
    this.stored.splice(index, 1);
    if (this.selected.sheetId === sheetId) await this.select(topOf(this.stored[Math.max(0, index - 1)]));
    this.tell("change", sheetId);
  }

  /** Only a user renames a sheet, so the port has no such method. */
  async renameSheet(sheetId: string, name: string): Promise<void> {
    this.sheetWith(sheetId).name = name;
    this.tell("change", sheetId);
  }

  async write(edits: readonly Edit[]): Promise<void> {
    for (const edit of edits) {
      this.sheetWith(edit.sheetId);
      requireOnSheet(areaOf(edit));
    }
    for (const { sheetId, row, column, values } of edits) {
      const { rows } = this.sheetWith(sheetId);
      values.forEach((cells, down) =>
        cells.forEach((value, across) => ((rows[row + down] ??= [])[column + across] = { value })),
      );
      this.tell("change", sheetId);
    }
  }

  /** Its sheets have no looks. */
  async formatColumns(): Promise<void> {}

  async select(area: Area): Promise<void> {
    this.sheetWith(area.sheetId);
    this.selected = area;
    this.tell("selection");
  }

  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private tell(...event: Parameters<Listener>): void {
    for (const listener of this.listeners) listener(...event);
  }

  private store(layout: SheetLayout): Sheet {
    const taken = this.stored.map(({ name }) => name);
    const rows = layout.rows.map((row) => row.map(asStyled));
    const sheet = { id: `sheet-${++this.sheetsMade}`, name: freeSheetName(layout.name, taken), rows };
    this.stored.push(sheet);
    return sheet;
  }

  private sheetWith(id: string): Sheet {
    const sheet = this.stored.find((each) => each.id === id);
    if (!sheet) throw failures.missingSheet();
    return sheet;
  }
}

function describe({ id, name, rows }: Sheet): SheetInfo {
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  rows.forEach((cells, row) =>
    cells.forEach(({ value, formula }, column) => {
      if (value === null && !formula) return;
      [top, bottom] = [Math.min(top, row), row];
      [left, right] = [Math.min(left, column), Math.max(right, column)];
    }),
  );
  if (bottom < 0) return { id, name };
  return { id, name, used: { sheetId: id, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 } };
}

function cellsIn<Part>(sheet: Sheet, { row, column, rows, columns }: Area, partOf: (cell?: StoredCell) => Part) {
  return Array.from({ length: rows }, (_, down) =>
    Array.from({ length: columns }, (_, across) => partOf(sheet.rows[row + down]?.[column + across])),
  );
}
