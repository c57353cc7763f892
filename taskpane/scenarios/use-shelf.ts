import { useCallback, useEffect, useRef, useState } from "react";
import type { Workbook } from "../../src/workbook/workbook";
import { noticeOf } from "../state/desk";
import { readShelf, type Shelf } from "./shelf";

/** Typing and pasting come in bursts, and one reading serves them all. */
const QUIET_MILLISECONDS = 300;

export interface ShelfState {
  /** Absent until the first reading is in. */
  readonly shelf?: Shelf;
  /** Why the latest reading failed. */
  readonly failure?: string;
}

/** The workbook's scenarios, kept up with its changes, and the way to read them again at once. */
export function useShelf(workbook: Workbook): [ShelfState, () => Promise<void>] {
  const [state, setState] = useState<ShelfState>({});
  const latest = useRef(0);

  const refresh = useCallback(async () => {
    const reading = ++latest.current;
    const next = await readShelf(workbook).then(
      (shelf) => ({ shelf, failure: undefined }),
      (error: unknown) => ({ failure: noticeOf(error).text }),
    );
    if (reading === latest.current) setState((before) => ({ ...before, ...next }));
  }, [workbook]);

  useEffect(() => {
    let timer = setTimeout(refresh, 0);
    const stop = workbook.subscribe((event) => {
      if (event !== "change") return;
      clearTimeout(timer);
      timer = setTimeout(refresh, QUIET_MILLISECONDS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [workbook, refresh]);

  return [state, refresh];
}
