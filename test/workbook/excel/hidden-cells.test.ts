import { expect, test } from "vitest";
import { openFakeExcel } from "../../support/fake-excel";

const ROOMS = [["Room", "Rate", "Cost", "Stock"], ...["A", "B", "C", "D", "E"].map((room) => [room, 1, 1, 1])];
const TABLE = { row: 0, column: 0, rows: 6, columns: 4 };
const NEW = [10, 20, 30, 40, 50].map((rate) => [rate, rate + 1, `stock ${rate}`]);

async function openFiltered() {
  const { workbook, host } = openFakeExcel();
  const { id: sheetId } = await workbook.addSheet({ name: "Rooms", rows: ROOMS });
  const sheet = host.book.sheet(sheetId);
  sheet.filter(TABLE, 0, ["A", "D", "E"]);
  const body = { sheetId, row: 1, column: 1, rows: 5, columns: 3 };
  return { workbook, host, sheet, body, cells: async () => (await workbook.read(body)).rows };
}

test("the fake host misplaces a block that is written across a filter", async () => {
  const { body, cells } = await openFiltered();
  await Excel.run(async ({ workbook }) => {
    workbook.worksheets.getItem(body.sheetId).getRangeByIndexes(1, 1, 5, 3).values = NEW;
  });
  expect((await cells()).map(([rate]) => rate)).toEqual([10, 1, 1, 10, 20]);
});

test.each([[[]], [[2]]])(
  "a write across a filter lands in the right cells, in one batch (hidden columns: %j)",
  async (columns) => {
    const { workbook, host, sheet, body, cells } = await openFiltered();
    for (const column of columns) sheet.hiddenColumns.add(column);
    const writes = host.writes;
    await workbook.write([{ ...body, values: NEW }]);
    expect([await cells(), [...sheet.hiddenRows], host.writes - writes]).toEqual([NEW, [2, 3], 1]);
  },
);

test("a write that lands wrongly all the same is taken back and refused", async () => {
  const { workbook, host, sheet, body, cells } = await openFiltered();
  const before = await cells();
  // An Excel that passes over a hidden row even when that is written alone.
  const type = sheet.type.bind(sheet);
  sheet.type = (row, ...rest) => (sheet.hiddenRows.has(row) ? undefined : type(row, ...rest));
  await expect(workbook.write([{ ...body, values: NEW }])).rejects.toThrow(/Rooms!B2:D6.*Data > Clear/);
  expect([await cells(), host.book.sheets.length]).toEqual([before, 2]);
});

test("a failed write across a filter is put back into the right rows", async () => {
  const { workbook, host, body, cells } = await openFiltered();
  await workbook.write([{ ...body, values: NEW }]);
  host.refuse("Formulas", { nth: 4 });
  await expect(workbook.write([{ ...body, values: NEW.toReversed() }])).rejects.toThrow(/GeneralException/);
  expect(await cells()).toEqual(NEW);
});

test("thousands of hidden rows go in a few batches", async () => {
  const { workbook, host } = openFakeExcel();
  const values = Array.from({ length: 2200 }, (_, row) => [row]);
  const { id: sheetId } = host.book.active;
  values.forEach(([row]) => row % 2 && host.book.active.hiddenRows.add(row));
  await workbook.write([{ sheetId, row: 0, column: 0, values }]);
  expect(values.map(([row]) => [host.book.active.at(row, 0).value])).toEqual(values);
  expect(host.writes).toBe(2);
});
