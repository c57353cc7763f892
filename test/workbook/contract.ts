// What every Workbook promises. Each adapter runs this suite.
import { describe, expect, test, vi } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { type LayoutCell, styled } from "../../src/cells/layout";
import type { Area, Workbook } from "../../src/workbook/workbook";

const DATE: Cell = { kind: "formatted", value: 46_447, format: "yyyy-mm-dd", text: "2027-03-01" };
const CODE: Cell = { kind: "formatted", value: 7, format: "000", text: "007" };
const TEXTS = [
  ...["=1+1", "+A1", "-2", "@x", "007", "12", "1e3", "50%", "TRUE", "2027-03-01", "#N/A", "'quoted", "it's"],
  ...["<img src=x>", "__proto__", " spaced ", "Ünïcødé 部屋 🏨"],
];

const block = (sheetId: string, row: number, column: number, rows = 1, columns = 1): Area => ({
  sheetId,
  row,
  column,
  rows,
  columns,
});
const wholeSheet = (sheetId: string) => block(sheetId, 0, 0, 1_048_576, 16_384);
const longTable = (rows: number) =>
  Array.from({ length: rows }, (_, row) => [`Room ${row}`, row, row / 8, row % 2 === 0]);

/** `open` gives a fresh workbook with at least one sheet, and may call `onTestFinished` to close it. */
export function workbookContract(name: string, open: () => Promise<{ workbook: Workbook }> | { workbook: Workbook }) {
  async function withSheet(rows: LayoutCell[][]) {
    const { workbook } = await open();
    const sheet = await workbook.addSheet({ name: "Rooms", rows });
    const cells = async () => (await workbook.read(wholeSheet(sheet.id))).rows;
    const names = async () => (await workbook.sheets()).map((each) => each.name);
    return { workbook, sheet, id: sheet.id, cells, names };
  }

  describe(`${name}: cells`, () => {
    test("a width and an alignment leave the cells as they are", async () => {
      const rows = [[DATE, "007", 3]];
      const { workbook, id, cells } = await withSheet(rows);
      await workbook.formatColumns(block(id, 0, 0, 1, 3), [{ align: "left" }, {}, { width: 30, align: "center" }]);
      expect(await cells()).toEqual(rows);
    });

    test("every kind of cell comes back as it went in", async () => {
      const rows = [
        ["Sea view", 0, -1234.567890123456, 1e-9],
        [true, false, null, { kind: "error", text: "#N/A" } as const],
        [DATE, CODE, 1, "end"],
      ];
      expect(await (await withSheet(rows)).cells()).toEqual(rows);
    });

    test("text stays text, in a new sheet and in an edit", async () => {
      const { workbook, id, cells } = await withSheet([TEXTS]);
      await workbook.write([{ sheetId: id, row: 1, column: 0, values: [TEXTS] }]);
      expect(await cells()).toEqual([TEXTS, TEXTS]);
      expect((await workbook.formulas(block(id, 0, 0, 2, TEXTS.length))).flat().filter(Boolean)).toEqual([]);
    });

    test("an amount with a number format is a plain number", async () => {
      const { cells } = await withSheet([[styled(12.5, { format: "#,##0.00" }), styled(0.25, { format: "0.0%" })]]);
      expect(await cells()).toEqual([[12.5, 0.25]]);
    });

    test("a formula is live, and its cached results do not block its spill", async () => {
      const spilling = styled(9, { formula: "=SEQUENCE(2,2)", spill: { rows: 2, columns: 2 } });
      const { workbook, id, cells } = await withSheet([
        [spilling, 9, styled(9, { formula: "=2+3" })],
        [9, 9, "beside"],
      ]);
      await expect.poll(cells).toEqual([
        [1, 2, 5],
        [3, 4, "beside"],
      ]);
      expect(await workbook.formulas(block(id, 0, 0, 2, 4))).toEqual([
        ["=SEQUENCE(2,2)", null, "=2+3", null],
        [null, null, null, null],
      ]);
    });
  });

  describe(`${name}: reading`, () => {
    const INDENTED = [[], [null, "a", 1], [null, "b"], [styled(null, { style: "input" })]];

    test("the used block is that of the values", async () => {
      const { workbook, sheet, id } = await withSheet(INDENTED);
      expect(sheet).toEqual({ id, name: "Rooms", used: block(id, 1, 1, 2, 2) });
      expect((await workbook.sheets()).at(-1)).toEqual(sheet);
    });

    test("whole columns are cut down to the used block", async () => {
      const { workbook, id } = await withSheet(INDENTED);
      const grid = await workbook.read(block(id, 0, 2, 1_048_576, 5));
      expect(grid).toEqual({ sheet: "Rooms", origin: { row: 1, column: 2 }, rows: [[1], [null]] });
    });

    test("there are no rows outside the used block, or on an empty sheet", async () => {
      const { workbook, id } = await withSheet(INDENTED);
      expect((await workbook.read(block(id, 50, 0, 3, 3))).rows).toEqual([]);
      const empty = await workbook.addSheet({ name: "Empty", rows: [] });
      expect(empty.used).toBeUndefined();
      expect((await workbook.read(wholeSheet(empty.id))).rows).toEqual([]);
    });

    test("a long table goes in and comes out whole, with progress", async () => {
      const { workbook } = await open();
      const rows = longTable(15_000);
      const [written, read] = [[] as number[], [] as number[]];
      const { id } = await workbook.addSheet({ name: "Year", rows }, { onProgress: (part) => written.push(part) });
      expect((await workbook.read(wholeSheet(id), { onProgress: (part) => read.push(part) })).rows).toEqual(rows);
      for (const fractions of [written, read]) {
        expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
        expect(fractions.at(-1)).toBe(1);
      }
    });

    test("a cancelled read rejects with the reason", async () => {
      const { workbook, id } = await withSheet([[1]]);
      const reason = new Error("Cancelled");
      await expect(workbook.read(wholeSheet(id), { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    });
  });

  describe(`${name}: writing`, () => {
    test("edits replace values and formulas, null clears, and other cells stay", async () => {
      const { workbook, id, cells } = await withSheet([
        ["a", styled(5, { formula: "=2+3" }), "c"],
        ["d", "e", "f"],
      ]);
      await workbook.write([
        { sheetId: id, row: 0, column: 1, values: [[1, null], [DATE]] },
        { sheetId: id, row: 2, column: 0, values: [[CODE]] },
      ]);
      expect(await cells()).toEqual([
        ["a", 1, null],
        ["d", DATE, "f"],
        [CODE, null, null],
      ]);
      expect(await workbook.formulas(block(id, 0, 1))).toEqual([[null]]);
    });

    test.each([
      ["missingSheet", () => ({ sheetId: "gone", row: 0, column: 0, values: [[2]] })],
      ["tooLarge", (sheetId: string) => ({ sheetId, row: 1_048_575, column: 0, values: [[2], [3]] })],
    ])("nothing is written when one edit fails with %s", async (code, badEdit) => {
      const { workbook, id, cells } = await withSheet([["kept"]]);
      const writing = workbook.write([{ sheetId: id, row: 0, column: 0, values: [[1]] }, badEdit(id)]);
      await expect(writing).rejects.toMatchObject({ name: "WorkbookError", code });
      expect(await cells()).toEqual([["kept"]]);
    });
  });

  describe(`${name}: sheets`, () => {
    test("a name that is taken, in any case, gets a number, and the old sheet stays", async () => {
      const { workbook, cells } = await withSheet([["first"]]);
      expect((await workbook.addSheet({ name: "ROOMS", rows: [["second"]] })).name).toBe("ROOMS (2)");
      expect(await cells()).toEqual([["first"]]);
    });

    test.each([
      ['Bob\'s "best" plan', 'Bob\'s "best" plan'],
      ["Plan 1/3: [draft]?", "Plan 1 3   draft"],
    ])("the name %s becomes %s", async (wanted, given) => {
      const { workbook } = await open();
      const { id } = await workbook.addSheet({ name: wanted, rows: [[1]] });
      expect((await workbook.read(wholeSheet(id))).sheet).toBe(given);
    });

    test("a new sheet is shown unless told not to", async () => {
      const { workbook, id } = await withSheet([[1]]);
      await workbook.addSheet({ name: "Behind", rows: [[2]] }, { show: false });
      expect((await workbook.selection()).sheetId).toBe(id);
    });

    test("selecting an area shows its sheet", async () => {
      const { workbook, id } = await withSheet([[1]]);
      await workbook.addSheet({ name: "In front", rows: [[2]] });
      await workbook.select(block(id, 2, 1, 4, 3));
      expect(await workbook.selection()).toEqual(block(id, 2, 1, 4, 3));
    });

    test("a cancelled sheet leaves nothing behind", async () => {
      const { workbook, names } = await withSheet([[1]]);
      const [before, reason] = [await names(), new Error("Cancelled")];
      const adding = workbook.addSheet({ name: "Year", rows: longTable(10) }, { signal: AbortSignal.abort(reason) });
      await expect(adding).rejects.toBe(reason);
      expect(await names()).toEqual(before);
    });

    test("a deleted sheet is gone, and every use of it says so", async () => {
      const { workbook, id, names } = await withSheet([[1]]);
      await workbook.deleteSheet(id);
      expect(await names()).not.toContain("Rooms");
      const area = block(id, 0, 0);
      for (const use of [workbook.read, workbook.formulas, workbook.select]) {
        await expect(use.call(workbook, area)).rejects.toMatchObject({ code: "missingSheet" });
      }
      await expect(workbook.deleteSheet(id)).rejects.toMatchObject({ code: "missingSheet" });
    });
  });

  test(`${name}: a listener hears of selections and changes until it stops listening`, async () => {
    const { workbook, id } = await withSheet([[1]]);
    const [listener, stopped] = [vi.fn(), vi.fn()];
    workbook.subscribe(listener);
    workbook.subscribe(stopped)();
    const heard = async (event: string, cause: () => Promise<unknown>) => {
      listener.mockClear();
      await cause();
      await expect.poll(() => listener.mock.calls.flat()).toContain(event);
    };
    await heard("change", () => workbook.write([{ sheetId: id, row: 0, column: 0, values: [[2]] }]));
    await heard("selection", () => workbook.select(block(id, 3, 3)));
    await heard("change", () => workbook.addSheet({ name: "Another", rows: [] }));
    await heard("change", () => workbook.deleteSheet(id));
    expect(stopped).not.toHaveBeenCalled();
  });
}
