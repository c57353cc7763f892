import { SetStyleCommand } from "@univerjs/sheets";
import { describe, expect, test } from "vitest";
import { copyWorkbook } from "../../playground/grid/layout-conversion";
import { toRange } from "../../playground/grid/sheet-geometry";
import { pack, unpack } from "../../playground/storage/workbook-store";
import { CELL_STYLES, type SheetLayout, styled, type StyleName } from "../../src/cells/layout";
import { formula, openToyGrid } from "./toy-grid";

describe("a copy of the grid", () => {
  test("is the layout that went in", async () => {
    const layout: SheetLayout = {
      name: "Plan",
      rows: [
        (Object.keys(CELL_STYLES) as StyleName[]).map((style) => styled(style, { style })),
        [styled("A paragraph", { span: 3 })],
        [],
        ["007", true, null, styled(0.25, { format: "0.0%", align: "left" }), styled(null, { style: "input" })],
        [styled(1, { formula: "=SEQUENCE(2)", spill: { rows: 2, columns: 1 } }), styled(3, { formula: "=A5+A6" })],
        [styled(2, { format: "0.00" })],
      ],
      columnWidths: [24, 10],
      rowHeights: [{ row: 1, height: 45 }],
      frozenRows: 1,
      hidesGridlines: true,
      printsOnOnePage: true,
    };
    const { workbook, spreadsheet } = await openToyGrid([]);
    await workbook.addSheet(layout);
    await spreadsheet.calculation.finished();
    const { sheets, lost } = await copyWorkbook(spreadsheet);
    expect(sheets[1]).toEqual(layout);
    expect(lost).toEqual([]);
  });

  test("has no spill for a formula that is blocked", async () => {
    const { spreadsheet } = await openToyGrid([[formula("=SEQUENCE(2)")], ["in the way"]]);
    expect((await copyWorkbook(spreadsheet)).sheets[0].rows).toEqual([
      [styled({ kind: "error", text: "#SPILL!" }, { formula: "=SEQUENCE(2)" })],
      ["in the way"],
    ]);
  });

  test("takes the colour that the editor leaves in a typed cell for none", async () => {
    const { spreadsheet, area } = await openToyGrid([[229, styled(458, { style: "total" })]]);
    const style = { type: "cl", value: { rgb: "#1B1C1F" } };
    await spreadsheet.commands.executeCommand(SetStyleCommand.id, { range: toRange(area("A1:B1")), style });
    const { sheets, lost } = await copyWorkbook(spreadsheet);
    expect([sheets[0].rows[0][1], lost]).toEqual([styled(458, { style: "total" }), []]);
  });

  test("tells of a look that it cannot hold", async () => {
    const { spreadsheet, area } = await openToyGrid([["red"]]);
    const style = { type: "bg", value: { rgb: "#FF0000" } };
    await spreadsheet.commands.executeCommand(SetStyleCommand.id, { range: toRange(area("A1")), style });
    expect((await copyWorkbook(spreadsheet)).lost).toEqual([expect.stringContaining("colours")]);
  });
});

describe("a packed workbook", () => {
  test("unpacks to the grid's own snapshot, before and after an edit", async () => {
    const { spreadsheet, set } = await openToyGrid(Array.from({ length: 1234 }, (_, row) => ["__proto__", row]));
    for (const address of ["B501", "C2234"]) {
      expect(unpack(await pack(spreadsheet)).sheets).toEqual(spreadsheet.book.save().sheets);
      await set(address, "changed");
    }
    expect(unpack(await pack(spreadsheet)).sheets).toEqual(spreadsheet.book.save().sheets);
  });

  test("that lacks a sheet's cells is refused", async () => {
    const { frame } = await pack((await openToyGrid([[1]])).spreadsheet);
    expect(() => unpack({ frame, cells: {} })).toThrow(/lacks/);
  });
});
