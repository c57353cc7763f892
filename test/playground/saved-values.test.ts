import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { formulaCellsIn } from "../../playground/formulas/formula-cells";
import { keepSavedValues } from "../../playground/formulas/saved-values";
import type { Cell } from "../../src/cells/cell";
import { type LayoutCell, type SheetLayout, styled } from "../../src/cells/layout";
import { openWorkbook } from "../../src/files/read-file";
import { fromStored } from "../../src/files/xlsx/formula-text";
import { exampleSheets } from "../../src/sheets/examples/examples";
import { openHeadlessGrid } from "../support/headless-grid";
import { error } from "../tables/support";

const KEPT = "Saved values stand in for formulas that the playground cannot reproduce";
const CHANGED = "These formulas now give other values than were saved with them";

const saved = (value: Cell, formula: string, rows = 1) =>
  styled(value, { formula, ...(rows > 1 && { spill: { rows, columns: 1 } }) });
const dataSheet = (rows: LayoutCell[][]) => ({ sheets: [{ name: "Data", rows }] });
const formulasOf = (sheets: SheetLayout[]) => formulaCellsIn(sheets).map(({ cell }) => cell.formula);
const fileAt = (path: string) => openWorkbook(readFileSync(path), "unused");

async function open(file: Parameters<typeof keepSavedValues>[0]) {
  const { sheets, remarks } = await keepSavedValues(file);
  const grid = await openHeadlessGrid(sheets, { functions: [] });
  onTestFinished(grid.dispose);
  return { ...grid, remarks, formulas: formulasOf(sheets) };
}

test("formulas from before spills keep their values and are named, and array formulas stay live", async () => {
  const { cells, remarks, formulas } = await open(await fileAt("test/files/cases/array-formulas.xlsx"));
  expect(remarks).toEqual([`${KEPT}: 'F'!C2:C3, 'F'!D2:D3.`]);
  expect((await cells("F")).flat().filter((cell) => cell !== null)).toEqual([54, 148, 55, 150, 49, 282, 75, 101]);
  expect(formulas).toHaveLength(4);
});

test("a table's formulas that were saved without values are errors, not blanks, and are named", async () => {
  const { cell, cells, remarks } = await open(await fileAt("test/files/cases/table-formulas.xlsx"));
  expect(remarks).toEqual([expect.stringMatching(/^#N\/A .* without a value: Rates!G2:G6, Summary!B2\.$/)]);
  expect([await cell("Rates", "F2"), await cell("Rates", "G2")]).toEqual([54, error("#N/A")]);
  expect((await cells("Summary")).slice(0, 4).map((row) => row[1])).toEqual([96.6, error("#N/A"), error("#N/A"), 127]);
});

test("a stored @ is worked out", async () => {
  const rows = [[3], [4, saved(40, fromStored("_xlfn.SINGLE(A1:A3)*10"))], [5]];
  const { cell, remarks, formulas } = await open(dataSheet(rows));
  expect([await cell("Data", "B2"), formulas, remarks]).toEqual([40, ["=@A1:A3*10"], []]);
});

test.each([
  "_xlfn.LAMBDA(_xlpm.x,_xlop.y,_xlpm.x)(A1)",
  "SUM(_xlfn.BYROW(A1:A3,_xleta.SUM))",
  "SUM(_xlfn.TRIMRANGE(A:A))",
  "SUM(_xlfn._TRO_TRAILING(A1:A9))",
])("%s keeps its value and is named, even where no trial would find it out", async (stored) => {
  // A formula with an OPQ call is not tried.
  const formula = fromStored(`_xlfn.LET(_xlpm.n,${stored},_xldudf_OPQ_REVENUE(_xlpm.n,3))`);
  const { cell, remarks } = await open(dataSheet([[3, saved(1.5, formula)]]));
  expect([await cell("Data", "B1"), remarks]).toEqual([1.5, [`${KEPT}: Data!B1.`]]);
});

test("a foreign formula keeps its results, and the formulas that read them stay live", async () => {
  const { cells, remarks } = await open(dataSheet([[saved(3, "=Rooms[Price]", 2), saved(0, "=A1+A2")], [4]]));
  expect(await cells("Data")).toEqual([
    [3, 7],
    [4, null],
  ]);
  expect(remarks).toEqual([`${KEPT}: Data!A1.`, `${CHANGED}: Data!B1.`]);
});

test("only the formula that causes a difference loses its place, on whichever sheet its readers are", async () => {
  // Without Ctrl+Shift+Enter, the old LEN saw only the cell in its own row.
  const rows = [["ab", saved(2, "=SUM(LEN(A1:A2))"), saved(4, "=$B$1*2")], ["cde"]];
  const readers = [[saved(4, "=SUM('My data'!C:C)"), saved(5, "=A1+1")]];
  const { remarks, formulas, cell } = await open({
    sheets: [
      { name: "My data", rows },
      { name: "Sums", rows: readers },
    ],
  });
  expect(remarks).toEqual([`${KEPT}: 'My data'!B1.`]);
  expect(formulas).toEqual(["=$B$1*2", "=SUM('My data'!C:C)", "=A1+1"]);
  expect(await cell("Sums", "B1")).toBe(5);
});

test("a chain of causes too long to follow keeps all its values", async () => {
  const rows = Array.from({ length: 9 }, (_, row) => [row === 0 ? 1 : saved(10 * row, `=A${row}+1`)]);
  const { cells, remarks } = await open(dataSheet(rows));
  expect((await cells("Data")).flat()).toEqual([1, 10, 20, 30, 40, 50, 60, 70, 80]);
  expect(remarks).toEqual([`${KEPT}: Data!A2:A9.`]);
});

test("a reader of a spill that has become plain values keeps its own value", async () => {
  const { cell, remarks } = await open(dataSheet([[saved(3, "=Rooms[Price]", 2), saved(7, "=SUM(A1#)")], [4]]));
  expect([await cell("Data", "B1"), remarks]).toEqual([7, [`${KEPT}: Data!A1, Data!B1.`]]);
});

test("today's date, OPQ's functions and their readers stay live, whatever was saved", async () => {
  const file = dataSheet([
    [saved(45_000, "=TODAY()"), saved(45_001, "=A1+1"), saved(3, "=OPQ.NRV(F1:F2)", 2), saved(7, "=SUM(C1#)")],
    [saved(error("#NAME?"), "=1+1"), null, 4],
  ]);
  expect(await keepSavedValues(file)).toEqual({ ...file, remarks: [] });
});

test("the values of a file that asks to be worked out anew are not kept", async () => {
  const { cell, remarks } = await open({ ...dataSheet([[2, saved(9, "=A1*2")]]), isStale: true });
  expect([await cell("Data", "B1"), remarks]).toEqual([4, [`${CHANGED}: Data!B1.`]]);
  expect((await fileAt("test/files/cases/table-formulas.xlsx")).isStale).toBe(true);
});

test("a formula does not come to read another sheet of the same name", async () => {
  const sheets = [
    { name: "Bob's", rows: [[2, saved(4, "=A1*2")]] },
    { name: "Sums", rows: [[saved(2, "='Bob''s'!A1")]] },
  ];
  const kept = await keepSavedValues({ sheets }, { takenNames: ["BOB'S"] });
  expect([formulasOf(kept.sheets), kept.remarks]).toEqual([["=A1*2"], [`${KEPT}: Sums!A1.`]]);
});

test.each([
  ["is reserved", ["History"]],
  ["goes to an earlier sheet of the file", ["Data", "Data (2)"]],
])("nor does a formula lose a sheet whose name %s", async (_, names) => {
  const reader = { name: "Sums", rows: [[saved(2, `='${names.at(-1)}'!A1`)]] };
  const sheets = [...names.map((name) => ({ name, rows: [[2]] })), reader];
  expect((await keepSavedValues({ sheets }, { takenNames: ["Data"] })).remarks).toEqual([`${KEPT}: Sums!A1.`]);
  expect((await keepSavedValues({ sheets })).remarks).toEqual([]);
});

test("past 20 places, the cells are counted", async () => {
  const { remarks } = await keepSavedValues(dataSheet([Array(23).fill(saved(1, "=rate"))]));
  expect(remarks).toEqual([expect.stringMatching(/: Data!A1, Data!B1, .* Data!T1 and 3 more cells\.$/)]);
});

test("the trial can be cancelled", async () => {
  const controller = new AbortController();
  const keeping = keepSavedValues(dataSheet([[saved(2, "=1+1")]]), { signal: controller.signal });
  controller.abort();
  await expect(keeping).rejects.toBe(controller.signal.reason);
});

test("every formula of OPQ's own workbooks stays live", async () => {
  const paths = ["examples/paper-examples.xlsx", "test/fixtures/release-b7d3ec1/sheets.xlsx"];
  for (const file of [{ sheets: exampleSheets() }, ...(await Promise.all(paths.map(fileAt)))]) {
    expect(await keepSavedValues(file)).toEqual({ sheets: file.sheets, remarks: [] });
  }
});
