// What a fake workbook holds, and how Excel reads what is typed into a cell.

export class HostError extends Error {
  constructor(readonly code: string) {
    super(`${code} from the fake host.`);
  }
}

export interface Block {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface FakeCell {
  value?: number | string | boolean;
  isError?: boolean;
  formula?: string;
  isSpilled?: boolean;
  /** The block that this cell's formula fills. */
  spill?: Block;
  numberFormat?: string;
  /** By Office's own property names: Bold, Color, Fill, HorizontalAlignment, Locked and so on. */
  look?: Record<string, unknown>;
}

const ERRORS = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"];
const COLUMNS = 16_384;

export function positionsIn({ row, column, rows, columns }: Block): [number, number][][] {
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => [row + i, column + j]));
}

export class FakeSheet {
  isProtected = false;
  visibility = "Visible";
  showGridlines = true;
  frozenRows = 0;
  printZoom: unknown = { scale: 100 };
  /** As by a filter. */
  readonly hiddenRows = new Set<number>();
  readonly hiddenColumns = new Set<number>();
  /** Excel tables, each with its header row. */
  readonly tables: Block[] = [];
  readonly merges: Block[] = [];
  readonly charts: Record<string, any>[] = [];
  private readonly cells = new Map<number, FakeCell>();

  constructor(
    readonly id: string,
    public name: string,
  ) {}

  at(row: number, column: number): FakeCell {
    return this.cells.get(row * COLUMNS + column) ?? {};
  }

  update(row: number, column: number, change: FakeCell) {
    this.cells.set(row * COLUMNS + column, { ...this.at(row, column), ...change });
  }

  /** As a user types it: "=…" is a formula, "007" is 7, "2027-03-01" is a date, and only an apostrophe says otherwise. */
  type(row: number, column: number, entry: number | string | boolean) {
    const blank = { value: undefined, isError: false, formula: undefined, isSpilled: false };
    this.update(row, column, { ...blank, ...(typeof entry === "string" ? parsed(entry) : { value: entry }) });
    const sequence = /^=SEQUENCE\((\d+), ?(\d+)\)$/.exec(String(entry));
    if (sequence) {
      const [rows, columns] = [Number(sequence[1]), Number(sequence[2])];
      const numbers = positionsIn({ row: 0, column: 0, rows, columns });
      this.spill(
        row,
        column,
        numbers.map((line) => line.map(([i, j]) => i * columns + j + 1)),
      );
    }
    for (const table of this.tables) this.enterInTable(table, row, column);
  }

  /** Hides the rows of a block, below its header, whose value in one of its columns is not among those to keep. */
  filter(block: Block, column: number, kept: readonly unknown[]) {
    for (let row = block.row + 1; row < block.row + block.rows; row++) {
      if (kept.includes(this.at(row, block.column + column).value)) this.hiddenRows.delete(row);
      else this.hiddenRows.add(row);
    }
  }

  /** The cells that hold a formula. */
  formulas(): [row: number, column: number, formula: string][] {
    return [...this.cells].flatMap(([key, { formula }]) =>
      formula ? [[Math.floor(key / COLUMNS), key % COLUMNS, formula] as [number, number, string]] : [],
    );
  }

  /** Puts a formula's result into its cell and those beyond, unless one of them is taken. */
  spill(row: number, column: number, values: readonly (readonly FakeCell["value"][])[]) {
    const block = { row, column, rows: values.length, columns: values[0].length };
    const [anchor, ...others] = positionsIn(block).flat();
    if (others.some((at) => this.at(...at).value !== undefined && !this.at(...at).isSpilled)) {
      return this.update(...anchor, { value: "#SPILL!" });
    }
    this.update(...anchor, { value: values[0][0], isError: false, spill: block });
    for (const [i, j] of others) this.update(i, j, { value: values[i - row][j - column], isSpilled: true });
  }

  /** The cells with values, or with anything at all. */
  usedBlock(valuesOnly: boolean): Block | undefined {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const [key, { value }] of this.cells) {
      if (valuesOnly && value === undefined) continue;
      const [row, column] = [Math.floor(key / COLUMNS), key % COLUMNS];
      [top, left] = [Math.min(top, row), Math.min(left, column)];
      [bottom, right] = [Math.max(bottom, row), Math.max(right, column)];
    }
    return bottom < 0 ? undefined : { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }

  /** A table grows to take in what is entered just to its right or below it, and its headers are always text. */
  private enterInTable(table: Block, row: number, column: number) {
    const [down, across] = [row - table.row, column - table.column];
    if (down < 0 || across < 0) return;
    if (this.at(row, column).value !== undefined) {
      if (down < table.rows && across === table.columns) table.columns++;
      if (down === table.rows && across < table.columns) table.rows++;
    }
    if (down >= table.rows || across >= table.columns) return;
    const header = this.at(table.row, column).value ?? `Column${across + 1}`;
    this.update(table.row, column, { value: String(header), formula: undefined });
  }
}

function parsed(text: string): FakeCell {
  if (text.length > 32_767) throw new HostError("InvalidArgument");
  if (text === "") return {};
  if (text.startsWith("'")) return { value: text.slice(1) };
  if (text.trim() !== "" && Number.isFinite(Number(text))) return { value: Number(text) };
  if (/^[=+\-@]/.test(text)) return { formula: text.replace(/^=?/, "="), ...calculated(text) };
  if (/^(true|false)$/i.test(text)) return { value: /^t/i.test(text) };
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return { value: Date.parse(text) / 864e5 + 25_569, numberFormat: "yyyy-mm-dd" };
  return { value: text, isError: ERRORS.includes(text) };
}

/** Only a date or a sum of two numbers is worked out. Any other formula shows as one that Excel is waiting for. */
function calculated(formula: string): FakeCell {
  const date = /^=DATE\((\d+), ?(\d+), ?(\d+)\)$/.exec(formula)?.map(Number);
  if (date) return { value: Date.UTC(date[1], date[2] - 1, date[3]) / 864e5 + 25_569 };
  const sum = /^=(\d+)\+(\d+)$/.exec(formula);
  return sum ? { value: Number(sum[1]) + Number(sum[2]) } : { value: "#BUSY!", isError: true };
}

export type BookEvent =
  "Changed" | "Activated" | "Added" | "SelectionChanged" | "Deleted" | "NameChanged" | "RowSorted";

export class FakeBook {
  readonly sheets: FakeSheet[] = [];
  isProtected = false;
  uses1904Dates = false;
  /** The computer's currency, which a bare $ in a number format stands for. */
  currency = "$";
  active: FakeSheet;
  selection: Block = { row: 0, column: 0, rows: 1, columns: 1 };
  /** What else the user has selected, which leaves Excel with no one range. */
  oddSelection?: "several blocks" | "chart";
  onEvent: (event: BookEvent, sheet: FakeSheet, edited?: Block) => void = () => undefined;
  private sheetsMade = 0;

  constructor() {
    this.active = this.add("Sheet1");
  }

  /** By id or by name, as in Excel. */
  sheet(key: string): FakeSheet {
    const found = this.sheets.find(({ id, name }) => id === key || name.toLowerCase() === key.toLowerCase());
    if (!found) throw new HostError("ItemNotFound");
    return found;
  }

  add(name: string): FakeSheet {
    if (this.isProtected) throw new HostError("AccessDenied");
    if (/^$|^'|'$|[\\/?*[\]:]|^history$|.{32}/i.test(name)) throw new HostError("InvalidArgument");
    if (this.sheets.some((sheet) => sheet.name.toLowerCase() === name.toLowerCase())) {
      throw new HostError("ItemAlreadyExists");
    }
    const sheet = new FakeSheet(`{00000000-0001-0000-${this.sheetsMade++}}`, name);
    this.sheets.push(sheet);
    this.onEvent("Added", sheet);
    return sheet;
  }

  delete(sheet: FakeSheet) {
    if (this.isProtected) throw new HostError("AccessDenied");
    if (this.sheets.length === 1) throw new HostError("InvalidOperation");
    this.sheets.splice(this.sheets.indexOf(sheet), 1);
    this.onEvent("Deleted", sheet);
    if (this.active === sheet) this.activate(this.sheets[0]);
  }

  /** As the user does it: rows from a first cell, and then Excel's event. */
  enter(sheet: FakeSheet, row: number, column: number, rows: readonly (readonly (number | string | boolean)[])[]) {
    rows.forEach((entries, i) => entries.forEach((entry, j) => sheet.type(row + i, column + j, entry)));
    const columns = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
    this.onEvent("Changed", sheet, { row, column, rows: rows.length, columns });
  }

  rename(sheet: FakeSheet, name: string) {
    sheet.name = name;
    this.onEvent("NameChanged", sheet);
  }

  activate(sheet: FakeSheet) {
    if (sheet.visibility !== "Visible") throw new HostError("InvalidOperation");
    if (sheet === this.active) return;
    this.active = sheet;
    this.selection = { row: 0, column: 0, rows: 1, columns: 1 };
    this.onEvent("Activated", sheet);
  }

  select(sheet: FakeSheet, block: Block) {
    this.activate(sheet);
    this.selection = block;
    this.onEvent("SelectionChanged", sheet);
  }
}
