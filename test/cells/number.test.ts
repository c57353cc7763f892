import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { checkAmount, isWord, numberReader, readNumber } from "../../src/cells/number";
import { date, error, faultOf } from "../tables/support";

const readAll = (cells: Cell[]) => {
  const read = numberReader(cells, (index) => `prices, row ${index + 1}`);
  return cells.map((_, index) => read(index));
};

describe("one cell", () => {
  test.each<[Cell, number | null]>([
    [12.5, 12.5],
    [null, null],
    [" \u00a0\u200b", null],
    ["007", 7],
    [" 299 ", 299],
    ["'299", 299],
    ["$1,299.50", 1299.5],
    ["US$ 1,234,567", 1234567],
    ["1.299,50 €", 1299.5],
    ["1\u00a0299,5\u00a0€", 1299.5],
    ["1\u202f299", 1299],
    ["CHF 1’299.50", 1299.5],
    ["₹1,23,456", 123456],
    ["299 kr.", 299],
    ["eur 74,9", 74.9],
    ["299,-", 299],
    ["$ -", 0],
    ["-$40", -40],
    ["$-40", -40],
    ["($40.50)", -40.5],
    ["40-", -40],
    ["−3,5", -3.5],
    ["+.5", 0.5],
    ["12.", 12],
    ["8.2%", 0.082],
    ["12,5 %", 0.125],
    ["0,125", 0.125],
    ["1234,567", 1234.567],
    ["2.108", 2.108],
    ["1.5E+3", 1500],
    ["１２．５", 12.5],
    ["٢٩٩", 299],
    [{ kind: "formatted", value: 7, format: "000", text: "007" }, 7],
  ])("%j is %j", (cell, value) => expect(readNumber(cell, "B2")).toBe(value));

  test.each<Cell>([
    ...["call us", "12O", "1,2,3", "1.2.3", "12,34.5", "1 2", "10²", "0x10", "Infinity", "NaN", "1e999", "-", "--5"],
    ...["(5", "5 rooms", "3/4", "2025-03-01", "100-120", "$", "1.5k"],
    ...[true, NaN, Infinity, date(45000, "2023-03-15")],
  ])("%j is refused", (cell) => {
    expect(faultOf(() => readNumber(cell, "B2"))).toMatchObject({ code: "notANumber", place: "B2" });
  });

  test("an error never becomes 0", () => {
    expect(faultOf(() => readNumber(error("#N/A"), "B2")).problem).toBe("The cell holds the error #N/A.");
  });

  test("a long text is quoted in one short line", () => {
    expect(faultOf(() => readNumber("ab\n".repeat(9999), "B2")).problem).toMatch(/^'(ab ){13}a…' is not a number\.$/);
  });

  test("a word is text that is no number", () => {
    expect(["Price ($)", "$5", " ", 5].map(isWord)).toEqual([true, false, false, false]);
  });

  test("amounts have a limit and a sign", () => {
    expect(checkAmount(-5, "C2", { signed: true })).toBe(-5);
    expect(faultOf(() => checkAmount(-5, "C2")).code).toBe("negative");
    expect(faultOf(() => checkAmount(-2e15, "C2", { signed: true })).code).toBe("tooLarge");
  });
});

describe("cells read together", () => {
  test.each<[Cell[], number[]]>([
    [
      ["1,234", "99.5"],
      [1234, 99.5],
    ],
    [
      ["1,234", "99,5"],
      [1.234, 99.5],
    ],
    [
      ["1.234", "99,5"],
      [1234, 99.5],
    ],
    [
      ["1,234", "1,000,000"],
      [1234, 1e6],
    ],
    [
      ["240.425", "188"],
      [240.425, 188],
    ],
    [
      ["1.5", "2,5"],
      [1.5, 2.5],
    ],
  ])("%j is %j", (cells, values) => expect(readAll(cells)).toEqual(values));

  test.each<[Cell[]]>([
    [["1,234", "299"]],
    [["1,234", 99.5]],
    [["1.234", "1.5", "2,5"]],
    [["1.099", "899"]],
    [["1.234 €"]],
    [["12.500", "13.999"]],
  ])("nothing settles %j", (cells) =>
    expect(faultOf(() => readAll(cells))).toMatchObject({ code: "ambiguousNumber", place: "prices, row 1" }),
  );

  test("the message gives both readings", () => {
    expect(faultOf(() => readAll(["1,234"])).problem).toContain("'1,234' could be 1234 or 1.234");
  });

  test("two currencies are refused, and two spellings of one are not", () => {
    expect(readAll(["$5", "USD 6", "7"])).toEqual([5, 6, 7]);
    expect(faultOf(() => readAll(["$5", "€6"]))).toMatchObject({ code: "mixedCurrencies", place: "prices, row 2" });
  });

  test("money as Intl writes it in many countries comes back", () => {
    const locale = fc.constantFrom("en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE", "pt-BR", "pl-PL", "nl-NL");
    const money = fc.record({ locale, currency: fc.constantFrom("USD", "EUR", "GBP", "CHF") });
    const property = fc.property(money, fc.integer({ min: -1e9, max: 1e9 }), ({ locale, currency }, cents) => {
      const options = { style: "currency", currency, currencyDisplay: "narrowSymbol" } as const;
      expect(readNumber((cents / 100).toLocaleString(locale, options), "B2")).toBe(cents / 100);
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});
