import { type Document, DOMParser, type Element, onWarningStopParsing } from "@xmldom/xmldom";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { CELL_STYLES, type SheetLayout, styled, type StyleName } from "../../src/cells/layout";
import { openWorkbook, readGrids } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import { LIBREOFFICE } from "../support/libreoffice";
import { temporaryFolder } from "../support/temporary-folder";
import { _, error } from "../tables/support";
import { refusalOf } from "./support";

const NAMES = ["=1+1", "+A1", "@x", "<img src=x>", "__proto__", "007", " a&b ", "_x0041_", "海景😀"];
const DAY = { kind: "formatted", value: 45658, format: "d mmm yyyy", text: "2025-01-01" } as const;
const SHEETS: SheetLayout[] = [
  {
    name: `Bob's "rates" & <more>`,
    rows: [
      ["Price", "Revenue", "Today"],
      [100, 200.5, 201],
      [200, 209, 201],
      NAMES,
      [DAY, styled(0.125, { format: "0.0%" })],
    ],
    columnWidths: [20, 9.5],
    frozenRows: 1,
    charts: [
      {
        title: "A & B",
        xTitle: "x",
        yTitle: "y",
        data: { row: 0, column: 0, rows: 3, columns: 3 },
        at: { row: 6, column: 1, rows: 9, columns: 5 },
      },
    ],
  },
  {
    name: "Model",
    hidesGridlines: true,
    printsOnOnePage: true,
    rowHeights: [{ row: 2, height: 30 }],
    rows: [
      [0, false, "", error("#VALUE!")].map((value) => styled(value, { formula: '=OPQ.PLAN(A9:A10, "<")' })),
      [
        styled(1, { formula: "=OPQ.NRV(A9:B9)", spill: { rows: 1, columns: 2 } }),
        "",
        _,
        styled(2, { formula: "=A2+1" }),
      ],
      [styled("A paragraph", { span: 3 }), _, _, styled(_, { style: "input", align: "right" })],
      Object.keys(CELL_STYLES).map((style) => styled(style, { style: style as StyleName })),
    ],
  },
];

function partsOf(bytes: Uint8Array) {
  const parse = (xml: Uint8Array) =>
    new DOMParser({ onError: onWarningStopParsing }).parseFromString(strFromU8(xml), "text/xml");
  return new Map(Object.entries(unzipSync(bytes)).map(([name, xml]) => [name, parse(xml)]));
}

/** The one chart of a workbook: its titles, the cells of each series, and its corners. */
function chartIn(bytes: Uint8Array) {
  const parts = [...partsOf(bytes)];
  const within = (parent: Document | Element, name: string) => [...parent.getElementsByTagNameNS("*", name)];
  const texts = (parent: Document | Element, name: string) => within(parent, name).map((it) => it.textContent);
  const [chart, drawing] = [/^xl\/charts\/chart/, /^xl\/drawings\/drawing/].map((pattern) => {
    const found = parts.filter(([name]) => pattern.test(name));
    expect(found).toHaveLength(1);
    return found[0][1];
  });
  return {
    titles: within(chart, "title").flatMap((title) => texts(title, "t")),
    series: within(within(chart, "scatterChart")[0], "ser").map((series) => texts(series, "f")),
    corners: { rows: texts(drawing, "row"), columns: texts(drawing, "col") },
  };
}

const CHART = {
  titles: ["A & B", "x", "y"],
  series: [
    ["$B$1", "$A$2:$A$3", "$B$2:$B$3"],
    ["$C$1", "$A$2:$A$3", "$C$2:$C$3"],
  ].map((ranges) => ranges.map((range) => `'Bob''s "rates" & <more>'!${range}`)),
  corners: { rows: ["6", "15"], columns: ["1", "6"] },
};

test("all that a layout holds comes back but its charts, which alone are said to be lost", async () => {
  const sheets = SHEETS.map((sheet) => ({ ...sheet, charts: undefined }));
  expect(await openWorkbook(await writeXlsx(SHEETS), "unused")).toEqual({ sheets, lost: ["charts"] });
  expect(await openWorkbook(await writeXlsx(sheets), "unused")).toEqual({ sheets, lost: [] });
});

test("every sheet prints one page wide, and one page tall only if it asks to", async () => {
  const parts = partsOf(await writeXlsx(SHEETS));
  const [table, page] = [1, 2].map((number) => String(parts.get(`xl/worksheets/sheet${number}.xml`)));
  for (const xml of [table, page]) expect(xml).toContain('<pageSetUpPr fitToPage="1"/>');
  // The width is one page unless it is given, and a height of 0 is any number of pages.
  expect(table).toContain('<pageSetup orientation="landscape" fitToHeight="0"/>');
  expect(page).toContain('<pageSetup orientation="portrait" fitToHeight="1"/>');
});

test("a chart has its titles, its series and its place, and its sheet leads to it", async () => {
  const bytes = await writeXlsx(SHEETS);
  expect(chartIn(bytes)).toEqual(CHART);
  const xmlOf = (name: string) => String(partsOf(bytes).get(name));
  expect(xmlOf("xl/worksheets/sheet1.xml")).toContain('<drawing r:id="rId1"/>');
  expect(xmlOf("xl/worksheets/_rels/sheet1.xml.rels")).toMatch(/Id="rId1"[^>]*"..\/drawings\/drawing1.xml"/);
  expect(xmlOf("xl/drawings/drawing1.xml")).toContain('r:id="rId1"');
  expect(xmlOf("xl/drawings/_rels/drawing1.xml.rels")).toMatch(/Id="rId1"[^>]*"..\/charts\/chart1-1.xml"/);
});

test("each part's local header agrees with the central directory, and needs no more than zip 2.0", async () => {
  // The offsets are those of PKWARE's APPNOTE, section 4.3.
  const zip = Buffer.from(await writeXlsx(SHEETS));
  const fieldsAt = (at: number) => {
    const [version, flags, method, time, date] = [0, 2, 4, 6, 8].map((offset) => zip.readUInt16LE(at + offset));
    return { version, flags, method, time, date };
  };
  let count = 0;
  for (let at = zip.readUInt32LE(zip.length - 6); zip.readUInt32LE(at) === 0x02014b50; count++) {
    const central = fieldsAt(at + 6);
    expect(fieldsAt(zip.readUInt32LE(at + 42) + 4)).toEqual(central);
    expect(central).toMatchObject({ version: 20, method: 8 });
    at += [28, 30, 32].reduce((length, offset) => length + zip.readUInt16LE(at + offset), 46);
  }
  expect(count).toBe(partsOf(zip).size);
});

test("OPQ formulas are stored as dynamic arrays, with every kind of cached value", async () => {
  const parts = partsOf(await writeXlsx(SHEETS));
  const stored = [...(parts.get("xl/worksheets/sheet2.xml")?.getElementsByTagName("f") ?? [])].map((formula) => {
    const cell = formula.parentElement;
    return [
      cell?.getAttribute("cm"),
      formula.getAttribute("ref"),
      cell?.getAttribute("t"),
      cell?.lastChild?.textContent,
    ];
  });
  expect(stored).toEqual([
    ["1", "A1", null, "0"],
    ["1", "B1", "b", "0"],
    ["1", "C1", "str", ""],
    ["1", "D1", "e", "#VALUE!"],
    ["1", "A2:B2", null, "1"],
    [null, null, null, "2"],
  ]);
  expect(String(parts.get("xl/worksheets/sheet2.xml"))).toContain(
    '<f t="array" ref="A2:B2">_xldudf_OPQ_NRV(A9:B9)</f>',
  );
  expect(String(parts.get("xl/worksheets/sheet2.xml"))).toContain('<c r="B2" t="str">');
  expect(String(parts.get("xl/metadata.xml"))).toMatch(/XLDAPR.*fDynamic="1"/);
  expect(String(parts.get("[Content_Types].xml"))).toContain("spreadsheetml.sheetMetadata+xml");
  expect(String(parts.get("xl/_rels/workbook.xml.rels"))).toContain('/sheetMetadata" Target="metadata.xml"');
  expect(parts.get("xl/worksheets/sheet1.xml")?.getElementsByTagName("f")).toHaveLength(0);
});

test.each([
  ["=MAX(ABS(A1:A3))", true],
  ["=SUM(IF(ISNUMBER($A$1:$A$3), 1))", true],
  ["=SUM(2*'My data'!A1:A3)", true],
  ["=SUM(A:A*B:B)", true],
  ["=SUM((A1:A3)*2)", true],
  ["=SUM(A1:A3*2)", true],
  ["=SUMPRODUCT(--(A1:A3>1))", true],
  ["=IF(SUM(A1:A3) > 0, MIN( $B$1:$B$3, 'My data'!C:C ), NA())", false],
  ["=VLOOKUP(A1, Rates!A:B, 2, FALSE)", false],
  ["=INDEX(A1:A3, MATCH(1, B1:B3, 0))", false],
  ["=SUM(Jan:Dec!A1)", false],
  ['=LEN("A1:A3")', false],
])("whether %s is stored as an array formula: %s", async (formula, isArray) => {
  const parts = partsOf(await writeXlsx([{ name: "A", rows: [[styled(1, { formula })]] }]));
  expect(String(parts.get("xl/worksheets/sheet1.xml")).includes('<f t="array"')).toBe(isArray);
});

test("any text is well-formed XML, and comes back", async () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary", maxLength: 1 }),
    fc.constantFrom(..."\0\r\n\t<&\ud800\uffff", "_x000D_", "_x0041"),
  );
  const property = fc.asyncProperty(fc.string({ unit }), async (text) => {
    const bytes = await writeXlsx([{ name: "A", rows: [[text, styled(text, { formula: "=A1" })]] }]);
    expect(String(partsOf(bytes).get("xl/sharedStrings.xml"))).not.toMatch(/[^\t\n\P{Cc}]|\uffff/u);
    expect((await readGrids(bytes))[0].rows).toEqual([[text, text]]);
  });
  await fc.assert(property, { seed: 31, numRuns: 80 });
});

test("the bytes do not depend on the day", async () => {
  const first = await writeXlsx(SHEETS);
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2040-06-01") });
  const later = await writeXlsx(SHEETS);
  vi.useRealTimers();
  expect(later).toEqual(first);
});

/** For each part of a zip file, its version, flags, method, time and date: in its central header and in its local one. */
function zipHeadersOf(bytes: Uint8Array) {
  const zip = Buffer.from(bytes);
  const fieldsAt = (start: number) => [0, 2, 4, 6, 8].map((offset) => zip.readUInt16LE(start + offset));
  const [central, local]: number[][][] = [[], []];
  for (let at = zip.readUInt32LE(zip.length - 6); zip.readUInt32LE(at) === 0x02014b50;) {
    central.push(fieldsAt(at + 6));
    local.push(fieldsAt(zip.readUInt32LE(at + 42) + 4));
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return { central, local };
}

test("the two zip headers of each part agree, as a strict reader demands", async () => {
  const bytes = await writeXlsx(SHEETS);
  const { central, local } = zipHeadersOf(bytes);
  expect(central).toHaveLength(partsOf(bytes).size);
  expect(local).toEqual(central);
});

test("a file of the first release, in which they differ, still opens", async () => {
  const bytes = readFileSync("test/fixtures/release-b7d3ec1/hotel.xlsx");
  const { central, local } = zipHeadersOf(bytes);
  expect(local).not.toEqual(central);
  expect((await readGrids(bytes)).flatMap(({ rows }) => rows.flat())).toContain("King Room 3");
});

test("sheets get names that Excel allows", async () => {
  const bytes = await writeXlsx(["a/b", "A B"].map((name) => ({ name, rows: [] })));
  expect((await readGrids(bytes)).map(({ sheet }) => sheet)).toEqual(["a b", "A B (2)"]);
});

test("formulas follow a sheet that has to be renamed", async () => {
  const formula = `=history!A1+'A B'!A1+Sums!B1&"History!A1"`;
  const sheets = ["History", "a/b", "A B", "Sums", "Sums"].map((name) => ({ name, rows: [[styled(1, { formula })]] }));
  expect((await openWorkbook(await writeXlsx(sheets), "unused")).sheets[3].rows).toEqual([
    [styled(1, { formula: `='History (2)'!A1+'A B (2)'!A1+Sums!B1&"History!A1"` })],
  ]);
});

test.each([
  [Array.from({ length: 1_048_577 }, () => []), "1,048,576 rows"],
  [[["x".repeat(32_768)]], "32,767 characters"],
])("what Excel could not open is refused: case %#", async (rows, limit) => {
  expect((await refusalOf(writeXlsx([{ name: "Plan", rows }]))).problem).toContain(limit);
});

test.skipIf(!LIBREOFFICE)(
  "LibreOffice finds text as text, the formats and the chart, and we read what it saves",
  async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "ours.xlsx"), await writeXlsx(SHEETS.slice(0, 1)));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    execFileSync(
      String(LIBREOFFICE),
      [profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "ours.xlsx"],
      {
        cwd: folder,
      },
    );
    const saved = readFileSync(join(folder, "saved", "ours.xlsx"));
    const [sheet] = (await openWorkbook(saved, "unused")).sheets;
    expect(sheet.rows[3]).toEqual(NAMES);
    expect(sheet.rows[4]).toMatchObject([{ text: DAY.text }, { value: 0.125, format: "0.0%" }]);
    expect(chartIn(saved)).toMatchObject({ titles: CHART.titles, series: CHART.series });
  },
);
