import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { CELL_STYLES, type SheetLayout, styled, type StyleName } from "../../src/cells/layout";
import { finish } from "../../src/engine/numerics/work";
import { openWorkbook } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx-writer";
import { LIBREOFFICE } from "../support/libreoffice";
import { temporaryFolder } from "../support/temporary-folder";
import { _, error, faultOf } from "../tables/support";
import { gridsIn } from "./support";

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

test("all that a layout holds comes back, and nothing is said to be lost", () => {
  expect(finish(openWorkbook(writeXlsx(SHEETS), "unused"))).toEqual({ sheets: SHEETS, lost: [] });
});

test("OPQ formulas are stored as dynamic arrays, with every kind of cached value", () => {
  const parts = partsOf(writeXlsx(SHEETS));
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

test("any text is well-formed XML, and comes back", () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary", maxLength: 1 }),
    fc.constantFrom(..."\0\r\n\t<&\ud800\uffff", "_x000D_", "_x0041"),
  );
  const property = fc.property(fc.string({ unit }), (text) => {
    const bytes = writeXlsx([{ name: "A", rows: [[text, styled(text, { formula: "=A1" })]] }]);
    expect(String(partsOf(bytes).get("xl/sharedStrings.xml"))).not.toMatch(/[^\t\n\P{Cc}]|\uffff/u);
    expect(gridsIn(bytes)[0].rows).toEqual([[text, text]]);
  });
  fc.assert(property, { seed: 31, numRuns: 80 });
});

test("the bytes do not depend on the day", () => {
  const first = writeXlsx(SHEETS);
  vi.useFakeTimers({ now: new Date("2040-06-01") });
  const later = writeXlsx(SHEETS);
  vi.useRealTimers();
  expect(later).toEqual(first);
});

test("sheets get names that Excel allows", () => {
  const bytes = writeXlsx(["a/b", "A B"].map((name) => ({ name, rows: [] })));
  expect(gridsIn(bytes).map(({ sheet }) => sheet)).toEqual(["a b", "A B (2)"]);
});

test.each([
  [Array.from({ length: 1_048_577 }, () => []), "1,048,576 rows"],
  [[["x".repeat(32_768)]], "32,767 characters"],
])("what Excel could not open is refused: case %#", (rows, limit) => {
  expect(faultOf(() => writeXlsx([{ name: "Plan", rows }])).problem).toContain(limit);
});

test.skipIf(!LIBREOFFICE)(
  "LibreOffice finds text as text, the formats and the chart, and we read what it saves",
  () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "ours.xlsx"), writeXlsx(SHEETS.slice(0, 1)));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    execFileSync(
      String(LIBREOFFICE),
      [profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "ours.xlsx"],
      {
        cwd: folder,
      },
    );
    const [sheet] = finish(openWorkbook(readFileSync(join(folder, "saved", "ours.xlsx")), "unused")).sheets;
    expect(sheet.rows[3]).toEqual(NAMES);
    expect(sheet.rows[4]).toMatchObject([{ text: DAY.text }, { value: 0.125, format: "0.0%" }]);
    expect(sheet.charts).toMatchObject([{ title: "A & B", data: SHEETS[0].charts?.[0].data }]);
  },
);
