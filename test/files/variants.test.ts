import { describe, expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { historyRowsOf, productsOf } from "../tables/support";
import { HISTORY, HISTORY_VARIANTS, PRODUCT_VARIANTS, PRODUCTS } from "../tables/variants";
import { csvOf, sheetOf, tableIn, utf8, xlsxOf } from "./support";

/** As Excel saves a sheet: every row as wide as the widest. */
const padded = (rows: Cell[][]) => rows.map((row) => Array.from({ length: 9 }, (_, column) => row[column] ?? null));
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const FORMS: Record<string, (rows: Cell[][]) => Uint8Array> = {
  commas: (rows) => utf8(csvOf(padded(rows))),
  "semicolons, a mark and CRLF": (rows) => utf8(`\ufeff${csvOf(rows, ";", "\r\n")}`),
  "tabs in UTF-16": (rows) => utf16(`\ufeff${csvOf(rows, "\t", "\r\n")}`),
  "a sep= line and CR": (rows) => utf8(`sep=~\r${csvOf(rows, "~", "\r")}`),
  "xlsx among other sheets": (rows) =>
    xlsxOf({ Notes: sheetOf([["Read me"]]), Data: sheetOf(rows), "hidden copy": sheetOf(rows) }),
};

describe.each(Object.entries(FORMS))("%s", async (_, save) => {
  test.each(Object.entries(PRODUCT_VARIANTS))("products with %s", async (_, rows) => {
    expect(productsOf(await tableIn(save(rows)))).toEqual(PRODUCTS);
  });

  test.each(Object.entries(HISTORY_VARIANTS))("a history with %s", async (_, rows) => {
    expect(historyRowsOf(await tableIn(save(rows)))).toEqual(HISTORY);
  });
});
