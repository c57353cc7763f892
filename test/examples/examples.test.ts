import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { openWorkbook } from "../../src/files/read-file";
import { addressOf, onSheet } from "../../src/cells/address";
import { asStyled, type SheetLayout } from "../../src/cells/layout";
import { recalculate } from "../support/headless-grid";
import { LIBREOFFICE } from "../support/libreoffice";
import { beside, valuesOf } from "../support/sheets";
import { temporaryFolder } from "../support/temporary-folder";
import { CALLS_SHEET } from "./calls-apart";
import { TABLES } from "./files";

/** A workbook that is dropped into the folder becomes a test. */
const WORKBOOKS = readdirSync("examples").filter((name) => name.endsWith(".xlsx"));
/** A best price sits on a flat peak, where computers that round differently stop at slightly different places. */
const TOLERANCE = 1e-6;

async function open(name: string) {
  return (await openWorkbook(readFileSync(join("examples", name)), name)).sheets;
}

/** A sheet with its formulas and inputs only, so that no cached value can pass for a result. */
function withoutResults(sheet: SheetLayout): SheetLayout {
  const rows = sheet.rows.map((row) => row.map(asStyled));
  rows.forEach((cells, row) =>
    cells.forEach(({ formula, spill = { rows: 1, columns: 1 } }, column) => {
      if (!formula) return;
      for (const line of rows.slice(row, row + spill.rows)) {
        for (let at = column; at < column + spill.columns; at++) line[at] = { ...line[at], value: null };
      }
    }),
  );
  return { ...sheet, rows };
}

function differences(saved: SheetLayout, fresh: SheetLayout): string[] {
  const [before, after] = [valuesOf(saved), valuesOf(fresh)];
  const found: string[] = [];
  for (let row = 0; row < Math.max(before.length, after.length); row++) {
    for (let column = 0; column < Math.max(before[row]?.length ?? 0, after[row]?.length ?? 0); column++) {
      const [was, is] = [before, after].map((rows) => rows[row]?.[column] ?? "");
      const isNear =
        typeof was === "number" &&
        typeof is === "number" &&
        Math.abs(was - is) <= TOLERANCE * Math.max(1, Math.abs(was));
      if (isNear || (was === is && typeof was !== "object")) continue;
      found.push(
        `${onSheet(saved.name, addressOf({ row, column }))} holds ${JSON.stringify(was)}, and gives ${JSON.stringify(is)}`,
      );
    }
  }
  return found;
}

test.each(WORKBOOKS)("every cell of %s recalculates to its cached value", async (name) => {
  const saved = await open(name);
  const bare = saved.map(withoutResults);
  expect(differences(saved[0], bare[0]).length).toBeGreaterThan(50);
  const fresh = await recalculate(bare);
  expect(saved.flatMap((sheet, at) => differences(sheet, fresh[at]))).toEqual([]);
});

test.each(WORKBOOKS)("%s stores its OPQ formulas as Excel does", (name) => {
  const parts = Object.values(unzipSync(readFileSync(join("examples", name)))).map((part) => strFromU8(part));
  const cells = parts.join("").match(/<c [^>]*><f[^>]*>[^<]*OPQ[._][^<]*<\/f>(<v>)?/g) ?? [];
  expect(cells.length).toBeGreaterThan(5);
  for (const cell of cells) expect(cell).toMatch(/cm="1"><f t="array" ref="[^"]+">[^<]*_xldudf_OPQ_[A-Z]+\(.*<v>$/);
});

test("the hotel's headline cells hold the reference figures", async () => {
  const [model, results, comparison] = (await open("hotel.xlsx")).map(valuesOf);
  const revenues = [201.0505, 207.1518].map((revenue) => expect.closeTo(revenue, 4));
  expect(beside(model, "Revenue per shopper").slice(0, 2)).toEqual(revenues);
  expect(beside(model, "Best price for this pool")[1]).toBe(300);
  expect(beside(results, "Revenue").slice(0, 2)).toEqual(revenues);
  expect(beside(comparison, "Revenue").slice(0, 2)).toEqual(revenues);
});

test("the car counter's headline cells hold the reference figures", async () => {
  const [model] = (await open("car-counter.xlsx")).map(valuesOf);
  expect(beside(model, "Revenue per shopper").slice(0, 2)).toEqual([24.847, 25.511].map((it) => expect.closeTo(it, 3)));
  expect(beside(model, "Best price for this pool")[1]).toBeCloseTo(38.71, 2);
});

const [ALL, BEST, NRV] = [5, 8, 11];

test.each([
  ["Example 4.1", ALL, [1, 1, 1], 3, 2.98879],
  ["Example 4.2", ALL, [1, 1, 1], 1.80089, 1.13354],
  ["Example 4.2", BEST, [0, 1, 1], 1.99057, 1.14581],
  ["Figure", BEST, [1, 0, 1], 1.8668, 1.03161],
  ["Example 4.6", BEST, [1, 1], 1, 0.66667],
  ["Example 4.7", ALL, [1, 1], 1.12187, 0.33665],
  ["Example 4.7", BEST, undefined, 1.56714, 0.56714],
  ["Example 4.8", BEST, [0, 1, 1], 1.84901, 1.04886],
  ["Example 4.8", NRV, [1, 1, 1], undefined, 1.02996],
])("the paper's workbook holds the paper's answer: %s, column %i", async (name, column, flags, price, revenue) => {
  const rows = valuesOf((await open("paper-examples.xlsx"))[0]).filter(([market]) => market === name);
  if (flags) expect(rows.map((row) => row[column])).toEqual(flags);
  if (price) expect(rows[0][column + 1]).toBeCloseTo(price, 4);
  expect(rows[0][column + 2]).toBeCloseTo(revenue, 5);
});

test.each(Object.entries(TABLES))("%s is what `npm run examples` makes", (name, make) => {
  const lines = (bytes: Uint8Array) => new TextDecoder().decode(bytes).split(/\r?\n/);
  expect(lines(readFileSync(join("examples", name)))).toEqual(lines(make()));
});

test.skipIf(!LIBREOFFICE)(
  "LibreOffice opens each workbook, and shows the values on every sheet that people read",
  () => {
    const folder = temporaryFolder();
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const everySheetAsShown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1";
    const files = WORKBOOKS.map((name) => join("examples", name));
    execFileSync(LIBREOFFICE ?? "", [
      profile,
      "--headless",
      "--convert-to",
      everySheetAsShown,
      "--outdir",
      folder,
      ...files,
    ]);

    const shown = (name: string) => readFileSync(join(folder, name), "utf8");
    expect(shown("hotel-Hotel.csv")).toContain("Revenue per shopper,201.05,207.15,+3.0%,+6.10");
    expect(shown("hotel-OPQ comparison.csv")).toContain("Revenue,201.05,207.15,");
    expect(shown("car-counter-Car counter.csv")).toContain("Revenue per shopper,24.85,25.51,+2.7%,+0.66");
    expect(shown("paper-examples-Paper examples.csv")).toContain("1.99057,1.14581");
    for (const name of readdirSync(folder).filter((file) => file.endsWith(".csv") && !file.includes(CALLS_SHEET))) {
      expect(shown(name), name).not.toMatch(/#(NAME|VALUE|REF|N\/A|#)|Err:/);
    }
  },
);
