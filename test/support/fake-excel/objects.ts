// Excel's object model as its host sees it, with only the members that OPQ may use. Any other is an error.
import { type Block, type FakeBook, type FakeSheet, HostError } from "./book";
import { FakeRange, settable } from "./range";

export function workbookObject(book: FakeBook) {
  const selected = (block: Block, isRefused: boolean) => {
    if (isRefused) throw new HostError("InvalidSelection");
    return new FakeRange(book, book.active, block);
  };
  return {
    Worksheets: {
      get _Items() {
        return book.sheets.map((sheet) => sheetObject(book, sheet));
      },
      GetItem: (key: string) => sheetObject(book, book.sheet(key)),
      GetActiveWorksheet: () => sheetObject(book, book.active),
      Add: (name: string) => sheetObject(book, book.add(name)),
    },
    Protection: { Protected: book.isProtected },
    Functions: {
      Date: (year: number, month: number, day: number) => ({
        Value: Date.UTC(year, month - 1, day) / 864e5 + (book.uses1904Dates ? 24_107 : 25_569),
      }),
    },
    GetSelectedRange: () => selected(book.selection, book.oddSelection !== undefined),
    GetActiveCell: () => selected({ ...book.selection, rows: 1, columns: 1 }, book.oddSelection === "chart"),
    _RemoveReference() {},
  };
}

function sheetObject(book: FakeBook, sheet: FakeSheet) {
  const range = (row: number, column: number, rows = 1, columns = 1) =>
    new FakeRange(book, sheet, { row, column, rows, columns });
  return {
    Id: sheet.id,
    Name: sheet.name,
    Protection: { Protected: sheet.isProtected },
    get Visibility() {
      return sheet.visibility;
    },
    set Visibility(visibility) {
      sheet.visibility = visibility;
    },
    set Gridlines(shown: boolean) {
      sheet.showGridlines = shown;
    },
    PageLayout: settable(["Zoom"], (_, zoom) => (sheet.printZoom = zoom)),
    FreezePanes: { FreezeRows: (rows: number) => void (sheet.frozenRows = rows) },
    Charts: {
      Add: (type: string, data: FakeRange, seriesBy: string) => addChart(sheet, { type, data, seriesBy }),
      GetCount: () => sheet.charts.length,
    },
    AutoFilter: {
      Apply: ({ block }: FakeRange, column: number, { values }: { values: string[] }) =>
        sheet.filter(block, column, values),
    },
    GetCell: range,
    GetRangeByIndexes: range,
    GetUsedRangeOrNullObject(valuesOnly: boolean) {
      const used = sheet.usedBlock(valuesOnly);
      return used ? new FakeRange(book, sheet, used) : null;
    },
    Activate: () => book.activate(sheet),
    Delete: () => book.delete(sheet),
  };
}

function addChart(sheet: FakeSheet, { data, ...kind }: { type: string; data: FakeRange; seriesBy: string }) {
  const chart: Record<string, unknown> = { ...kind, data: data.block };
  sheet.charts.push(chart);
  const titled = (key: string) => ({ Title: settable(["Text"], (_, text) => (chart[key] = text)) });
  return {
    ...titled("title"),
    Axes: { CategoryAxis: titled("xTitle"), ValueAxis: titled("yTitle") },
    Legend: settable(["Position", "Visible"], (_, legend) => (chart.legend = legend)),
    SetPosition: (from: FakeRange, to: FakeRange) => void Object.assign(chart, { from: from.block, to: to.block }),
  };
}
