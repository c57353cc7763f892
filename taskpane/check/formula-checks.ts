// The cells of the scratch sheet, the formulas that are tried on them, and what each must show.
import { type Cell, isErrorCell, labelOf } from "../../src/cells/cell";
import { type LayoutCell, styled } from "../../src/cells/layout";

const ERROR = { kind: "error", text: "#N/A" } as const;

/** Text that Excel would make a formula, a number, a date or a truth value of, if it were typed. */
export const TRICKY_TEXT = ["=1+1", "+1", "-A1", "@name", "007", "2027-03-01", "TRUE", "'quoted", "#N/A"];

/** Rows 7 and 8 are empty on purpose. A made-up car counter in A:G, a history in I:M, and text in row 10. */
export const INPUT_ROWS: readonly (readonly LayoutCell[])[] = [
  [
    "Product",
    "Price",
    "Valuation",
    "Cost",
    "Sold",
    "Include",
    "Faulty",
    null,
    "Occasion",
    "Product",
    "Price",
    "Sold",
    "Shoppers",
  ],
  ["Economy", 74, 35.08, 20, 100, 1, 74, null, "Monday", "Economy", 70, 32, 200],
  ["Small sedan", 75, 33.22, 20, 90, null, ERROR, null, "Monday", "Sedan", 90, 18, 200],
  ["Medium sedan", 80, 34.88, 22, 70, 1, 80, null, "Tuesday", "Economy", 85, 17, 210],
  ["Standard", 127, 58.98, 30, 25, null, 127, null, "Tuesday", "Sedan", 90, 21, 210],
  ["Large sedan", 127, 52.25, 34, 15, 1, 127],
  [],
  [],
  [3, styled(null, { formula: "=DATE(2027,3,1)", format: "yyyy-mm-dd" })],
  TRICKY_TEXT,
];

/** A number is right to the thousandth of its size, and a pattern is matched against an error's text. */
type Expected = number | string | null | RegExp | { readonly low: number; readonly high: number };

export interface FormulaCheck {
  readonly name: string;
  readonly formula: string;
  /** The result's cells from the first, row by row. Undefined is any cell, and null a blank. */
  readonly shows: readonly (readonly (Expected | undefined)[])[];
  /** Where Excel is known to differ and OPQ does not rely on it: what to do if it does. */
  readonly otherwise?: string;
}

const CARS = "B2:B6, C2:C6";
const column = (...cells: Expected[]): Expected[][] => cells.map((cell) => [cell]);

function call(name: string, list: string, shows: FormulaCheck["shows"]): FormulaCheck {
  return { name: `OPQ.${name}`, formula: `=OPQ.${name}(${list})`, shows };
}

/** Each check has a block of its own below the inputs, so that no spill meets another. */
export const BLOCK = { top: 12, rows: 25, columns: 12 };

export const FORMULA_CHECKS: readonly FormulaCheck[] = [
  // First, so that its spill is at A13 for the check that refers to it.
  call("NRV", `${CARS}, , 20`, column(0, 0, 0, 1, 0)),
  call("REVENUE", `${CARS}, , 38.71, 20`, [[25.511]]),
  call("PROFIT", `${CARS}, , 50, 20, "costs", D2:D6`, [[18.311]]),
  call("SHARES", `${CARS}, , , 20`, column(0.1, 0.08667, 0.07334, 0.02334, 0.01667, 0, 0.7)),
  call("SUMMARY", `${CARS}, , 38.71, 20`, [["Revenue", 25.511]]),
  call("SENSITIVITY", `${CARS}, , 38.71, 20`, [["Case"], [undefined, 25.511, 24.847]]),
  // It counts draws, and another browser may round one of them the other way.
  call("RISK", `${CARS}, , 38.71, 20`, [["Chance of gain", { low: 0.65, high: 0.9 }]]),
  call("OPTRHO", `${CARS}, , 20`, [[38.71]]),
  call(
    "PRICES",
    `${CARS}, , 20, "max_price_change", 0.1, "search", "traditional"`,
    column(66.6, 67.5, 72, 114.3, 114.3),
  ),
  call("ASSORTMENT", `${CARS}, , 20`, column(0, 0, 0, 1, 0)),
  call("POOL", `${CARS}, , 20`, column(0, 0, 0, 1, 1)),
  call("PLAN", `${CARS}, , 20`, [["Verdict"], ["Opaque price", 50.524]]),
  call("COMPARE", `${CARS}, , 20`, [["Strategy"], ["Today", 24.847]]),
  call("UNIFORMPRICE", "C2:C6, , 20", [[62.811]]),
  call("SAMPLES", "B2:B6, 0.5", [[118_996]]),
  call("VALUATIONS", "B2:B6, E2:E6, 20, 1000", column(35.082, 33.975, 33.948, 60.356, 50.139)),
  call("DEMAND", "B2:B6, E2:E6, 0.2, 0.7", column(70.568, 70.13, 71.698, 104.64, 97.664, 13.655, 428.57)),
  call("SCALE", "10, 0.3, 0.3", [[20.937]]),
  call("FIT", "I1:M5", [["Name"], ["Economy", 39.973], ["Sedan", 48.943], ["Scale", 19.449]]),
  {
    name: "A reference to a spill",
    formula: `=OPQ.REVENUE(${CARS}, A13#, 50.524, 20)`,
    shows: [[30.524]],
  },
  {
    name: "One function inside another",
    formula: `=OPQ.REVENUE(${CARS}, OPQ.NRV(${CARS}, , 20), 50.524, 20)`,
    shows: [[30.524]],
    otherwise: "Put the inner function in a cell, and refer to its spill, as in J2#.",
  },
  {
    name: "Empty rows in a range",
    formula: "=OPQ.SHARES(B2:B8, C2:C8, , , 20)",
    shows: column(0.1, 0.08667, 0.07334, 0.02334, 0.01667, null, null, 0, 0.7),
  },
  { name: "Blanks among flags", formula: `=OPQ.REVENUE(${CARS}, F2:F6, , 20)`, shows: [[17.285]] },
  { name: "An error among the inputs", formula: "=OPQ.REVENUE(G2:G6, C2:C6, , , 20)", shows: [[/^#(VALUE!|N\/A)$/]] },
  { name: "Bad input", formula: '=OPQ.REVENUE("abc", 3)', shows: [[/^#VALUE!$/]] },
];

/** What "Bad input" must hand to Excel along with its error. */
export const BAD_INPUT_MESSAGE = /^prices\b.*'abc'/;

/** One product at its valuation sells to half of the shoppers, so the result is half of the input. */
export const RECALCULATION = {
  check: { name: "A changed input", formula: "=OPQ.REVENUE(A9, A9)", shows: [[4]] } satisfies FormulaCheck,
  input: { row: 8, column: 0, values: [[8]] },
};

/** What is wrong with the cells of a check's block, if anything is. */
export function faultIn({ shows }: FormulaCheck, cells: readonly (readonly Cell[])[]): string | undefined {
  for (const [row, line] of shows.entries()) {
    for (const [at, expected] of line.entries()) {
      const cell = cells[row]?.[at] ?? null;
      if (expected === undefined || isAsExpected(cell, expected)) continue;
      const place = row + at === 0 ? "The cell" : `Row ${row + 1}, column ${at + 1} of its spill`;
      return `${place} shows ${labelOf(cell) || "a blank"}, and not ${describe(expected)}.`;
    }
  }
  return undefined;
}

function isAsExpected(cell: Cell, expected: Expected): boolean {
  if (expected instanceof RegExp) return isErrorCell(cell) && expected.test(cell.text);
  if (expected === null || typeof expected === "string") return cell === expected;
  if (typeof cell !== "number") return false;
  if (typeof expected === "number") return Math.abs(cell - expected) <= 1e-3 * Math.abs(expected);
  return cell >= expected.low && cell <= expected.high;
}

function describe(expected: Expected): string {
  if (expected instanceof RegExp) return "an error from OPQ";
  if (expected === null) return "a blank";
  return typeof expected === "object" ? `${expected.low} to ${expected.high}` : String(expected);
}
