// Reading a table from a file's bytes: does the cost grow in step with the rows, and does a page stay responsive?
import type { Cell, Grid } from "../../src/cells/cell";
import type { Work } from "../../src/engine/numerics/work";
import { writeCsv } from "../../src/files/csv";
import { readGrids } from "../../src/files/read-file";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import { drive } from "../../src/jobs/drive";
import { readTables } from "../../src/tables/read-tables";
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
const dayOf = (number: number) => new Date(Date.UTC(2025, 0, 1 + number)).toISOString().slice(0, 10);
const reservations = (count: number) =>
  [["Reservation", "Arrival", "Nights", "Room type", "Rate", "Status"] as Cell[]].concat(
    Array.from({ length: count }, (_, row) => [
      row,
      dayOf(row % 730),
      1 + (row % 3),
      `Room type ${row % 11}`,
      100 + (row % 97),
      row % 13 ? "In" : "Cancelled",
    ]),
  );
const asXlsx = (rows: Cell[][]) => writeXlsx([{ name: "Table", rows }]);

function* read(grids: Grid[]): Work<unknown> {
  return yield* readTables(
    grids,
    { columns: new Map(), filters: [], settings: { countBy: "night" } },
    { aim: "to read" },
  );
}

async function measure(bytes: Uint8Array) {
  const before = liveBytes();
  const start = performance.now();
  let [lastTurn, longestPause] = [start, 0];
  const noteTurn = () => {
    longestPause = Math.max(longestPause, performance.now() - lastTurn);
    lastTurn = performance.now();
  };
  const timer = setInterval(noteTurn, 1);
  const result = await drive(read(await readGrids(bytes)));
  clearInterval(timer);
  noteTurn();
  return { time: lastTurn - start, longestPause, kept: liveBytes() - before, result };
}

export async function run(): Promise<void> {
  heading("Tables, from a file's bytes to the engine's input");
  const cases = [
    ["Products, CSV", 365_000, (count: number) => writeCsv(products(count))],
    ["Products, xlsx", 365_000, (count: number) => asXlsx(products(count))],
    ["History, CSV", 2_000_000, (count: number) => writeCsv(history(count))],
    ["Reservations, CSV", 1_000_000, (count: number) => writeCsv(reservations(count))],
  ] as const;
  for (const [name, count, file] of cases) {
    const measured = async (rows: number) => ({ ...(await measure(await file(rows))), result: undefined });
    // The first run warms up.
    await measured(count / 10);
    const [small, large] = [await measured(count / 10), await measured(count)];
    report(
      `${name}, ${count.toLocaleString("en-US")} rows`,
      `${formatTime(large.time)}, ${formatBytes(large.kept)} kept`,
    );
    const [time, memory] = [large.time / small.time, large.kept / small.kept].map(formatRatio);
    report("  against a tenth of the rows", `${time} times the time, ${memory} times the memory`, "about 10");
    report("  longest pause", formatTime(large.longestPause));
  }
}
