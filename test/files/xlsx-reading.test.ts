import { crc32, deflateRawSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { styled } from "../../src/cells/layout";
import { finish } from "../../src/engine/numerics/work";
import { openWorkbook } from "../../src/files/read-file";
import { shiftFormula } from "../../src/files/xlsx/shift-formula";
import { fromStored, toStored } from "../../src/files/xlsx/stored-formula";
import { _, error, faultOf } from "../tables/support";
import { gridsIn, sheetOf, worksheet, xlsxOf, xlsxOfDeflated, xlsxParts } from "./support";

const rowOf = (cells: string, more?: Parameters<typeof xlsxOf>[1]) =>
  gridsIn(xlsxOf({ A: worksheet(`<row>${cells}</row>`) }, more))[0].rows[0];
const opened = (bytes: Uint8Array) => finish(openWorkbook(bytes, "unused"));

describe("values", () => {
  test("of every type", () => {
    const strings =
      "<si><r><t>Sea </t></r><r><t>&lt;&#x1F600;_x000D_</t></r><rPh><t>aid</t></rPh></si><si><t><![CDATA[a&b]]></t></si>";
    const cells =
      '<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="D1" s="3"><v>1.5E3</v></c><c t="b"><v>0</v></c>' +
      '<c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="str"><f>""</f><v></v></c><c s="2"><v>7</v></c><c s="4"/>';
    expect(rowOf(cells, { strings })).toEqual([
      ...["Sea <😀\r", "a&b", _, 1500, false, error("#DIV/0!"), ""],
      { kind: "formatted", value: 7, format: "000", text: "007" },
    ]);
  });

  test.each([
    ["from 1900", '<c s="1"><v>45658</v></c>', ""],
    ["from 1904", '<c s="1"><v>44196</v></c>', '<workbookPr date1904="1"/>'],
    ["as ISO text", '<c s="1" t="d"><v>2025-01-01T00:00:00</v></c>', ""],
  ])("a date counted %s", (_, cell, workbook) => {
    expect(rowOf(cell, { workbook })).toEqual([
      { kind: "formatted", value: 45658, format: "m/d/yyyy", text: "2025-01-01" },
    ]);
  });

  test("a formula without a result is an error, not a blank", () => {
    expect(rowOf("<c><f>A2*2</f><v/></c>")).toEqual([error(expect.stringContaining("not calculated"))]);
  });

  test("prefixed elements, a gap, and a claim to fill the sheet", () => {
    const sheet = worksheet('<row r="3"><c r="B3"><v>1</v></c></row>', '<dimension ref="A1:XFD1048576"/>').replace(
      /<\/?/g,
      "$&x:",
    );
    expect(gridsIn(xlsxOf({ "Bob&apos;s": sheet }))).toEqual([
      { sheet: "Bob's", origin: { row: 0, column: 0 }, rows: [[], [], [_, 1]] },
    ]);
  });
});

test("a sheet in deflate's stored blocks is read", () => {
  const rows = Array.from({ length: 9000 }, (_, row) => [row]);
  const xml = sheetOf(rows);
  expect(gridsIn(xlsxOfDeflated(deflateRawSync(xml, { level: 0 }), xml.length, crc32(xml)))[0].rows).toEqual(rows);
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
  ])("%s is refused", (_, bytes, cause) => {
    expect(faultOf(() => gridsIn(bytes))).toMatchObject({
      code: "unreadableFile",
      problem: expect.stringContaining(cause),
    });
  });
});

describe("as a workbook", () => {
  test("formulas come back as they were typed, shared ones and spills included", () => {
    const rows =
      '<row><c cm="1"><f t="array" ref="A1:A2">_xldudf_OPQ_NRV(C1:C2)</f><v>1</v></c><c s="3"><f t="shared" si="0" ref="B1:B2">A1*$C$1</f><v>5</v></c></row>' +
      '<row><c><v>0</v></c><c><f t="shared" si="0"/></c></row>';
    expect(opened(xlsxOf({ A: worksheet(rows, '<cols><col min="2" max="2" width="20.71"/></cols>') }))).toEqual({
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

  test("what cannot be kept is listed", () => {
    const sheet = worksheet(
      '<row hidden="1"><c s="4"><v>1</v></c></row>',
      "",
      '<mergeCell ref="A1:A2"/><dataValidation/>',
    );
    const parts = xlsxParts(
      { A: sheet, "hidden B": sheet },
      { workbook: '<definedName name="rate">A!A1</definedName>' },
    );
    expect(opened(zipSync({ ...parts, "xl/comments1.xml": strToU8("<a/>") })).lost).toEqual([
      "some fonts, colours and borders",
      "cells merged over several rows",
      "the hiding of rows and columns",
      "the hiding of sheets",
      "defined names, which formulas may need",
      "comments and notes",
      "data validation",
    ]);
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
  ["=LET(p, SUM(A1, A2), q, A3, p*q)", "_xlfn.LET(_xlpm.p, SUM(A1, A2), _xlpm.q, A3, _xlpm.p*_xlpm.q)"],
])("%s is stored as %s", (shown, stored) => {
  expect([toStored(shown), fromStored(stored)]).toEqual([stored, shown]);
});

test("a copied formula moves only what is not anchored", () => {
  const moved = shiftFormula(`=LOG10(Z1)+$A1+A$1+SUM(B:B,2:$3,Q1!C1:C2)+1.5&"A1"`, { rows: 2, columns: 1 });
  expect(moved).toBe(`=LOG10(AA3)+$A3+B$1+SUM(C:C,4:$3,Q1!D3:D4)+1.5&"A1"`);
});
