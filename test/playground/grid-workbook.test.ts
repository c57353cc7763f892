import { IPermissionService, IUniverInstanceService, UndoCommand } from "@univerjs/core";
import { WorksheetEditPermission } from "@univerjs/sheets";
import { describe, expect, onTestFinished, test } from "vitest";
import { openHeadlessGrid } from "../support/headless-grid";
import { workbookContract } from "../workbook/contract";
import { formula, openToyGrid } from "./toy-grid";

workbookContract("Grid", () => openToyGrid([]));

describe("Grid: writing", () => {
  async function twoSheets() {
    const grid = await openToyGrid([["kept", formula("=1+1")]]);
    const other = await grid.workbook.addSheet({ name: "Other", rows: [["kept too"]] });
    const edits = [
      { ...grid.area("A1"), values: [[1, 2.5]] },
      { sheetId: other.id, row: 0, column: 0, values: [[3]] },
    ];
    async function expectUntouched() {
      expect([await grid.cells("Data"), await grid.cells("Other")]).toEqual([[["kept", 2]], [["kept too"]]]);
      expect(await grid.workbook.formulas(grid.area("B1"))).toEqual([["=1+1"]]);
    }
    return { ...grid, other, edits, expectUntouched };
  }

  test("a protected sheet stops the edits of every sheet", async () => {
    const { workbook, spreadsheet, other, edits, expectUntouched } = await twoSheets();
    const right = new WorksheetEditPermission(spreadsheet.book.getUnitId(), other.id);
    spreadsheet.injector.get(IPermissionService).updatePermissionPoint(right.id, false);
    await expect(workbook.write(edits)).rejects.toMatchObject({
      code: "protected",
      message: expect.stringContaining("Other"),
    });
    await expectUntouched();
  });

  test("an edit that the grid fails on takes back those before it", async () => {
    const { workbook, spreadsheet, other, edits, expectUntouched } = await twoSheets();
    const fault = spreadsheet.commands.beforeCommandExecuted(({ params }: any) => {
      if (params?.subUnitId !== other.id) return;
      fault.dispose();
      throw new Error("Out of memory");
    });
    await expect(workbook.write(edits)).rejects.toMatchObject({ code: "failed" });
    await expectUntouched();
  });

  test("one Undo takes back all the edits of a write", async () => {
    const { workbook, spreadsheet, edits, expectUntouched, cells } = await twoSheets();
    await workbook.write(edits);
    expect(await cells("Other")).toEqual([[3]]);
    spreadsheet.injector.get(IUniverInstanceService).focusUnit(spreadsheet.book.getUnitId());
    await spreadsheet.commands.executeCommand(UndoCommand.id);
    await expectUntouched();
  });

  test("the sheet grows to hold a far cell, which formulas can then reach", async () => {
    const grid = await openToyGrid([[formula("=CZ5000*2")]]);
    await grid.set("CZ5000", 21);
    expect((await grid.workbook.read(grid.area("A1"))).rows).toEqual([[42]]);
  });

  test("nothing changes while a cell is being edited, but the cells can be read", async () => {
    const grid = await openHeadlessGrid([{ name: "Data", rows: [[1]] }], { functions: [], isEditing: () => true });
    onTestFinished(grid.dispose);
    const { workbook } = grid;
    const area = await workbook.selection();
    for (const change of [
      () => workbook.write([{ ...area, values: [[2]] }]),
      () => workbook.addSheet({ name: "New", rows: [] }),
      () => workbook.deleteSheet(area.sheetId),
    ]) {
      await expect(change()).rejects.toMatchObject({ code: "editing" });
    }
    expect(await workbook.sheets()).toHaveLength(1);
    expect(await grid.cells("Data")).toEqual([[1]]);
  });
});
