import type { Area, Transfer } from "../workbook";
import { isOversize } from "./batch";

/** About 2 MB with types and formats, unless the cells hold long text. */
export const CELLS_PER_CHUNK = 50_000;

/** Visits an area in bands of whole rows, from the top. A band that Excel finds too large is tried again at half. */
export async function inChunks(
  area: Area,
  visit: (chunk: Area) => Promise<void>,
  { signal, onProgress }: Transfer = {},
): Promise<void> {
  let height = Math.floor(CELLS_PER_CHUNK / area.columns);
  let done = 0;
  while (done < area.rows && area.columns > 0) {
    signal?.throwIfAborted();
    const rows = Math.min(height, area.rows - done);
    try {
      await visit({ ...area, row: area.row + done, rows });
    } catch (error) {
      if (rows === 1 || !isOversize(error)) throw error;
      height = Math.ceil(rows / 2);
      continue;
    }
    done += rows;
    onProgress?.(done / area.rows);
  }
}
