import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { constants, deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { finish } from "../../src/engine/numerics/work";
import { readGrids } from "../../src/files/read-file";
import { findTable } from "../../src/tables/find-table";
import { countSlicesInSteps } from "../support/counted-slices";
import { temporaryFolder } from "../support/temporary-folder";
import { faultOf, gridOf, HEADER } from "../tables/support";
import { csvOf, refusalOf, sheetOf, utf8, worksheet, xlsxOf, xlsxOfDeflated } from "./support";

const MEGABYTE = 1024 * 1024;
/** The cap on time catches only a hang: a busy machine must not fail the test. */
const CAPS = { heapMegabytes: 256, processMegabytes: 400, milliseconds: 45_000 };

async function readCapped(bytes: Uint8Array, way = "read"): Promise<string> {
  const path = join(temporaryFolder(), "file");
  writeFileSync(path, bytes);
  const options = [
    `--max-old-space-size=${CAPS.heapMegabytes}`,
    "--import",
    "tsx",
    resolve("test/files/read-capped.ts"),
  ];
  const { stdout } = await promisify(execFile)(process.execPath, [...options, path, way], {
    timeout: CAPS.milliseconds,
  });
  const { outcome, megabytes } = JSON.parse(stdout);
  expect(megabytes).toBeLessThan(CAPS.processMegabytes);
  return outcome;
}

/** A workbook whose sheet unpacks to three gigabytes of empty rows, and which gives `claimed` as their size. */
function bomb(claimed: number): Uint8Array {
  const piece = deflateRawSync("<row/>".repeat(MEGABYTE), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array(512).fill(piece), deflateRawSync("")]);
  return xlsxOfDeflated(packed, claimed);
}

const repeated = (count: number, xml: (number: number) => string) =>
  Array.from({ length: count }, (_, index) => xml(index + 1)).join("");
const oneSheet = (...xml: Parameters<typeof worksheet>) => xlsxOf({ A: worksheet(...xml) });

test.each<[string, () => Uint8Array, string]>([
  ["an xlsx that unpacks to 3 GB", () => bomb(3072 * MEGABYTE), "The limit is 200 MB in a file, unpacked"],
  ["one that says it is small", () => bomb(1000), "unpacks to more than it says"],
  ["one that says it is just within the limit", () => bomb(199 * MEGABYTE), "The limit is 2,000,000 rows"],
  ["one with a row far down", () => oneSheet('<row r="4000000000"><c><v>1</v></c></row>'), "2,000,000 rows"],
  ["one with a cell far out", () => oneSheet('<row><c r="ZZZZZZZ1"><v>1</v></c></row>'), "16,384 columns"],
  [
    "one with each row as wide as can be",
    () => oneSheet(repeated(90_000, (row) => `<row><c r="XFD${row}"><v>1</v></c></row>`)),
    "blank cells",
  ],
  ["one nested without end", () => oneSheet("<a>".repeat(1e6)), "damaged"],
  [
    "one with an endless text",
    () => oneSheet(`<row><c t="str"><v>${"x".repeat(20 * MEGABYTE)}</v></c></row>`),
    "damaged",
  ],
  [
    "a CSV file of 2.1 million rows",
    () => utf8(`${HEADER}\n${'"King",299,240\n'.repeat(2_100_000)}`),
    "2,000,000 rows",
  ],
  ["one that is one endless row", () => utf8(",".repeat(30 * MEGABYTE)), "longer than any row"],
])("%s is refused within the caps", async (_, file, message) => {
  expect(await readCapped(file())).toContain(message);
});

test("a small table is read from a sheet that claims all rows and columns, and uses its last cell", async () => {
  const sheet = sheetOf([HEADER, ["King", 2, 1]])
    .replace("<sheetData>", '<dimension ref="A1:XFD1048576"/><cols><col min="1" max="9999999999" width="9"/></cols>$&')
    .replace("</sheetData>", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>$&');
  expect(await readCapped(xlsxOf({ A: sheet }))).toBe("1 rows");
  expect(await readCapped(xlsxOf({ A: sheet }), "open")).toBe("1 sheets");
});

test("entities that a file declares are not expanded", async () => {
  const sheet = `<!DOCTYPE w [<!ENTITY a "aaaa">]>${worksheet('<row><c t="str"><v>&a;</v></c></row>')}`;
  expect((await readGrids(xlsxOf({ A: sheet })))[0].rows).toEqual([["&a;"]]);
});

test("a file of more than 200 MB is refused unread", async () => {
  expect((await refusalOf(readGrids(new Uint8Array(200 * MEGABYTE + 1)))).problem).toContain("200 MB");
});

test("a table is refused at its first row past 2 million", () => {
  const rows = [HEADER].concat(Array(2_000_001).fill([1, 2, 1]));
  expect(faultOf(() => finish(findTable(gridOf(rows))))).toMatchObject({ code: "limit", place: "Rooms!A2000002" });
});

test.each([
  ["CSV", (rows: number[][]) => utf8(csvOf(rows))],
  ["xlsx", (rows: number[][]) => xlsxOf({ A: sheetOf(rows) })],
])("reading a long %s file tells its progress, and can be cancelled part-way", async (_, save) => {
  const bytes = save(Array.from({ length: 200_000 }, (_, row) => [row, row / 4]));
  countSlicesInSteps();
  const controller = new AbortController();
  const fractions: number[] = [];
  function onProgress({ fraction }: { fraction: number }) {
    fractions.push(fraction);
    if (fraction > 0.01) controller.abort("cancelled");
  }
  await expect(readGrids(bytes, { signal: controller.signal, onProgress })).rejects.toBe("cancelled");
  expect(fractions.filter((fraction) => fraction > 0.01)).toHaveLength(1);
});
