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
    PageLayout: {
      get Zoom() {
        return sheet.printZoom;
      },
      set Zoom(zoom) {
        sheet.printZoom = zoom;
      },
    },
    FreezePanes: { FreezeRows: (rows: number) => void (sheet.frozenRows = rows) },
    Charts: {
      Add: (type: string, data: FakeRange, seriesBy: string) => addChart(sheet, { type, data, seriesBy }),
      get _Items() {
        return sheet.charts.map((chart) => chartObject(sheet, chart));
      },
      GetItem: (id: string) => chartObject(sheet, sheet.charts.find((chart) => chart.id === id) ?? {}),
      GetItemAt: (index: number) => chartObject(sheet, sheet.charts[index]),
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
  // Excel's guess: the first column holds x values only if it holds numbers, and else is a series like the others.
  const hasX = (data.Values ?? []).slice(1).every(([x]) => typeof x === "number");
  const series = Array.from({ length: data.block.columns - Number(hasX) }, () => ({ name: "guessed" }));
  const chart = { ...kind, id: `{chart ${chartsMade++}}`, data: data.block, series };
  sheet.charts.push(chart);
  return chartObject(sheet, chart);
}

let chartsMade = 0;

function chartObject(sheet: FakeSheet, chart: Record<string, any>) {
  const seriesObject = (series: Record<string, unknown>) => ({
    SetValues: ({ block }: FakeRange) => void (series.y = block),
    SetXAxisValues: ({ block }: FakeRange) => void (series.x = block),
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  });
  const titled = (key: string) => ({ Title: settable(["Text"], (_, text) => (chart[key] = text)) });
  return {
    Id: chart.id,
    Delete: () => void sheet.charts.splice(sheet.charts.indexOf(chart), 1),
    Series: {
      GetCount: () => chart.series.length,
      GetItemAt: (index: number) => seriesObject(chart.series[index]),
      Add: (name: string) => seriesObject(chart.series[chart.series.push({ name }) - 1]),
    },
    ...titled("title"),
    Axes: {
      CategoryAxis: {
        ...titled("xTitle"),
        ...settable(["Minimum", "Maximum", "MajorUnit"], (name, value) => (chart[`x${name}`] = value)),
      },
      ValueAxis: titled("yTitle"),
    },
    Legend: settable(["Position", "Visible"], (_, legend) => (chart.legend = legend)),
    SetPosition: (from: FakeRange, to: FakeRange) => void Object.assign(chart, { from: from.block, to: to.block }),
  };
}
