import { readFileSync } from "node:fs";
import { crc32, deflateRawSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { styled } from "../../src/cells/layout";
import { openWorkbook, readGrids } from "../../src/files/read-file";
import { fromStored, shiftFormula, toStored } from "../../src/files/xlsx/formula-text";
import { _, error } from "../tables/support";
import { refusalOf, sheetOf, worksheet, xlsxOf, xlsxOfDeflated, xlsxParts } from "./support";

const rowOf = async (cells: string, more?: Parameters<typeof xlsxOf>[1]) =>
  (await readGrids(xlsxOf({ A: worksheet(`<row>${cells}</row>`) }, more)))[0].rows[0];
const opened = (bytes: Uint8Array) => openWorkbook(bytes, "unused");

describe("values", () => {
  test("of every type", async () => {
    const strings =
      "<si><r><t>Sea </t></r><r><t>&lt;&#x1F600;_x000D_</t></r><rPh><t>aid</t></rPh></si><si><t><![CDATA[a&b]]></t></si>";
    const cells =
      '<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="D1" s="3"><v>1.5E3</v></c><c t="b"><v>0</v></c>' +
      '<c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="str"><f>""</f><v></v></c><c s="2"><v>7</v></c><c s="4"/>';
    expect(await rowOf(cells, { strings })).toEqual([
      ...["Sea <😀\r", "a&b", _, 1500, false, error("#DIV/0!"), ""],
      { kind: "formatted", value: 7, format: "000", text: "007" },
    ]);
  });

  test.each([
    ["from 1900", '<c s="1"><v>45658</v></c>', ""],
    ["from 1904", '<c s="1"><v>44196</v></c>', '<workbookPr date1904="1"/>'],
    ["as ISO text", '<c s="1" t="d"><v>2025-01-01T00:00:00</v></c>', ""],
  ])("a date counted %s", async (_, cell, workbook) => {
    expect(await rowOf(cell, { workbook })).toEqual([
      { kind: "formatted", value: 45658, format: "m/d/yyyy", text: "2025-01-01" },
    ]);
  });

  test.each(["14:30:00", "T14:30:00.000", "14:30:00Z", "14:30"])("the time of day %s, as ISO text", async (time) => {
    expect(await rowOf(`<c t="d"><v>${time}</v></c>`)).toEqual([
      { kind: "formatted", value: expect.closeTo(14.5 / 24, 10), format: "h:mm:ss", text: "14:30:00" },
    ]);
  });

  test("a formula without a result is an error, not a blank", async () => {
    expect(await rowOf("<c><f>A2*2</f><v/></c>")).toEqual([error(expect.stringContaining("not calculated"))]);
  });

  test("prefixed elements, a gap, and a claim to fill the sheet", async () => {
    const sheet = worksheet('<row r="3"><c r="B3"><v>1</v></c></row>', '<dimension ref="A1:XFD1048576"/>').replace(
      /<\/?/g,
      "$&x:",
    );
    expect(await readGrids(xlsxOf({ "Bob&apos;s": sheet }))).toEqual([
      { sheet: "Bob's", origin: { row: 0, column: 0 }, rows: [[], [], [_, 1]] },
    ]);
  });
});

test("a sheet in deflate's stored blocks is read", async () => {
  const rows = Array.from({ length: 9000 }, (_, row) => [row]);
  const xml = sheetOf(rows);
  expect((await readGrids(xlsxOfDeflated(deflateRawSync(xml, { level: 0 }), xml.length, crc32(xml))))[0].rows).toEqual(
    rows,
  );
});

test("parts in UTF-16, and parts named with a leading slash or backslashes, are read", async () => {
  const parts = { ...xlsxParts({ A: "" }), "xl/s0.xml": Buffer.from(`\ufeff${sheetOf([[299]])}`, "utf16le") };
  const renamed = Object.entries(parts).map(([name, part]) => [`/${name.replaceAll("/", "\\")}`, part]);
  expect((await readGrids(zipSync(Object.fromEntries(renamed))))[0].rows).toEqual([[299]]);
});

test("a sheet with an empty r:id is skipped and told of, and one with an unknown r:id is damage", async () => {
  const withSheet = (id: string) =>
    xlsxOf({ A: sheetOf([[299]]) }, { workbook: `<sheet name="Module1" state="veryHidden" r:id="${id}"/>` });
  expect(await readGrids(withSheet(""))).toMatchObject([{ sheet: "A", rows: [[299]] }]);
  expect(await opened(withSheet(""))).toEqual({
    sheets: [{ name: "A", rows: [[299]] }],
    lost: ["sheets of charts or macros"],
  });
  expect((await refusalOf(readGrids(withSheet("gone")))).problem).toContain("a sheet of it is missing");
});

describe("damage", () => {
  const parts = xlsxParts({ A: sheetOf([[299]]) });
  const stored = Buffer.from(zipSync(parts, { level: 0 }));

  test.each<[string, Uint8Array, string]>([
    ["a changed digit", Buffer.from(stored.toString("latin1").replace("299", "298"), "latin1"), "damaged"],
    ["half a file", stored.subarray(0, stored.length >> 1), "cut short"],
    ["half a sheet", xlsxOf({ A: sheetOf([[299], [1]]).slice(0, 55) }), "cut short"],
    ["another kind of zip", zipSync({ "content.xml": strToU8("<a/>") }), "not an xlsx workbook"],
    ["a missing text", xlsxOf({ A: worksheet('<row><c t="s"><v>9</v></c></row>') }), "missing"],
  ])("%s is refused", async (_, bytes, cause) => {
    expect(await refusalOf(readGrids(bytes))).toMatchObject({
      code: "unreadableFile",
      problem: expect.stringContaining(cause),
    });
  });
});

describe("as a workbook", () => {
  test("formulas come back as they were typed, shared ones and spills included", async () => {
    const rows =
      '<row><c cm="1"><f t="array" ref="A1:A2">_xldudf_OPQ_NRV(C1:C2)</f><v>1</v></c><c s="3"><f t="shared" si="0" ref="B1:B2">A1*$C$1</f><v>5</v></c></row>' +
      '<row><c><v>0</v></c><c><f t="shared" si="0"/></c></row>';
    expect(await opened(xlsxOf({ A: worksheet(rows, '<cols><col min="2" max="2" width="20.71"/></cols>') }))).toEqual({
      lost: [],
      sheets: [
        {
          name: "A",
          columnWidths: [8.43, 20],
          rows: [
            [
              styled(1, { formula: "=OPQ.NRV(C1:C2)", spill: { rows: 2, columns: 1 } }),
              styled(5, { formula: "=A1*$C$1", format: "#,##0.00" }),
            ],
            [0, styled(null, { formula: "=A2*$C$1" })],
          ],
        },
      ],
    });
  });

  test("what cannot be kept is listed", async () => {
    const sheet = worksheet(
      '<row hidden="1"><c s="4"><v>1</v></c></row>',
      "",
      '<mergeCell ref="A1:A2"/><dataValidation/>',
    );
    const parts = xlsxParts(
      { A: sheet, "hidden B": sheet },
      { workbook: '<definedName name="rate">A!A1</definedName>' },
    );
    expect((await opened(zipSync({ ...parts, "xl/comments1.xml": strToU8("<a/>") }))).lost).toEqual([
      "some fonts, colours and borders",
      "cells merged over several rows",
      "the hiding of rows and columns",
      "the hiding of sheets",
      "defined names, which formulas may need",
      "comments and notes",
      "data validation",
    ]);
  });

  test("so is the layout of a sheet and of its printed page, but not an empty page header", async () => {
    const lostOf = async (name: string) => (await opened(readFileSync(`test/files/cases/${name}.xlsx`))).lost;
    expect(await lostOf("table-formulas")).toEqual([
      "frozen columns",
      "the grouping of rows and columns",
      "tab colours",
      "Excel tables, but for their cells",
      "page headers and footers",
      "print areas, print titles and page breaks",
    ]);
    // Its wrapped text starts from the top, as a layout's does.
    const { sheets } = await opened(readFileSync("test/files/cases/table-formulas.xlsx"));
    expect(sheets.flatMap(({ rows }) => rows.flat())).toContainEqual(expect.objectContaining({ span: 1 }));
    expect(await lostOf("array-formulas")).toEqual([]);
  });

  test("so is a text box, which has no part of its own", async () => {
    const parts = {
      ...xlsxParts({ A: sheetOf([[1]]) }),
      "xl/_rels/s0.xml.rels": strToU8('<Relationship Id="d" Type="/drawing" Target="drawing.xml"/>'),
      "xl/drawing.xml": strToU8("<wsDr><twoCellAnchor><sp/></twoCellAnchor></wsDr>"),
    };
    expect((await opened(zipSync(parts))).lost).toEqual(["pictures and shapes"]);
  });
});

test.each([
  [
    '=OPQ.REVENUE(B2:B6, C2:C6, F2#, , 20, "k", 2)',
    '_xldudf_OPQ_REVENUE(B2:B6, C2:C6, _xlfn.ANCHORARRAY(F2), , 20, "k", 2)',
  ],
  [`="OPQ.NRV(A1#)"&'OPQ.X(B2#'!A1`, `"OPQ.NRV(A1#)"&'OPQ.X(B2#'!A1`],
  [
    "=XLOOKUP(1, 'Bob''s'!$A$1#, SORT(B:B))",
    "_xlfn.XLOOKUP(1, _xlfn.ANCHORARRAY('Bob''s'!$A$1), _xlfn._xlws.SORT(B:B))",
  ],
  ["=POISSON.DIST(A1, 2, TRUE)+POISSON(A1, 2, TRUE)", "_xlfn.POISSON.DIST(A1, 2, TRUE)+POISSON(A1, 2, TRUE)"],
  ["=T.INV.2T(0.05, AGGREGATE(2, 6, A1:A9))", "_xlfn.T.INV.2T(0.05, _xlfn.AGGREGATE(2, 6, A1:A9))"],
  ["=LET(p, SUM(A1, A2), q, A3, p*q)", "_xlfn.LET(_xlpm.p, SUM(A1, A2), _xlpm.q, A3, _xlpm.p*_xlpm.q)"],
  ["=2*@'My rates'!A:A+SUM(@B1#, 1)", "2*_xlfn.SINGLE('My rates'!A:A)+SUM(_xlfn.SINGLE(_xlfn.ANCHORARRAY(B1)), 1)"],
  ['=@OPQ.NRV(@A:A, {1,2})&"@x"', '_xlfn.SINGLE(_xldudf_OPQ_NRV(_xlfn.SINGLE(A:A), {1,2}))&"@x"'],
  ["=Rooms[@[List price]]+[@Cost]", "Rooms[@[List price]]+[@Cost]"],
  ["=SUM(TRIMRANGE(A:A))", "SUM(_xlfn.TRIMRANGE(A:A))"],
])("%s is stored as %s", (shown, stored) => {
  expect([toStored(shown), fromStored(stored)]).toEqual([stored, shown]);
});

test("an @ before a sum keeps its brackets", () => {
  expect(fromStored("_xlfn.SINGLE(A1:A3+1)*2")).toBe("=@(A1:A3+1)*2");
});

test("a copied formula moves only what is not anchored", () => {
  const moved = shiftFormula(`=LOG10(Z1)+$A1+A$1+SUM(B:B,2:$3,Q1!C1:C2)+1.5&"A1"`, { rows: 2, columns: 1 });
  expect(moved).toBe(`=LOG10(AA3)+$A3+B$1+SUM(C:C,4:$3,Q1!D3:D4)+1.5&"A1"`);
});
