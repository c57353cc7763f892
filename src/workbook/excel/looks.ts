import { CELL_STYLES, type CellStyle, type ChartLayout, type SheetLayout, type StyledCell } from "../../cells/layout";
import { runsOf } from "./runs";

/** A digit of the default font is 7 pixels wide, a column adds 5, and a pixel is three quarters of a point. */
const widthInPoints = (characters: number): number => (characters * 7 + 5) * 0.75;

/** Styles the rows of a layout that start at `top`. */
export function styleCells(sheet: Excel.Worksheet, top: number, cells: readonly StyledCell[][]): void {
  function paint<Value>(
    pick: (cell: StyledCell) => Value | undefined,
    apply: (to: Excel.RangeFormat, value: Value) => void,
  ): void {
    for (const { row, column, rows, columns, value } of runsOf(cells.map((line) => line.map(pick)))) {
      apply(sheet.getRangeByIndexes(top + row, column, rows, columns).format, value);
    }
  }
  paint(({ style }) => style && CELL_STYLES[style], applyStyle);
  paint(({ align }) => align, applyAlignment);
  cells.forEach((line, row) =>
    line.forEach(
      ({ span }, column) => span && makeParagraph(sheet.getRangeByIndexes(top + row, column, 1, span), span),
    ),
  );
}

function applyStyle(format: Excel.RangeFormat, { fill, ...font }: CellStyle): void {
  format.font.set(font);
  if (fill) format.fill.color = fill;
}

function applyAlignment(format: Excel.RangeFormat, align: "left" | "right"): void {
  format.horizontalAlignment = align === "left" ? "Left" : "Right";
}

function makeParagraph(range: Excel.Range, span: number): void {
  if (span > 1) range.merge();
  range.format.wrapText = true;
  range.format.verticalAlignment = "Top";
}

/** All that belongs to the sheet as a whole. Charts come last, as they are placed by the cells' final sizes. */
export function styleSheet(sheet: Excel.Worksheet, layout: SheetLayout): void {
  layout.columnWidths?.forEach((width, column) => {
    sheet.getCell(0, column).format.columnWidth = widthInPoints(width);
  });
  for (const { row, height } of layout.rowHeights ?? []) sheet.getCell(row, 0).format.rowHeight = height;
  if (layout.frozenRows) sheet.freezePanes.freezeRows(layout.frozenRows);
  if (layout.hidesGridlines) sheet.showGridlines = false;
  for (const chart of layout.charts ?? []) addChart(sheet, chart);
}

function addChart(sheet: Excel.Worksheet, { title, xTitle, yTitle, data, at }: ChartLayout): void {
  const source = sheet.getRangeByIndexes(data.row, data.column, data.rows, data.columns);
  const chart = sheet.charts.add("XYScatterLinesNoMarkers", source, "Columns");
  chart.title.text = title;
  chart.axes.categoryAxis.title.text = xTitle;
  chart.axes.valueAxis.title.text = yTitle;
  // One series needs no legend: the titles say what it is.
  if (data.columns > 2) chart.legend.position = "Bottom";
  else chart.legend.visible = false;
  chart.setPosition(sheet.getCell(at.row, at.column), sheet.getCell(at.row + at.rows - 1, at.column + at.columns - 1));
}
