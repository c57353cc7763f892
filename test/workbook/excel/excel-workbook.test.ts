import { describe, expect, test, vi } from "vitest";
import { styled } from "../../../src/cells/layout";
import { shiftShownBy } from "../../../src/workbook/excel/date-system";
import { openFakeExcel } from "../../support/fake-excel";

const A1 = { row: 0, column: 0, rows: 1, columns: 1 };

describe("a new sheet", () => {
  test("has the layout's looks", async () => {
    const { workbook, host } = openFakeExcel();
    const rows = [
      [styled("A verdict", { style: "lead", span: 3 })],
      [styled("Product", { style: "header" }), styled("Price", { style: "header", align: "right" })],
      ["King", styled(399, { format: "#,##0.00" })],
    ];
    const looks = { columnWidths: [10], rowHeights: [{ row: 1, height: 40 }], frozenRows: 2, hidesGridlines: true };
    const sheet = host.book.sheet((await workbook.addSheet({ name: "Plan", rows, ...looks })).id);

    expect(sheet).toMatchObject({ frozenRows: 2, showGridlines: false, merges: [{ ...A1, columns: 3 }] });
    // Ten characters are 75 pixels.
    expect(sheet.at(0, 0).look).toMatchObject({
      Size: 12,
      WrapText: true,
      VerticalAlignment: "Top",
      ColumnWidth: 56.25,
    });
    expect(sheet.at(1, 0).look).toEqual({ Bold: true, Color: "#FFFFFF", Fill: "#107C41", RowHeight: 40 });
    expect(sheet.at(1, 1).look).toMatchObject({ Fill: "#107C41", HorizontalAlignment: "Right" });
    expect(sheet.at(2, 0).look).toBeUndefined();
    expect([sheet.at(2, 0).numberFormat, sheet.at(2, 1).numberFormat]).toEqual([undefined, "#,##0.00"]);
  });

  test.each([
    [{}, { scale: 100 }],
    [{ hidesGridlines: true }, { horizontalFitToPages: 1, verticalFitToPages: 999 }],
    [{ printsOnOnePage: true }, { horizontalFitToPages: 1, verticalFitToPages: 1 }],
  ])("with %o prints at %o", async (looks, zoom) => {
    const { workbook, host } = openFakeExcel();
    await workbook.addSheet({ name: "Plan", rows: [[1]], ...looks });
    expect(host.book.sheet("Plan").printZoom).toEqual(zoom);
  });

  test("is kept where Excel refuses to set up its page", async () => {
    const { workbook, host } = openFakeExcel();
    host.refuse("Zoom");
    await workbook.addSheet({ name: "Plan", rows: [[1]], hidesGridlines: true });
    expect(host.book.sheet("Plan")).toMatchObject({ showGridlines: false, printZoom: { scale: 100 } });
  });

  test("has a native chart of the layout's cells", async () => {
    const { workbook, host } = openFakeExcel();
    const titles = { title: "Revenue", xTitle: "Opaque price", yTitle: "Per shopper" };
    const data = { row: 0, column: 0, rows: 2, columns: 2 };
    const charts = [{ ...titles, data, at: { row: 4, column: 1, rows: 10, columns: 5 } }];
    const rows = [
      ["Price", "Revenue"],
      [1, 2],
    ];
    await workbook.addSheet({ name: "Model", rows, charts });
    const place = { from: { row: 4, column: 1 }, to: { row: 13, column: 5 } };
    expect(host.book.sheet("Model").charts).toMatchObject([
      { type: "XYScatterLinesNoMarkers", seriesBy: "Columns", legend: false, data, ...titles, ...place },
    ]);
  });

  test("styles a long column in one call a chunk", async () => {
    const { workbook, host } = openFakeExcel();
    const actions: string[] = [];
    host.beforeAction = (name) => actions.push(name);
    const rows = Array.from({ length: 30_000 }, (_, row) => ["name", styled(row, { style: "input" })]);
    const sheet = host.book.sheet((await workbook.addSheet({ name: "Year", rows })).id);
    expect(sheet.at(29_999, 1).look).toMatchObject({ Fill: "#FFF6D6" });
    expect(actions.filter((name) => name === "Color")).toHaveLength(2 * 2);
  });
});

test("a few edits go in one batch, which Excel undoes in one step", async () => {
  const { workbook, host } = openFakeExcel();
  const batches = new Set<number>();
  host.beforeAction = (name) => name === "Formulas" && batches.add(host.requests);
  await workbook.write([0, 2, 4].map((column) => ({ sheetId: host.book.active.id, row: 0, column, values: [[1]] })));
  expect([batches.size, host.book.active.usedBlock(true)?.columns]).toEqual([1, 5]);
});

test.each([
  [false, 46_447],
  [true, 44_985],
])("a date reads as its day and keeps its number (1904 dates: %s)", async (uses1904Dates, value) => {
  const { workbook, host } = openFakeExcel();
  host.book.uses1904Dates = uses1904Dates;
  host.book.active.update(0, 0, { value, numberFormat: "m/d/yyyy" });
  host.book.active.update(0, 1, { value: 7, numberFormat: "000" });
  const { rows } = await workbook.read({ sheetId: host.book.active.id, ...A1, columns: 2 });
  expect(rows[0]).toMatchObject([
    { value, text: "2027-03-01" },
    { value: 7, text: "007" },
  ]);
});

describe.each([false, true])("the date system (1904 dates: %s)", (uses1904Dates) => {
  test.each([
    ["dd.mm.yy", 0],
    ["d mmm yyyy", 0],
    ["m/d", 0],
    ["ddd", 1],
    ["d mmm", 1],
  ])("is known from a date shown as %s, with %i requests flagged as writes", async (numberFormat, writes) => {
    const { workbook, host } = openFakeExcel();
    host.book.uses1904Dates = uses1904Dates;
    host.book.active.update(0, 0, { value: uses1904Dates ? 44_985 : 46_447, numberFormat });
    const { rows } = await workbook.read({ sheetId: host.book.active.id, ...A1 });
    expect([rows, host.writes]).toMatchObject([[[{ text: "2027-03-01" }]], writes]);
  });
});

test("the text of a date in another calendar is not taken to tell the date system", () => {
  // 1 March 2027, as Thai and Japanese settings show it.
  expect(["1/3/2570", "R9.3.1"].map((text) => shiftShownBy(text, 46_447))).toEqual([undefined, undefined]);
  expect(shiftShownBy("3/1/2027 14:30", 46_447.604)).toBe(0);
});

describe("the selection", () => {
  test.each([
    [undefined, { row: 0, column: 2, rows: 1_048_576, columns: 3 }],
    ["several blocks", { ...A1, column: 2 }],
    ["chart", A1],
  ] as const)("of whole columns, with %s selected too", async (oddSelection, expected) => {
    const { workbook, host } = openFakeExcel();
    host.book.select(host.book.active, { row: 0, column: 2, rows: 1_048_576, columns: 3 });
    host.book.oddSelection = oddSelection;
    expect(await workbook.selection()).toEqual({ sheetId: host.book.active.id, ...expected });
  });

  test("can go to a hidden sheet", async () => {
    const { workbook, host } = openFakeExcel();
    const hidden = Object.assign(host.book.add("Hidden"), { visibility: "Hidden" });
    await workbook.select({ sheetId: hidden.id, ...A1 });
    expect(host.book.active).toBe(hidden);
  });
});

describe("a renamed sheet", () => {
  test("is still found, and is never taken for another with its old name", async () => {
    const { workbook, host } = openFakeExcel();
    const { id } = await workbook.addSheet({ name: "Rooms", rows: [[1]] });
    host.book.rename(host.book.sheet(id), "Suites");
    const namesake = host.book.add("Rooms");
    await workbook.write([{ sheetId: id, row: 0, column: 0, values: [[2]] }]);
    expect(await workbook.read({ sheetId: id, ...A1 })).toMatchObject({ sheet: "Suites", rows: [[2]] });
    expect(namesake.at(0, 0)).toEqual({});
  });

  test.each([
    [17, true],
    [9, false],
  ])("is an event only where Excel has one (ExcelApi 1.%i)", async (excelApi, isHeard) => {
    const { workbook, host } = openFakeExcel({ excelApi });
    const listener = vi.fn();
    workbook.subscribe(listener);
    await workbook.addSheet({ name: "Other", rows: [] }, { show: false });
    listener.mockClear();
    expect(host.registered).toContain("_RegisterDeletedEvent");
    host.book.rename(host.book.active, "Suites");
    await workbook.sheets();
    expect(listener.mock.calls).toEqual(isHeard ? [["change", host.book.active.id]] : []);
  });
});

test("events start at a second try if Excel was not ready for the first", async () => {
  const { workbook, host } = openFakeExcel({ excelApi: 12 });
  host.payloadLimit = 0;
  workbook.subscribe(() => undefined);
  await expect.poll(() => host.requests).toBe(1);
  host.payloadLimit = Infinity;
  await expect.poll(() => host.registered).toContain("_RegisterDataChangedEvent");
});

test("a read tells the rows that a filter hides, and the currency that numbers are shown in", async () => {
  const { workbook, host } = openFakeExcel();
  const price = (value: number) => ({ kind: "styled" as const, value, format: "[$£-809]0.00" });
  const { id, used } = await workbook.addSheet({
    name: "Rates",
    rows: [
      ["Room", "Rate"],
      ["A", price(1)],
      ["B", price(2)],
      ["C", price(3)],
    ],
  });
  host.book.sheet(id).hiddenRows.add(1).add(3);
  expect(await workbook.read(used)).toMatchObject({ currency: "£", hiddenRows: new Set([1, 3]) });
});
