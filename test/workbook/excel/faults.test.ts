import { describe, expect, test, vi } from "vitest";
import { styled } from "../../../src/cells/layout";
import { openFakeExcel } from "../../support/fake-excel";

const DATE = { kind: "formatted", value: 46_447, format: "yyyy-mm-dd", text: "2027-03-01" } as const;
const numbers = (rows: number, from = 0) => Array.from({ length: rows }, (_, row) => [from + row]);

async function openRooms() {
  const { workbook, host } = openFakeExcel();
  const rows = [["=text", styled(5, { formula: "=2+3" }), "007", { kind: "error", text: "#N/A" } as const, null, DATE]];
  const { id } = await workbook.addSheet({ name: "Rooms", rows });
  const sheet = host.book.sheet(id);
  const area = { sheetId: id, row: 0, column: 0, rows: 1, columns: 6 };
  const overwrite = { sheetId: id, row: 0, column: 0, values: [[DATE, 1, 1, 1, 1, "text"]] };
  const contents = async () => [(await workbook.read(area)).rows, await workbook.formulas(area)];
  const names = () => host.book.sheets.map(({ name }) => name);
  return { workbook, host, sheet, area, overwrite, contents, names };
}

describe("protection", () => {
  test("a protected sheet is named and left alone, and can be read", async () => {
    const { workbook, sheet, overwrite, contents } = await openRooms();
    const before = await contents();
    sheet.isProtected = true;
    sheet.update(0, 0, { look: { Locked: false } });
    await expect(workbook.write([overwrite])).rejects.toMatchObject({ code: "protected" });
    await expect(workbook.write([overwrite])).rejects.toThrow(/'Rooms' is protected.*Unprotect Sheet/);
    expect(await contents()).toEqual(before);
  });

  test("the unlocked cells of a protected sheet can be written", async () => {
    const { workbook, sheet, overwrite } = await openRooms();
    sheet.isProtected = true;
    sheet.update(0, 0, { look: { Locked: false } });
    await workbook.write([{ ...overwrite, values: [[42]] }]);
    expect(sheet.at(0, 0).value).toBe(42);
  });

  test("a protected workbook gains and loses no sheet", async () => {
    const { workbook, host, sheet, names } = await openRooms();
    host.book.isProtected = true;
    await expect(workbook.addSheet({ name: "Plan", rows: [[1]] })).rejects.toThrow(/Protect Workbook/);
    await expect(workbook.deleteSheet(sheet.id)).rejects.toMatchObject({ code: "protected" });
    expect(names()).toEqual(["Sheet1", "Rooms"]);
  });

  test("a read-only workbook says so", async () => {
    const { workbook, host } = await openRooms();
    host.refuse("Add", { code: "AccessDenied" });
    await expect(workbook.addSheet({ name: "Plan", rows: [] })).rejects.toThrow(/read-only/);
  });
});

describe("a cell in edit mode", () => {
  test("stops every call at once, with the cure", async () => {
    const { workbook, host, area, overwrite, names } = await openRooms();
    host.startEditing();
    const calls = [
      ...[workbook.sheets(), workbook.selection(), workbook.read(area), workbook.select(area)],
      ...[workbook.write([overwrite]), workbook.addSheet({ name: "Plan", rows: [[1]] })],
    ];
    for (const { reason } of (await Promise.allSettled(calls)) as PromiseRejectedResult[]) {
      expect(reason).toMatchObject({ code: "editing", message: expect.stringMatching(/Press Enter or Esc/) });
    }
    expect(names()).toEqual(["Sheet1", "Rooms"]);
  });

  test("only holds up a sheet that is already being written", async () => {
    const { workbook, host } = openFakeExcel();
    const onProgress = (fraction: number) => fraction < 1 && setTimeout(host.startEditing(), 20);
    const { used } = await workbook.addSheet({ name: "Long", rows: numbers(60_000) }, { onProgress });
    expect(used?.rows).toBe(60_000);
  });

  test("only holds up the start of events", async () => {
    const { workbook, host } = openFakeExcel({ excelApi: 12 });
    const stopEditing = host.startEditing();
    workbook.subscribe(() => undefined);
    await expect.poll(() => host.requests).toBe(1);
    stopEditing();
    await expect.poll(() => host.registered).toContain("_RegisterDataChangedEvent");
  });
});

describe("a write that fails part-way", () => {
  test("puts back text, formulas, errors, blanks and formats", async () => {
    const { workbook, host, sheet, overwrite, contents } = await openRooms();
    const before = await contents();
    host.refuse("Formulas", { nth: 2 });
    const writing = workbook.write([overwrite, { ...overwrite, row: 1 }]);
    await expect(writing).rejects.toMatchObject({
      code: "failed",
      message: expect.stringContaining("GeneralException"),
    });
    expect(await contents()).toEqual(before);
    expect([sheet.at(0, 0).numberFormat, sheet.at(1, 1).value]).toEqual(["General", undefined]);
  });

  test("puts back earlier chunks", async () => {
    const { workbook, host } = openFakeExcel();
    const { id, used } = await workbook.addSheet({ name: "Long", rows: numbers(60_000) });
    // Office.js sends a chunk in pieces of 1,500 cells, so the second chunk starts with the 35th.
    host.refuse("Formulas", { nth: 37 });
    await expect(workbook.write([{ sheetId: id, row: 0, column: 0, values: numbers(60_000, 7) }])).rejects.toThrow();
    expect((await workbook.read(used as any)).rows).toEqual(numbers(60_000));
  });

  test("names the cells that it could not put back", async () => {
    const { workbook, host, overwrite } = await openRooms();
    host.refuse("Formulas", { nth: 2, always: true });
    await expect(workbook.write([overwrite, { ...overwrite, row: 1 }])).rejects.toThrow(/so A1:F1 may be incomplete/);
  });
});

describe("a new sheet that cannot be finished", () => {
  const layout = { name: "Plan", rows: [[styled("Plan", { style: "title" })], [styled(5, { formula: "=2+3" })]] };

  test.each(["Values", "Bold", "Formulas", "GetUsedRangeOrNullObject"])(
    "is removed when Excel refuses %s",
    async (action) => {
      const { workbook, host, names } = await openRooms();
      host.refuse(action);
      await expect(workbook.addSheet(layout)).rejects.toMatchObject({ code: "failed" });
      expect(names()).toEqual(["Sheet1", "Rooms"]);
    },
  );

  test("is removed when the user cancels between chunks", async () => {
    const { workbook, names } = await openRooms();
    const cancel = new AbortController();
    const transfer = { signal: cancel.signal, onProgress: vi.fn(() => cancel.abort()) };
    await expect(workbook.addSheet({ name: "Long", rows: numbers(60_000) }, transfer)).rejects.toThrow(/aborted/);
    expect(transfer.onProgress).toHaveBeenCalledOnce();
    expect(names()).toEqual(["Sheet1", "Rooms"]);
  });

  test("is named if it cannot be removed either", async () => {
    const { workbook, host } = await openRooms();
    host.refuse("Values");
    host.refuse("Delete");
    await expect(workbook.addSheet(layout)).rejects.toThrow(/the sheet 'Plan' may be incomplete/);
  });

  test("is reported missing if the user deletes it meanwhile", async () => {
    const { workbook, host } = await openRooms();
    const onProgress = () => host.book.delete(host.book.sheet("Plan"));
    await expect(workbook.addSheet(layout, { onProgress })).rejects.toMatchObject({ code: "missingSheet" });
  });
});

describe("size", () => {
  test("long text travels in smaller chunks than Excel's limit", async () => {
    const { workbook, host } = openFakeExcel();
    const rows = Array.from({ length: 600 }, (_, row) => [String(row).padEnd(20_000, "x")]);
    expect(JSON.stringify(rows).length).toBeGreaterThan(2 * host.payloadLimit);
    const { id, used } = await workbook.addSheet({ name: "Notes", rows });
    expect((await workbook.read(used as any)).rows).toEqual(rows);
    await workbook.write([{ sheetId: id, row: 0, column: 0, values: rows.toReversed() }]);
    expect((await workbook.read(used as any)).rows).toEqual(rows.toReversed());
  });

  test("so do many formulas", async () => {
    const { workbook, host } = openFakeExcel();
    host.payloadLimit = 20_000;
    const rows = numbers(3000).map(([row]) => [row, styled(null, { formula: `=${row}+1` })]);
    const { used } = await workbook.addSheet({ name: "Model", rows });
    expect((await workbook.read(used as any)).rows).toEqual(numbers(3000).map(([row]) => [row, row + 1]));
  });

  test("one row that is too large is an error, not a loop", async () => {
    const { workbook, host, names } = await openRooms();
    host.payloadLimit = 10_000;
    await expect(workbook.addSheet({ name: "Notes", rows: [["x".repeat(20_000)]] })).rejects.toThrow(/PayloadSize/);
    expect(names()).toEqual(["Sheet1", "Rooms"]);
  });

  test("a stray cell in the far corner is refused before anything is read", async () => {
    const { workbook, sheet, area } = await openRooms();
    sheet.type(1_000_000, 16_000, "stray");
    const reading = workbook.read({ ...area, rows: 1_048_576, columns: 16_384 });
    await expect(reading).rejects.toThrow(/1,000,001 rows and 16,001 columns.*stray cells/);
  });

  test("a layout longer than a sheet is refused", async () => {
    const { workbook, names } = await openRooms();
    await expect(workbook.addSheet({ name: "Long", rows: Array(1_048_577).fill([1]) })).rejects.toThrow(/not fit/);
    expect(names()).toEqual(["Sheet1", "Rooms"]);
  });
});
