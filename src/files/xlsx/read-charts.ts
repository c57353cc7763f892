import type { Work } from "../../engine/numerics/work";
import { onSheet, parseAddress } from "../../cells/address";
import type { Extent, Position } from "../../cells/cell";
import type { ChartLayout } from "../../cells/layout";
import type { Archive } from "./archive";
import { unescapeText } from "./escapes";
import type { Losses } from "./losses";
import type { SheetEntry } from "./read-book";
import { partOfType, readRelationships, relationshipId } from "./relationships";
import { allIn, firstIn, readXml, type XmlElement } from "./xml-reader";

type Block = Position & Extent;

/** The charts of a sheet that are of the kind that a layout describes. The others are lost. */
export function* readCharts(archive: Archive, sheet: SheetEntry, losses: Losses): Work<ChartLayout[]> {
  const drawing = partOfType(yield* readRelationships(archive, sheet.part), "drawing");
  if (!drawing || !archive.has(drawing)) return [];
  const related = yield* readRelationships(archive, drawing);
  const charts: ChartLayout[] = [];
  for (const anchor of firstIn(yield* readXml(archive, drawing), "wsDr")?.children ?? []) {
    const part = related.get(relationshipId(firstIn(anchor, "chart")?.attributes ?? {}))?.part;
    const chart = part && archive.has(part) ? chartOf(yield* readXml(archive, part), anchor, sheet.name) : undefined;
    if (chart) charts.push(chart);
    else losses.add(part ? "charts" : "shapes");
  }
  return charts;
}

function chartOf(space: XmlElement, anchor: XmlElement, sheet: string): ChartLayout | undefined {
  const [at, data] = [blockOf(anchor), dataOf(firstIn(space, "scatterChart"), sheet)];
  if (!at || !data) return undefined;
  const [xAxis, yAxis] = allIn(space, "valAx");
  return { title: titleOf(firstIn(space, "chart")), xTitle: titleOf(xAxis), yTitle: titleOf(yAxis), data, at };
}

function blockOf(anchor: XmlElement): Block | undefined {
  const [from, to] = ["from", "to"].map((corner) => {
    const [row, column] = ["row", "col"].map((name) => Number(firstIn(firstIn(anchor, corner), name)?.text));
    return { row, column };
  });
  const block = { ...from, rows: to.row - from.row, columns: to.column - from.column };
  return block.rows > 0 && block.columns > 0 ? block : undefined;
}

/** The block that the series come from, if they stand side by side on this sheet, under their names. */
function dataOf(scatter: XmlElement | undefined, sheet: string): Block | undefined {
  const series = allIn(scatter, "ser");
  const columns = [firstIn(series[0], "xVal"), ...series.map((one) => firstIn(one, "yVal"))].map((values) => {
    const reference = unescapeText(firstIn(values, "f")?.text ?? "");
    const prefix = [onSheet(sheet, ""), `${sheet}!`, `'${sheet}'!`].find((start) => reference.startsWith(start));
    return prefix === undefined ? undefined : parseAddress(reference.slice(prefix.length));
  });
  const [x] = columns;
  if (!x || x.row === 0) return undefined;
  const isInPlace = (block: Block | undefined, index: number): boolean =>
    block?.row === x.row && block.rows === x.rows && block.column === x.column + index && block.columns === 1;
  return columns.every(isInPlace)
    ? { row: x.row - 1, column: x.column, rows: x.rows + 1, columns: columns.length }
    : undefined;
}

function titleOf(owner: XmlElement | undefined): string {
  const runs = allIn(
    owner?.children.find(({ name }) => name === "title"),
    "t",
  );
  return unescapeText(runs.map(({ text }) => text).join(""));
}
