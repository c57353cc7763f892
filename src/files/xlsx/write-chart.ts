import { addressOf, onSheet } from "../../cells/address";
import { type Cell, type Extent, labelOf, type Position } from "../../cells/cell";
import { asStyled, type ChartLayout, type SheetLayout } from "../../cells/layout";
import { idOf, NAMESPACES } from "./package-parts";
import { escapeText } from "./xml";

const LINE_COLORS = ["107C41", "7A7A7A", "1F3FA8", "C75B12"];
const GRID_COLOR = "E0E0E0";
/** Lengths in a drawing are in 1/12,700 of a point. */
const POINT = 12_700;
const [X_AXIS, Y_AXIS] = [1, 2];

/** Where a sheet's charts stand. */
export function drawingXml(charts: readonly ChartLayout[]): string {
  const corner = (name: string, row: number, column: number): string =>
    `<${name}><col>${column}</col><colOff>0</colOff><row>${row}</row><rowOff>0</rowOff></${name}>`;
  const anchors = charts.map(
    ({ at, title }, index) =>
      `<twoCellAnchor>${corner("from", at.row, at.column)}${corner("to", at.row + at.rows, at.column + at.columns)}` +
      `<graphicFrame macro=""><nvGraphicFramePr><cNvPr id="${index + 2}" name="Chart ${index + 1}" descr="${escapeText(title)}"/>` +
      '<cNvGraphicFramePr/></nvGraphicFramePr><xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xfrm>' +
      `<a:graphic><a:graphicData uri="${NAMESPACES.chart}">` +
      `<c:chart xmlns:c="${NAMESPACES.chart}" xmlns:r="${NAMESPACES.relationships}" r:id="${idOf(index)}"/>` +
      "</a:graphicData></a:graphic></graphicFrame><clientData/></twoCellAnchor>",
  );
  return `<wsDr xmlns="${NAMESPACES.sheetDrawing}" xmlns:a="${NAMESPACES.drawing}">${anchors.join("")}</wsDr>`;
}

/** An x-y chart of lines. It carries a copy of its points, for readers that do not look at the cells. */
export function chartXml(sheet: SheetLayout, { title, xTitle, yTitle, xAxis, data }: ChartLayout): string {
  const series = Array.from({ length: data.columns - 1 }, (_, index) => seriesXml(sheet, data, index));
  const legend = series.length > 1 ? `<c:legend>${values({ legendPos: "b", overlay: 0 })}</c:legend>` : "";
  return (
    `<c:chartSpace xmlns:c="${NAMESPACES.chart}" xmlns:a="${NAMESPACES.drawing}">${values({ roundedCorners: 0 })}` +
    `<c:chart>${titleXml(title, 12)}${values({ autoTitleDeleted: 0 })}<c:plotArea><c:layout/>` +
    `<c:scatterChart>${values({ scatterStyle: "lineMarker", varyColors: 0 })}${series.join("")}` +
    `${values({ axId: X_AXIS })}${values({ axId: Y_AXIS })}</c:scatterChart>` +
    `${axisXml(X_AXIS, xTitle, xAxis)}${axisXml(Y_AXIS, yTitle)}</c:plotArea>` +
    `${legend}${values({ plotVisOnly: 1, dispBlanksAs: "gap" })}` +
    `</c:chart><c:spPr>${fillXml("FFFFFF")}</c:spPr></c:chartSpace>`
  );
}

function seriesXml(sheet: SheetLayout, data: Position & Extent, index: number): string {
  const column = data.column + 1 + index;
  const points = { row: data.row + 1, rows: data.rows - 1 };
  return (
    `<c:ser>${values({ idx: index, order: index })}<c:tx>${referenceXml(sheet, "str", { row: data.row, rows: 1, column })}</c:tx>` +
    `${lineXml(LINE_COLORS[index % LINE_COLORS.length], 2)}<c:marker>${values({ symbol: "none" })}</c:marker>` +
    `<c:xVal>${referenceXml(sheet, "num", { ...points, column: data.column })}</c:xVal>` +
    `<c:yVal>${referenceXml(sheet, "num", { ...points, column })}</c:yVal>${values({ smooth: 0 })}</c:ser>`
  );
}

function referenceXml(sheet: SheetLayout, type: "str" | "num", cells: Position & { rows: number }): string {
  const cellAt = (index: number): Cell => asStyled(sheet.rows[cells.row + index]?.[cells.column] ?? null).value;
  const points = Array.from({ length: cells.rows }, (_, index) => cellAt(index)).map((value, index) =>
    type === "str" || typeof value === "number"
      ? `<c:pt idx="${index}"><c:v>${escapeText(labelOf(value))}</c:v></c:pt>`
      : "",
  );
  const cache = `<c:${type}Cache>${values({ ptCount: cells.rows })}${points.join("")}</c:${type}Cache>`;
  return `<c:${type}Ref><c:f>${escapeText(onSheet(sheet.name, addressOf(cells, "$")))}</c:f>${cache}</c:${type}Ref>`;
}

function axisXml(id: number, title: string, scale?: ChartLayout["xAxis"]): string {
  const isX = id === X_AXIS;
  return (
    `<c:valAx>${values({ axId: id })}<c:scaling>${values({ orientation: "minMax", ...(scale && { max: scale.most, min: scale.least }) })}</c:scaling>` +
    `${values({ delete: 0, axPos: isX ? "b" : "l" })}${isX ? "" : `<c:majorGridlines>${lineXml(GRID_COLOR, 0.75)}</c:majorGridlines>`}` +
    `${titleXml(title, 10)}<c:numFmt formatCode="General" sourceLinked="1"/>` +
    values({ majorTickMark: "out", minorTickMark: "none", tickLblPos: "low", crossAx: isX ? Y_AXIS : X_AXIS }) +
    `${values({ crosses: "min", crossBetween: "midCat", ...(scale && { majorUnit: scale.step }) })}</c:valAx>`
  );
}

function titleXml(text: string, points: number): string {
  const run = `<a:r><a:rPr lang="en-US" sz="${100 * points}" b="0"/><a:t>${escapeText(text)}</a:t></a:r>`;
  return `<c:title><c:tx><c:rich><a:bodyPr/><a:p>${run}</a:p></c:rich></c:tx>${values({ overlay: 0 })}</c:title>`;
}

function lineXml(color: string, points: number): string {
  return `<c:spPr><a:ln w="${points * POINT}">${fillXml(color)}</a:ln></c:spPr>`;
}

function fillXml(color: string): string {
  return `<a:solidFill><a:srgbClr val="${color}"/></a:solidFill>`;
}

/** Most of a chart is elements that hold one value each, in a fixed order. */
function values(elements: Readonly<Record<string, string | number>>): string {
  return Object.entries(elements)
    .map(([name, value]) => `<c:${name} val="${value}"/>`)
    .join("");
}
