import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError } from "../../src/cells/input-error";
import { styled } from "../../src/cells/layout";
import { openWorkbook, readGrids } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import { readOrRefuse } from "../tables/support";
import { PRODUCT_VARIANTS } from "../tables/variants";
import { csvOf, settled, utf8 } from "./support";

const ROWS = PRODUCT_VARIANTS["settings beside"];
const block = { row: 0, column: 1, rows: 4, columns: 2 };
const XLSX = await writeXlsx([
  {
    name: "Rooms",
    rows: [...ROWS, [], [styled(1, { formula: "=OPQ.NRV(B2:B4)", span: 2, style: "note" })]],
    columnWidths: [12],
    frozenRows: 1,
    charts: [{ title: "", xTitle: "", yTitle: "", data: block, at: block }],
  },
]);

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...utf8('<>/="&;,.\n-09 ')));
const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { minLength: 1, maxLength: 3 });

function edited(bytes: Uint8Array, changes: [number, number][]): Uint8Array {
  const copy = bytes.slice();
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return copy;
}

/** Both ways to read a file, and the saving of what was opened. Gives the outcomes that were met. */
async function outcomesOf(files: fc.Arbitrary<Uint8Array>, seed: number): Promise<string[]> {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(files, async (bytes) => {
    outcomes.add(readOrRefuse(await settled(readGrids(bytes))));
    try {
      await writeXlsx((await openWorkbook(bytes, "File")).sheets);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
    }
  });
  await fc.assert(property, { seed, numRuns: 150 });
  return [...outcomes];
}

test("any bytes are refused clearly", async () => {
  const start = fc.constantFrom([], [0x50, 0x4b, 3, 4], [0xff, 0xfe], [0xef, 0xbb, 0xbf]);
  const files = fc.tuple(start, fc.array(byte, { size: "medium" })).map((parts) => Uint8Array.from(parts.flat()));
  expect(await outcomesOf(files, 41)).not.toContain("read");
});

test("a CSV file with a few bytes changed gives finite figures or a clear error", async () => {
  const files = edits.map((changes) => edited(utf8(csvOf(ROWS)), changes));
  expect(await outcomesOf(files, 42)).toEqual(expect.arrayContaining(["read", "notANumber"]));
});

test("so does an xlsx file", async () => {
  expect(
    await outcomesOf(
      edits.map((changes) => edited(XLSX, changes)),
      43,
    ),
  ).toEqual(expect.arrayContaining(["read", "unreadableFile"]));
});

test("and one whose XML was changed before it was packed", async () => {
  const parts = unzipSync(XLSX);
  const files = fc
    .tuple(fc.constantFrom(...Object.keys(parts)), edits)
    .map(([name, changes]) => zipSync({ ...parts, [name]: edited(parts[name], changes) }, { level: 0 }));
  expect(await outcomesOf(files, 44)).toEqual(expect.arrayContaining(["read", "unreadableFile"]));
});
