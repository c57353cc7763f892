import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { labelOf } from "../../src/cells/cell";
import { styled } from "../../src/cells/layout";
import { finish } from "../../src/engine/numerics/work";
import { parseCsv, writeCsv } from "../../src/files/csv";
import { openWorkbook, readGrids } from "../../src/files/read-file";
import { _, date, error, HEADER, historyRowsOf, productsOf } from "../tables/support";
import { csvOf, refusalOf, tableIn, utf8 } from "./support";

const rowsOf = (text: string) => finish(parseCsv(text)).rows;
const productsIn = async (text: string) => productsOf(await tableIn(utf8(text)));

describe("reading", () => {
  const TEXT = "Product;Price;Valuation\nCafé “Œuvre”;€ 5;2";

  test.each<[string, Uint8Array]>([
    ["UTF-8", utf8(TEXT)],
    ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
    ["UTF-16, high byte first", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["the same without a mark", Buffer.from(TEXT, "utf16le").swap16()],
    ["Windows-1252", Buffer.from("Product;Price;Valuation\nCaf\xe9 \x93\x8cuvre\x94;\x80\xa05;2\r\n\x1a", "latin1")],
  ])("%s", async (_, bytes) => expect(productsOf(await tableIn(bytes))).toEqual([["Café “Œuvre”", 5, 2]]));

  const WINDOWS: Record<string, string> = { "€": "\x80", "’": "\x92", "–": "\x96" };
  const ENCODERS: Record<string, (text: string) => Uint8Array> = {
    "UTF-8": utf8,
    "Windows-1252": (text) =>
      Buffer.from(
        text.replace(/[€’–]/g, (sign) => WINDOWS[sign]),
        "latin1",
      ),
    "UTF-16": (text) => Buffer.from(text, "utf16le"),
  };

  test.each(Object.entries(ENCODERS))("%s with one sign beyond ASCII, early or late", async (_, encode) => {
    for (const name of ["Café", "Größe", "£5 room", "5 €", "King’s", "A – B"]) {
      for (const before of [0, 3000]) {
        const [{ rows }] = await readGrids(encode(`Price,Product\n${"1,Room\n".repeat(before)}2,${name}`));
        expect(rows.at(-1)).toEqual([2, name]);
      }
    }
  });

  test("Windows-1252 that passes for UTF-8 until its last row", async () => {
    const [{ rows }] = await readGrids(Buffer.from(`CAF\xc9\x94\n${"Room\n".repeat(3000)}Caf\xe9`, "latin1"));
    expect([rows[0], rows.at(-1)]).toEqual([["CAFÉ”"], ["Café"]]);
  });

  test("mixed line ends, quotes and spaces", () => {
    expect(rowsOf('a,b\r\n"x ""1""", "y,\r\nz"\r5" bed,\r\r\nc,d')).toEqual([
      ["a", "b"],
      ['x "1"', "y,\nz"],
      ['5" bed', _],
      ["c", "d"],
    ]);
  });

  test("a field becomes a number only where that loses nothing", () => {
    expect(rowsOf('12;-0.5;007;1.10;1e3;1.234;12345678901234567890;#N/A;="08";=1+1')).toEqual([
      [12, -0.5, "007", "1.10", "1e3", "1.234", "12345678901234567890", error("#N/A"), "08", "=1+1"],
    ]);
  });

  test("rows that straddle the pieces of a long file stay whole", () => {
    const rows = Array.from({ length: 9000 }, (_, row) => [row, `a "${row}",\nb`, "c"]);
    expect(rowsOf(csvOf(rows))).toEqual(rows);
  });

  test.each(["\r\n", "\r\r\n"])("and so does the line end %j, wherever it falls", (lineEnd) => {
    for (const first of ["a", "aa", "aaa", "aaaa"]) {
      expect(rowsOf(first + `${lineEnd}b`.repeat(12_000))).toHaveLength(12_001);
    }
  });

  test.each([
    ["Product,Price,Valuation\nA,2.108,5.481\nB,100,4.488", [2.108, 100]],
    ['Product,Price,Valuation\nA,"1,234",5.5', [1234]],
    ["Product;Price;Valuation\nA;1.234;5,5", [1234]],
    ["Product;Price;Valuation\nA;1,234;5,5\nB;2,5;1,5", [1.234, 2.5]],
    ["Product,Price,Valuation\nA,12.500,11.000", [12.5]],
    ["Product\tPrice\tValuation\nA\t12.500\t9,5", [12_500]],
    ["Product\tPrice\tValuation\nA\t1.258\t1.301", [1.258]],
    ["Product,Price,Valuation\nA,70,35\nB,80,33\nWeighted average,74,34", [70, 80]],
    ["Product,Price,Valuation\nA,70,35\nB,80,33\nTotal / Average,75,34", [70, 80]],
    ["Product;Price;Valuation\nA;70;35\nB;80;33\nDurchschnitt;75;34", [70, 80]],
    ["Product,Price,Valuation\nA,100,35\nB,150,33\nAll inclusive,250,140", [100, 150, 250]],
    ["Product;Price;Valuation\nA;100;-3,5\nB;150;1,25\nAll rooms;250;-2,25", [100, 150]],
    ["Product,Price,Valuation\nA,5,4,a note,1.08", [5]],
  ])("%j has the prices %j", async (text, prices) =>
    expect((await productsIn(text)).map(([, price]) => price)).toEqual(prices),
  );

  test.each([
    ['Product,Price,Valuation\nA,"1,234",5', "ambiguousNumber", "B2"],
    ["sep=;\nProduct;Price;Valuation\nA;1.234;5", "ambiguousNumber", "B2"],
    ["Product\tPrice\tValuation\nA\t12.500\t11.000", "ambiguousNumber", "B2"],
    ["Product,Price,Valuation,Cost\nA,74,35,10%", "mixedUnits", "D2"],
    ["Product,Price,Valuation\nA,1,299,240", "splitCell", "D2"],
    ["Product,Price,Valuation,View\nA,1,299,240,sea", "splitCell", "E2"],
    ["Product,Price,Valuation,Note\nA,5,4,\nB,1,299,240,", "splitCell", "E3"],
    ['Product,Price,Valuation\nA,1,2\n"B,1,2\nC,1,2', "badQuotes", "row 3"],
    ['Product,Price,Valuation\n"A" plus,1,2\n"B",1,2', "badQuotes", "row 2"],
  ])("%j is refused as %s", async (text, code, place) =>
    expect(await refusalOf(productsIn(text))).toMatchObject({ code, place }),
  );

  test("in a file of commas, a comma in a count parts thousands", async () => {
    const table = await tableIn(utf8('Occasion,Product,Price,Sold\nMon,A,70,"1,200"\nMon,B,90,180'));
    expect(historyRowsOf(table).map((row) => row[3])).toEqual([1200, 180]);
  });

  test.each<[number[], string]>([
    [[], "empty"],
    [[0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0], "neither CSV nor xlsx"],
    [[0xd0, 0xcf, 0x11, 0xe0, 0xa1], "password"],
    [[0xef, 0xbb, 0xbf, 0xe9], "UTF-8"],
    [[0xef, 0xbb, 0xbf, 0xe9, 0x2c, 0x31], "UTF-8"],
  ])("the bytes %j are no table", async (bytes, cause) => {
    expect((await refusalOf(readGrids(Uint8Array.from(bytes)))).problem).toContain(cause);
  });

  test("as a sheet, its amounts are numbers and its names are as they were", async () => {
    const text = "Product;Price;Valuation\n1,10;1.299;240,5\n007;call us;-3 €";
    expect((await openWorkbook(utf8(text), "rates: May")).sheets).toMatchObject([
      {
        name: "rates  May",
        rows: [HEADER, ["1,10", 1299, 240.5], ["007", "call us", { value: -3, format: '"€"#,##0.00' }]],
      },
    ]);
  });
});

describe("writing", () => {
  const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString();

  test("values go out as Excel reads them", () => {
    const row = ['a "b", c', -1.5, true, _, date(45658, "2025-01-01"), error("#N/A"), styled(2, { formula: "=1+1" })];
    expect(textOf(writeCsv([row, ["é"]]))).toBe('\ufeff"a ""b"", c",-1.5,TRUE,,2025-01-01,#N/A,2\r\né\r\n');
  });

  test("no text runs as a formula", () => {
    const names = ["=1+1", "+A1", "-A1", "@x", " =1", "\t=1", "=1\n2", "a;=1"];
    expect(textOf(writeCsv([names]))).toBe(`\ufeff"'=1+1","'+A1","'-A1","'@x","' =1","'\t=1","'=1\n2","a;=1"\r\n`);
  });

  test("any name comes back", async () => {
    const name = fc.oneof(
      fc.string(),
      fc.string({ unit: "grapheme" }),
      fc.constantFrom("'=1", '="x"', "007", "__proto__", "1.50"),
    );
    const property = fc.asyncProperty(name, async (text) => {
      const [{ rows }] = await readGrids(writeCsv([HEADER, [text, 2, 1]]));
      expect(rows[1].map(labelOf)).toEqual([labelOf(text), "2", "1"]);
    });
    await fc.assert(property, { seed: 21, numRuns: 500 });
  });
});
