import { InsertRowByRangeCommand } from "@univerjs/sheets";
import { describe, expect, test, vi } from "vitest";
import { formula, openToyGrid } from "./toy-grid";

const error = (text: string) => ({ kind: "error", text }) as const;

describe("arguments arrive as in Excel", () => {
  const row = [null, 0, "12", true, error("#N/A"), "#N/A"];

  test.each([
    ["A1:D1", [[[null, 0, "12", true]], null, []]],
    ["E1:F1", [[[{ type: "Error", basicType: "Error", basicValue: "#N/A" }, "#N/A"]], null, []]],
    ["A1, A1", [[[null]], null, []]],
    [", B1", [null, 0, []]],
    ['3, , "k", 2, B1:C1', [[[3]], null, [[["k"]], [[2]], [[0, "12"]]]]],
    ["{1;2}, FALSE", [[[1], [2]], false, []]],
    ["IF(TRUE, B1:C1, 0)", [[[0, "12"]], null, []]],
    ["OPQ.THIRDS(3)*3", [[[1], [2], [3]], null, []]],
  ])("OPQ.ECHO(%s)", async (text, expected) => {
    const grid = await openToyGrid([row, [], [formula(`=OPQ.ECHO(${text})`)]]);
    expect(JSON.parse((await grid.value("A3")) as string)).toEqual(expected);
  });

  test.each([
    ["=OPQ.ROOT(1, 2)", /at most 1/],
    ["=OPQ.ROOT({1;4})", /value: This takes one value/],
    ["=MAP({1;4}, LAMBDA(x, OPQ.ROOT(x)))", /inside LAMBDA/],
  ])("%s is refused with a message, and calculation goes on", async (text, message) => {
    const grid = await openToyGrid([[formula(text), formula("=OPQ.ROOT(9)")]]);
    expect(await grid.cells("Data")).toEqual([[error("#VALUE!"), 3]]);
    expect(grid.messageAt("Data", "A1")).toMatch(message);
  });
});

describe("results", () => {
  test("keep their types, and text that looks like something else stays text", async () => {
    const row = ["007", "=1+1", "TRUE", true, 0, "#N/A"];
    const grid = await openToyGrid([row, [formula("=OPQ.SAME(A1:F1)")]]);
    expect(await grid.cells("Data")).toEqual([row, row]);
  });

  test("spill at full precision, and grow, shrink and are blocked as the cells change", async () => {
    const grid = await openToyGrid([[2, formula("=OPQ.THIRDS(A1)")]]);
    const column = async () => (await grid.cells("Data")).map((row) => row[1]);
    expect(await column()).toEqual([1 / 3, 2 / 3]);
    await grid.set("A1", 4);
    expect(await column()).toEqual([1 / 3, 2 / 3, 1, 4 / 3]);
    await grid.set("A1", 3);
    expect(await column()).toEqual([1 / 3, 2 / 3, 1]);
    await grid.set("B3", "mine");
    expect(await column()).toEqual([error("#SPILL!"), null, "mine"]);
    await grid.set("B3", null);
    expect(await column()).toEqual([1 / 3, 2 / 3, 1]);
  });

  test.each(["B1#", "ANCHORARRAY(B1)"])("%s is the whole spill, before and after edits", async (spill) => {
    const grid = await openToyGrid([[2, formula("=OPQ.THIRDS(A1)"), formula(`=SUM(OPQ.SAME(${spill}))*3`)]]);
    for (const count of [2, 5, 1, 3]) {
      await grid.set("A1", count);
      expect(await grid.value("C1")).toBeCloseTo((count * (count + 1)) / 2, 9);
    }
  });

  test("follow a chain of formulas that each read the middle of the last one's spill", async () => {
    const links = ["D2", "C2", "B2"].map((from) => formula(`=OPQ.THIRDS(3)*${from}`));
    const grid = await openToyGrid([[links[2], links[1], links[0], formula("=OPQ.THIRDS(3)*E1"), 81]]);
    expect(await grid.value("A2")).toBeCloseTo(16, 9);
    await grid.set("E1", 162);
    expect(await grid.value("A2")).toBeCloseTo(32, 9);
  });

  test("come to rest when a spill is random, and outlive the sheet of a spill", async () => {
    const grid = await openToyGrid([[1, formula("=OPQ.THIRDS(A1)")]]);
    const { id } = await grid.workbook.addSheet({ name: "Dice", rows: [[formula("=OPQ.THIRDS(3)*RAND()")]] });
    const [[first], [second]] = await grid.cells("Dice");
    expect(second).toBeCloseTo(2 * (first as number), 9);
    await grid.workbook.deleteSheet(id);
    await grid.set("A1", 3);
    expect(await grid.value("B3")).toBe(1);
  });

  test("move with their formula when a row is inserted, and so does a message", async () => {
    const grid = await openToyGrid([[formula("=OPQ.THIRDS(3)"), formula("=OPQ.ROOT(-A3)")]]);
    const range = { startRow: 0, endRow: 0, startColumn: 0, endColumn: 20 };
    const target = { unitId: grid.spreadsheet.book.getUnitId(), subUnitId: grid.area("A1").sheetId };
    await grid.spreadsheet.commands.executeCommand(InsertRowByRangeCommand.id, { ...target, range, direction: 0 });
    expect(await grid.cells("Data")).toEqual([[], [1 / 3, error("#VALUE!")], [2 / 3, null], [1, null]]);
    expect(grid.messageAt("Data", "B2")).toBe("-1 has no root.");
  });

  test("spill past the end of the sheet, which grows", async () => {
    const grid = await openToyGrid([[formula("=OPQ.THIRDS(3000)")]]);
    expect(await grid.value("A3000")).toBe(1000);
  });
});

describe("an error's message", () => {
  test("comes and goes with the error", async () => {
    const grid = await openToyGrid([[-4, 1, formula("=OPQ.ROOT(A1)/B1"), formula('=IFERROR(OPQ.ROOT(A1), "none")')]]);
    expect(await grid.cells("Data")).toEqual([[-4, 1, error("#VALUE!"), "none"]]);
    expect([grid.messageAt("Data", "C1"), grid.messageAt("Data", "D1")]).toEqual(["-4 has no root.", undefined]);
    await grid.workbook.write([{ ...grid.area("A1"), values: [[4, 0]] }]);
    expect(await grid.value("C1")).toEqual(error("#DIV/0!"));
    expect(grid.messageAt("Data", "C1")).toBeUndefined();
  });
});

describe("a long call", () => {
  async function stuckGrid() {
    const grid = await openToyGrid([[1, 0, formula("=OPQ.STUCK(A1+B1)"), formula("=A1+10")]]);
    await grid.set("A1", 0);
    await vi.waitUntil(() => grid.calls.started === 2, { timeout: 30_000 });
    return grid;
  }

  test("is cancelled by an edit of another of its inputs, and the work that it held up is done", async () => {
    const grid = await stuckGrid();
    await grid.set("B1", 7);
    expect(await grid.cells("Data")).toEqual([[0, 7, 7, 10]]);
    expect(grid.calls).toEqual({ started: 3, cancelled: 1 });
  });

  test("is cancelled when its formula is deleted", async () => {
    const grid = await stuckGrid();
    await grid.set("C1", null);
    expect(await grid.cells("Data")).toEqual([[0, 0, null, 10]]);
    expect(grid.calls).toEqual({ started: 2, cancelled: 1 });
  });

  test("does not hold up a read, which never gives the result from before the edit", async () => {
    const grid = await stuckGrid();
    expect((await grid.workbook.read(grid.area("A1:C1"))).rows).toEqual([[0, 0, error("#BUSY!")]]);
  });
});
