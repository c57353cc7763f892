import type { Progress, Work } from "../../src/engine/numerics/work";
import { drive } from "../../src/jobs/drive";
import type { Transfer } from "../../src/workbook/workbook";

/** Few enough that a wide sheet ends its slice on time, and enough that the clock costs nothing. */
const ROWS_PER_CHUNK = 256;

function* rowChunks(count: number, visit: (row: number) => void): Work<void> {
  for (let row = 0; row < count; row++) {
    if (row % ROWS_PER_CHUNK === 0) yield { fraction: row / count };
    visit(row);
  }
}

/** Visits the rows from 0 up to `count` in slices, between which the page can respond and the user can cancel. */
export async function forEachRow(count: number, visit: (row: number) => void, transfer: Transfer = {}): Promise<void> {
  const onProgress = ({ fraction }: Progress): void => transfer.onProgress?.(fraction);
  await drive(rowChunks(count, visit), { signal: transfer.signal, onProgress });
  transfer.onProgress?.(1);
}
