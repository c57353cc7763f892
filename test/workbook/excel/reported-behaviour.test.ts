// What Microsoft's documents and issue threads say that Excel does. None of it was seen in a real one.
import { describe, expect, test } from "vitest";
import { styled } from "../../../src/cells/layout";
import { carCounterSheet } from "../../../src/sheets/examples/examples";
import { openFakeExcel } from "../../support/fake-excel";

const CHART = {
  title: "Gain",
  xTitle: "Price",
  yTitle: "Gain",
  data: { row: 0, column: 0, rows: 3, columns: 3 },
  at: { row: 4, column: 0, rows: 9, columns: 5 },
};
const BUSY = styled(null, { formula: "=OPQ.OPTRHO(E1, E2)" });
const PAGE = {
  name: "Plan",
  rows: [
    ["Price", "With", "Without"],
    [BUSY, BUSY, 1],
    [BUSY, BUSY, 2],
  ],
  frozenRows: 1,
  hidesGridlines: true,
  charts: [CHART],
};

test.each([
  ["$#,##0.00", 5, "£", "£"],
  ["$#,##0.00", 5, "€", "€"],
  ["$#,##0.00", 5, "$", "$"],
  ["$#,##0.00", 5, "R", undefined],
  ["$0.00;-$0.00;-", 0, "£", "£"],
  ["[$$-409]#,##0.00", 5, "£", "$"],
])("the format %s of %i, on a computer that uses %s, is in %s", async (format, value, local, currency) => {
  const { workbook, host } = openFakeExcel();
  host.book.currency = local;
  const { used } = await workbook.addSheet({ name: "Rates", rows: [["Rate"], [7, styled(value, { format })]] });
  expect((await workbook.read(used)).currency).toBe(currency);
});

test("a chart of busy cells has the layout's series, and none of Excel's guesses", async () => {
  const { workbook, host } = openFakeExcel();
  await workbook.addSheet(PAGE);
  const [x, first, second] = [0, 1, 2].map((column) => ({ row: 1, column, rows: 2, columns: 1 }));
  expect(host.book.sheet("Plan").at(1, 0).value).toBe("#BUSY!");
  expect(host.book.sheet("Plan").charts[0].series).toEqual([
    { name: "With", x, y: first },
    { name: "Without", x, y: second },
  ]);
});

describe.each([9, 20])("in ExcelApi 1.%i, while another workbook has the focus,", (excelApi) => {
  test("a new sheet is kept, and is finished when the user is back", async () => {
    const { workbook, host } = openFakeExcel({ excelApi });
    host.hasFocus = false;
    let tries = 0;
    host.beforeAction = (name) => void (name === "FreezeRows" && tries++);
    const adding = workbook.addSheet(PAGE);
    await expect.poll(() => tries).toBeGreaterThan(1);
    expect(host.book.sheet("Plan").at(0, 0).value).toBe("Price");
    host.hasFocus = true;
    await adding;
    expect(host.book.active).toMatchObject({ name: "Plan", frozenRows: 1, charts: [{ title: "Gain" }] });
  });

  test("a chart that was interrupted is drawn once", async () => {
    const { workbook, host } = openFakeExcel({ excelApi });
    host.refuse("SetPosition", { code: "InactiveWorkbook" });
    await workbook.addSheet(PAGE);
    expect(host.book.sheet("Plan").charts).toMatchObject([{ from: { row: 4 } }]);
  });

  test("the selection is waited for, and not taken to be A1", async () => {
    const { workbook, host } = openFakeExcel({ excelApi });
    host.book.selection = { row: 4, column: 2, rows: 2, columns: 1 };
    for (const way of ["GetSelectedRange", "GetActiveCell"]) host.refuse(way, { code: "InactiveWorkbook" });
    expect(await workbook.selection()).toMatchObject({ row: 4, column: 2, rows: 2 });
  });
});

test("a finished sheet is kept if Excel will not turn to it", async () => {
  const { workbook, host } = openFakeExcel();
  host.refuse("Activate");
  expect((await workbook.addSheet(PAGE)).name).toBe("Plan");
  expect(host.book.sheets).toHaveLength(2);
});

describe("Undo", () => {
  const column = Array.from({ length: 400 }, (_, row) => [`row ${row}`]);

  test.each([
    [19, false],
    [20, true],
  ])(
    "in ExcelApi 1.%i takes back a new sheet, or a write of many requests, in one step: %s",
    async (excelApi, isOne) => {
      const { workbook, host } = openFakeExcel({ excelApi });
      const { id } = await workbook.addSheet(PAGE);
      expect(host.undoSteps.size === 1).toBe(isOne);
      host.undoSteps.clear();
      host.payloadLimit = 4000;
      await workbook.write([{ sheetId: id, row: 0, column: 5, values: column }]);
      expect([host.undoSteps.size === 1, host.book.sheet(id).at(399, 5).value]).toEqual([isOne, "row 399"]);
    },
  );

  test("a request that cannot be grouped is made all the same", async () => {
    const { workbook, host } = openFakeExcel({ excelApi: 20 });
    host.withoutUndo.add("Zoom");
    await workbook.addSheet(PAGE);
    expect(host.book.sheet("Plan")).toMatchObject({ printZoom: { horizontalFitToPages: 1 }, frozenRows: 1 });
  });

  test("a sheet that fails or is cancelled in a group is removed, once, with the cause told", async () => {
    const { workbook, host } = openFakeExcel({ excelApi: 20 });
    host.withoutUndo.add("Delete");
    const cancel = new AbortController();
    const cancelled = workbook.addSheet(PAGE, { signal: cancel.signal, onProgress: () => cancel.abort() });
    expect(await cancelled.catch((error) => error)).toBe(cancel.signal.reason);
    host.refuse("Values");
    await expect(workbook.addSheet(PAGE)).rejects.toMatchObject({ code: "failed" });
    expect(host.book.sheets).toHaveLength(1);
  });

  test("a write that fails in a group is taken back", async () => {
    const { workbook, host } = openFakeExcel({ excelApi: 20 });
    const { id } = await workbook.addSheet({ name: "Rates", rows: [[1, 2]] });
    host.refuse("Formulas", { nth: 2 });
    const edits = [0, 1].map((column) => ({ sheetId: id, row: 0, column, values: [[9]] }));
    await expect(workbook.write(edits)).rejects.toMatchObject({ code: "failed" });
    expect(host.book.sheet(id).at(0, 0).value).toBe(1);
  });
});

describe("functions that Excel has not registered", () => {
  async function isNoticed(...cells: [formula: string, shown: string | number][]) {
    const { workbook, host, functions } = openFakeExcel();
    const sheet = host.book.active;
    cells.forEach(([formula, value], row) =>
      sheet.update(row, 0, { formula, value, isError: typeof value === "string" }),
    );
    await workbook.read({ sheetId: sheet.id, row: 0, column: 0, rows: 9, columns: 1 });
    return functions.store.getState().areUnknown;
  }

  test("are noticed under either name", async () => {
    expect(await isNoticed(["=OPQ.REVENUE(3, 3)", "#NAME?"])).toBe(true);
    expect(await isNoticed(["=_xldudf_OPQ_REVENUE(3, 3)", "#NAME?"])).toBe(true);
  });

  test("are told from a slip in a formula, and from one function that fails", async () => {
    expect(await isNoticed(["=OPQ.REVENU(3, 3)", "#NAME?"], ["=SUMM(OPQ.NRV(3, 3))", "#NAME?"])).toBe(false);
    expect(await isNoticed(["=OPQ.REVENUE(3, 3)", 1.5], ["=OPQ.SCALE(1, 1, 1)", "#NAME?"])).toBe(false);
  });

  test("are noticed on a model's sheet, until they answer", async () => {
    const { workbook, host, functions } = openFakeExcel();
    host.calculator.connect([], async () => ({}));
    const { id, used } = await workbook.addSheet(carCounterSheet());
    const isUnknown = async () => (await workbook.read(used), functions.store.getState().areUnknown);
    await expect.poll(isUnknown).toBe(true);
    const sheet = host.book.sheet(id);
    for (const [row, column] of sheet.formulas()) sheet.update(row, column, { value: 1, isError: false });
    expect(await isUnknown()).toBe(false);
  });
});
