// Reading a table from a file's bytes: does the cost grow in step with the rows, and does a page stay responsive?
import type { Work } from "../../src/engine/numerics/work";
import { writeCsv } from "../../src/files/csv-writer";
import { readGrids } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx-writer";
import type { Cell } from "../../src/cells/cell";
import { findTableAmong } from "../../src/tables/find-table";
import { readHistory } from "../../src/tables/read-history";
import { readMarkets } from "../../src/tables/read-markets";
import { formatRatio, formatTime, heading, report } from "./measure";
import { formatBytes, liveBytes } from "./memory";

function rowsOf(header: string[], count: number, last: (row: number) => number): Cell[][] {
  const row = (_: unknown, index: number) => [
    `No. ${Math.floor(index / 10)}`,
    `Room type ${index % 10}`,
    200 + (index % 997) / 4,
    last(index),
  ];
  return [header as Cell[]].concat(Array.from({ length: count }, row));
}

const products = (count: number) =>
  rowsOf(["Market", "Product", "Price", "Valuation"], count, (row) => 150 + (row % 89) / 2);
const history = (count: number) =>
  rowsOf(["Occasion", "Product", "Price", "Sold"], count, (row) => Number(row % 10 === 3));
const asXlsx = (rows: Cell[][]) => writeXlsx([{ name: "Table", rows }]);

function* read(bytes: Uint8Array): Work<unknown> {
  const table = yield* findTableAmong(yield* readGrids(bytes));
  return [table, table.kind === "history" ? yield* readHistory(table) : yield* readMarkets(table)];
}

function measure(bytes: Uint8Array) {
  const [work, before] = [read(bytes), liveBytes()];
  let [time, longestStep] = [0, 0];
  for (;;) {
    const start = performance.now();
    const step = work.next();
    const took = performance.now() - start;
    [time, longestStep] = [time + took, Math.max(longestStep, took)];
    if (step.done) return { time, longestStep, kept: liveBytes() - before, result: step.value };
  }
}

export async function run(): Promise<void> {
  heading("Tables, from a file's bytes to the engine's input");
  const cases = [
    ["Products, CSV", 365_000, (count: number) => writeCsv(products(count))],
    ["Products, xlsx", 365_000, (count: number) => asXlsx(products(count))],
    ["History, CSV", 2_000_000, (count: number) => writeCsv(history(count))],
  ] as const;
  for (const [name, count, file] of cases) {
    const [, small, large] = [count / 10, count / 10, count].map((rows) => ({
      ...measure(file(rows)),
      result: undefined,
    }));
    report(
      `${name}, ${count.toLocaleString("en-US")} rows`,
      `${formatTime(large.time)}, ${formatBytes(large.kept)} kept`,
    );
    const [time, memory] = [large.time / small.time, large.kept / small.kept].map(formatRatio);
    report("  against a tenth of the rows", `${time} times the time, ${memory} times the memory`, "about 10");
    report("  longest step", formatTime(large.longestStep));
  }
}
