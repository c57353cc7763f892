import { type Cell, isDash, isErrorCell, labelOf, quoted } from "../cells/cell";
import { currencyGuard, currencyIn } from "../cells/currency";
import { flagIn } from "../cells/flag";
import { cellAt, placeOf } from "../cells/grid";
import { type InputError, type InputFault, refusal, refuseErrorCell } from "../cells/input-error";
import { refusePercentage } from "../cells/number";
import { isSlippedDate } from "../cells/typed-dates";
import { type AmountField, type ProductField, readRule } from "../pricing/product-fields";
import type { Amounts } from "./amount-reader";
import { MONEY, moneyForUnits } from "./column-roles";
import type { Role, Table, TableColumn } from "./table";

const NOBODY =
  /^(none|nothing|no[ _-]?(purchase|buy|sale|booking|choice)|did not (buy|book)|outside( option)?|walk(ed)?[ -]?away)$/i;

/** Whether a name stands for those who bought nothing. */
export function isNobody(name: string): boolean {
  return NOBODY.test(name);
}

export function slippedDate(cell: Cell): Omit<InputFault, "place"> {
  return {
    code: "notADate",
    problem: `${quoted(cell)} is written as a date, but there is no such day.`,
    cure: "Correct it.",
  };
}

/** Reads the cells of rows that belong together, a market or a history, by their role. */
export class RowReader {
  private readonly requireOneCurrency = currencyGuard();

  constructor(
    readonly table: Table,
    private readonly amounts: Amounts,
  ) {}

  /** Null also where the table has no such column. */
  cell(row: number, role: Role): Cell {
    const at = this.table.columns[role];
    return at ? cellAt(this.table.grid, row, at.column) : null;
  }

  place(row: number, role: Role): string {
    const { grid, columns } = this.table;
    return placeOf(grid, { row, column: (columns[role] ?? columns.product).column });
  }

  fault(row: number, role: Role, fault: Omit<InputFault, "place">): InputError {
    return refusal(this.place(row, role), fault);
  }

  name(row: number): string {
    const cell = this.cell(row, "product");
    refuseErrorCell(cell, () => this.place(row, "product"));
    const name = labelOf(cell);
    if (name === "") {
      throw this.fault(row, "product", {
        code: "blankName",
        problem: "This row has no product.",
        cure: "Enter its name.",
      });
    }
    if (this.table.kind === "forecast" && NOBODY.test(name) && !this.optional(row, "price")) {
      const cure = "Delete these rows, and count buyers and non-buyers together in a Shoppers column.";
      throw this.fault(row, "product", { code: "notAProduct", problem: `${quoted(name)} is not a product.`, cure });
    }
    return name;
  }

  /** The row's market or occasion must have a label. */
  requireGroup(row: number, label: Cell): void {
    const { grid, groups, kind } = this.table;
    if (label !== null && !isErrorCell(label) && !isSlippedDate(label)) return;
    const isCulprit = ({ column }: TableColumn): boolean => labelOf(cellAt(grid, row, column)) === labelOf(label);
    const culprit = groups.columns.find(isCulprit) ?? groups.columns[0];
    if (!culprit && kind !== "history") return;
    const place = placeOf(grid, { row, column: (culprit ?? this.table.columns.product).column });
    refuseErrorCell(label, place);
    if (label !== null) throw refusal(place, slippedDate(label));
    const problem = `This row has no ${kind === "history" ? "occasion" : "market"}.`;
    throw refusal(place, { code: "blankGroup", problem, cure: "Enter one." });
  }

  optional(
    row: number,
    role: Role,
    { dashIsZero, isSigned = false }: Pick<AmountField, "dashIsZero" | "isSigned"> = {},
  ): number | undefined {
    const at = this.table.columns[role];
    if (!at) return undefined;
    const cell = cellAt(this.table.grid, row, at.column);
    const isText = typeof cell === "string";
    if (dashIsZero && isDash(cell)) return 0;
    // An oversold product has fewer than none left, and a net pickup is below 0 where more cancel than book.
    const mayBeNegative = (role === "capacity" || role === "forecast") && this.table.kind === "forecast";
    const amount = this.amounts.read(row, at, { signed: isSigned || mayBeNegative });
    if (isText && MONEY.includes(role)) {
      const place = (): string => this.place(row, role);
      refusePercentage(cell, place);
      this.requireOneCurrency(cell, place);
    }
    if (isText && (role === "sold" || role === "forecast") && currencyIn(cell))
      throw moneyForUnits(this.place(row, role), cell);
    return amount ?? undefined;
  }

  required(row: number, role: Role, field?: AmountField): number {
    const amount = this.optional(row, role, field);
    if (amount !== undefined) return amount;
    throw this.fault(row, role, {
      code: `blank${role[0].toUpperCase()}${role.slice(1)}`,
      problem: `${quoted(this.cell(row, "product"))} has no ${role}.`,
      cure: "Enter one, or delete the row.",
    });
  }

  /** Units, or in a history also yes or no. A blank is 0. */
  sold(row: number): number {
    const cell = this.cell(row, "sold");
    const flag = typeof cell !== "number" && this.table.kind === "history" ? flagIn(cell) : undefined;
    const amount = flag === undefined ? (this.optional(row, "sold", { dashIsZero: true }) ?? 0) : Number(flag);
    return this.table.hasSalesInMoney && amount > 0 ? amount / (this.required(row, "price") || 1) : amount;
  }

  /** Undefined for a blank. */
  field(row: number, field: ProductField): number | string | boolean | undefined {
    const { key } = field;
    if (field.kind === "rule") return readRule(field, this.cell(row, key), () => this.place(row, key));
    if (field.blankWords?.test(labelOf(this.cell(row, key)))) return undefined;
    return field.isRequired ? this.required(row, key, field) : this.optional(row, key, field);
  }

  /** The error for a figure of a whole market or occasion, which two of its rows give differently. */
  conflict(row: number, firstRow: number, role: Role): InputError {
    const { columns, kind } = this.table;
    return this.fault(row, role, {
      code: "twoValues",
      problem: `${quoted(columns[role]?.header ?? role)} is ${quoted(this.cell(row, role))} here, but ${quoted(this.cell(firstRow, role))} in row ${firstRow + 1}.`,
      cure: `Give one figure for the whole ${kind === "history" ? "occasion" : "market"}, or rename the column if it means something else.`,
    });
  }
}
