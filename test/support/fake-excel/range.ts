import { type Block, type FakeBook, type FakeCell, type FakeSheet, HostError, positionsIn } from "./book";

/** An object whose only members are the named properties, each with a setter that hands the value on. */
export function settable(names: string[], set: (name: string, value: unknown) => void): object {
  const entries = names.map((name) => [name, { set: (value: unknown) => set(name, value) }]);
  return Object.defineProperties({}, Object.fromEntries(entries));
}

function typeOf({ value, isError }: FakeCell): string {
  if (isError) return "Error";
  return { undefined: "Empty", number: "Double", string: "String", boolean: "Boolean" }[typeof value as "number"];
}

/** True if all are hidden, false if none is, and null if some are. */
function hiddenAmong(hidden: ReadonlySet<number>, first: number, count: number): boolean | null {
  const { length } = [...hidden].filter((index) => index >= first && index < first + count);
  return length === 0 ? false : length === count ? true : null;
}

/**
 * For each row or column of a write, which of the values it takes. As desktop Excel is reported to do under a filter,
 * a write of several skips the hidden ones and starts again from the first value after each gap.
 */
function takenBy(hidden: ReadonlySet<number>, first: number, count: number): (number | undefined)[] {
  let next = 0;
  return Array.from({ length: count }, (_, step) => (count > 1 && hidden.has(first + step) ? void (next = 0) : next++));
}

/** Excel.Range, as its host sees it. */
export class FakeRange {
  constructor(
    private readonly book: FakeBook,
    private readonly sheet: FakeSheet,
    readonly block: Block,
  ) {
    const { row, column, rows, columns } = block;
    const isWhole = [row, column, rows - 1, columns - 1].every((number) => Number.isInteger(number) && number >= 0);
    if (!isWhole || row + rows > 1_048_576 || column + columns > 16_384) throw new HostError("InvalidArgument");
    Object.assign(this, { RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns });
  }

  get Values() {
    return this.matrix(({ value }) => value ?? "");
  }
  set Values(entries: any) {
    this.fill(entries, (row, column, entry) => this.sheet.type(row, column, entry));
    this.book.onEvent("Changed", this.sheet, this.block);
  }
  get Formulas() {
    return this.matrix(({ formula, value, isSpilled }) => formula ?? (isSpilled ? "" : (value ?? "")));
  }
  set Formulas(entries: any) {
    this.Values = entries;
  }
  /** Only the parts of a date, and a leading currency sign, are formatted. */
  get Text() {
    return this.matrix(({ value = "", numberFormat = "" }) => {
      if (typeof value === "number" && /^(\$|\[\$[^-])/.test(numberFormat)) {
        if (value === 0 && numberFormat.endsWith(";-")) return "-";
        return (numberFormat[0] === "$" ? this.book.currency : numberFormat[2]) + value.toFixed(2);
      }
      if (typeof value !== "number" || !/[dy]/.test(numberFormat)) return String(value);
      const date = new Date((value - (this.book.uses1904Dates ? 24_107 : 25_569)) * 864e5);
      const parts = { y: date.getUTCFullYear(), m: date.getUTCMonth() + 1, d: date.getUTCDate() };
      return numberFormat.replace(/y+|m+|d+/g, (code) => {
        if (/^(mmm|ddd)/.test(code)) return date.toUTCString().split(/,? /)[code[0] === "d" ? 0 : 2];
        return String(code === "yy" ? parts.y % 100 : parts[code[0] as "y"]).padStart(code.length, "0");
      });
    });
  }
  get ValueTypes() {
    return this.matrix(typeOf);
  }
  get NumberFormat() {
    return this.matrix(({ numberFormat }) => numberFormat ?? "General");
  }
  get NumberFormatLocal() {
    return this.matrix(({ numberFormat = "General" }) =>
      numberFormat.replace(/(?<!\[\$?)\$/g, () => this.book.currency),
    );
  }
  set NumberFormat(formats: any) {
    if (this.sheet.isProtected) throw new HostError("AccessDenied");
    this.fill(formats, (row, column, numberFormat) => this.sheet.update(row, column, { numberFormat }));
  }

  get RowHidden() {
    return hiddenAmong(this.sheet.hiddenRows, this.block.row, this.block.rows);
  }
  get ColumnHidden() {
    return hiddenAmong(this.sheet.hiddenColumns, this.block.column, this.block.columns);
  }
  GetVisibleView() {
    const shown = positionsIn(this.block).filter(([[row]]) => !this.sheet.hiddenRows.has(row));
    return {
      CellAddresses: shown.map((line) =>
        line.map(([row, column]) => `${String.fromCharCode(65 + (column % 26))}${row + 1}`),
      ),
    };
  }

  get Format() {
    const paint = (name: string, value: unknown) => {
      for (const at of positionsIn(this.block).flat()) {
        this.sheet.update(...at, { look: { ...this.sheet.at(...at).look, [name]: value } });
      }
    };
    const locked = () => {
      const states = new Set(this.matrix(({ look }) => look?.Locked !== false)?.flat());
      return states.size === 1 ? [...states][0] : null;
    };
    const own = ["HorizontalAlignment", "VerticalAlignment", "WrapText", "ColumnWidth", "RowHeight"];
    return Object.assign(settable(own, paint), {
      Font: settable(["Bold", "Italic", "Size", "Color"], paint),
      Fill: settable(["Color"], (_, color) => paint("Fill", color)),
      Protection: Object.defineProperty({}, "Locked", { get: locked }),
    });
  }

  Clear(what: string) {
    if (what !== "Contents") throw new HostError("InvalidArgument");
    this.Values = this.matrix(() => "");
  }
  Merge() {
    this.sheet.merges.push(this.block);
  }
  Select() {
    this.book.select(this.sheet, this.block);
  }
  _KeepReference() {}

  // Office.js itself calls these three, to cut a large write into pieces.
  _ValidateArraySize(rows: number, columns: number) {
    if (rows !== this.block.rows || columns !== this.block.columns) throw new HostError("InvalidArgument");
  }
  GetRow(index: number) {
    return new FakeRange(this.book, this.sheet, { ...this.block, row: this.block.row + index, rows: 1 });
  }
  GetBoundingRect({ block: last }: FakeRange) {
    return new FakeRange(this.book, this.sheet, { ...this.block, rows: last.row + last.rows - this.block.row });
  }

  /** Excel gives null for the cells of a whole column, and of any range past five million. */
  private matrix<Part>(pick: (cell: FakeCell) => Part): Part[][] | null {
    if (this.block.rows === 1_048_576 || this.block.rows * this.block.columns > 5e6) return null;
    return positionsIn(this.block).map((line) => line.map((at) => pick(this.sheet.at(...at))));
  }

  private fill(matrix: any[][], put: (row: number, column: number, part: any) => void) {
    const { rows, columns } = this.block;
    if (matrix.length !== rows || matrix.some((row) => row.length !== columns)) throw new HostError("InvalidArgument");
    if (this.sheet.isProtected && this.Format.Protection["Locked"] !== false) throw new HostError("AccessDenied");
    const { hiddenRows, hiddenColumns } = this.sheet;
    const down = takenBy(hiddenRows, this.block.row, rows);
    const across = takenBy(hiddenRows.size > 0 ? hiddenColumns : new Set(), this.block.column, columns);
    positionsIn(this.block).forEach((line, i) =>
      line.forEach((at, j) => {
        const part = matrix[down[i] ?? -1]?.[across[j] ?? -1] ?? null;
        if (part !== null) put(...at, part);
      }),
    );
  }
}
