import type { ChartLayout } from "../../cells/layout";

/** Gives one of OPQ's own sheets these charts and no others, so that a second try leaves nothing of the first. */
export async function setCharts(sheet: Excel.Worksheet, layouts: readonly ChartLayout[]): Promise<void> {
  const earlier = sheet.charts.load("items/id");
  await sheet.context.sync();
  for (const chart of earlier.items) chart.delete();
  for (const layout of layouts) await addChart(sheet, layout);
}

async function addChart(
  sheet: Excel.Worksheet,
  { title, xTitle, yTitle, xAxis, data, at }: ChartLayout,
): Promise<void> {
  const source = sheet.getRangeByIndexes(data.row, data.column, data.rows, data.columns);
  const chart = sheet.charts.add("XYScatterLinesNoMarkers", source, "Columns");
  const header = source.getRow(0).load("values");
  const guessed = chart.series.getCount();
  await sheet.context.sync();

  // Excel guesses the series from what the cells hold, and cells that are still #BUSY! hold no numbers.
  const points = (column: number): Excel.Range =>
    sheet.getRangeByIndexes(data.row + 1, data.column + column, data.rows - 1, 1);
  for (let index = guessed.value - 1; index >= 0; index--) chart.series.getItemAt(index).delete();
  for (let column = 1; column < data.columns; column++) {
    const series = chart.series.add(String(header.values[0][column]));
    series.setValues(points(column));
    series.setXAxisValues(points(0));
  }

  chart.title.text = title;
  chart.axes.categoryAxis.title.text = xTitle;
  if (xAxis) {
    const axis = chart.axes.categoryAxis;
    [axis.minimum, axis.maximum, axis.majorUnit] = [xAxis.least, xAxis.most, xAxis.step];
  }
  chart.axes.valueAxis.title.text = yTitle;
  // One series needs no legend: the titles say what it is.
  if (data.columns > 2) chart.legend.position = "Bottom";
  else chart.legend.visible = false;
  chart.setPosition(sheet.getCell(at.row, at.column), sheet.getCell(at.row + at.rows - 1, at.column + at.columns - 1));
}
