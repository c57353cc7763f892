import type { SheetLayout } from "../cells/layout";
import { freeSheetName } from "../cells/address";
import { escapeText } from "./xlsx/escapes";
import { idOf, NAMESPACES, writePackage, type Part } from "./xlsx/package-writer";
import { CellWriter } from "./xlsx/write-cell";
import { chartXml, drawingXml } from "./xlsx/write-chart";
import { sheetXml } from "./xlsx/write-sheet";

/** The record that tells Excel that an array formula is a dynamic one, which spills. */
const METADATA =
  `<metadata xmlns="${NAMESPACES.sheet}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">` +
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" ' +
  'pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" ' +
  'cellMeta="1"/></metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst>' +
  '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext>' +
  '</extLst></bk></futureMetadata><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>';
/** Excel calculates anew what an older engine saved, and without the add-in that would wipe the cached values. */
const CALCULATION_ENGINE = 191029;

/** A workbook with formulas and their cached values. The same sheets always give the same bytes. */
export function writeXlsx(layouts: readonly SheetLayout[]): Uint8Array {
  const names: string[] = [];
  for (const { name } of layouts) names.push(freeSheetName(name, names));
  const cells = new CellWriter();
  const related: Part[] = [
    ...layouts.map((layout, index) => sheetPart({ ...layout, name: names[index] }, index + 1, cells)),
    { name: "xl/sharedStrings.xml", type: "sharedStrings", xml: cells.stringsXml() },
    { name: "xl/styles.xml", type: "styles", xml: cells.styles.xml() },
    { name: "xl/metadata.xml", type: "sheetMetadata", xml: [METADATA] },
  ];
  return writePackage({ name: "xl/workbook.xml", type: "officeDocument", xml: [workbookXml(names)], related });
}

function sheetPart(sheet: SheetLayout, number: number, cells: CellWriter): Part {
  const { charts = [] } = sheet;
  const drawing: Part = {
    name: `xl/drawings/drawing${number}.xml`,
    type: "drawing",
    xml: [drawingXml(charts)],
    related: charts.map((chart, index) => ({
      name: `xl/charts/chart${number}-${index + 1}.xml`,
      type: "chart",
      xml: [chartXml(sheet, chart)],
    })),
  };
  const xml = sheetXml(sheet, cells, { isFirst: number === 1 });
  return {
    name: `xl/worksheets/sheet${number}.xml`,
    type: "worksheet",
    xml,
    related: charts.length > 0 ? [drawing] : [],
  };
}

function workbookXml(names: readonly string[]): string {
  const sheets = names.map(
    (name, index) => `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="${idOf(index)}"/>`,
  );
  return (
    `<workbook xmlns="${NAMESPACES.sheet}" xmlns:r="${NAMESPACES.relationships}"><bookViews><workbookView/></bookViews>` +
    `<sheets>${sheets.join("")}</sheets><calcPr calcId="${CALCULATION_ENGINE}"/></workbook>`
  );
}
