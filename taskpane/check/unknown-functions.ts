// Excel sometimes loses an add-in's functions while its pane still works. Only their cells tell of it.
import { createStore, type StoreApi } from "zustand/vanilla";
import { FORMULA_CHECKS } from "./formula-checks";

export const UNKNOWN_FUNCTIONS =
  "Excel has not registered OPQ's functions, so their cells show #NAME?. Planning in the pane still works. " +
  "Restart Excel, and if that does not help, clear Office's cache.";

export interface FunctionWatch {
  readonly store: StoreApi<{ readonly areUnknown: boolean; readonly isDismissed: boolean }>;
  /** Takes the functions that some cells call, each with whether Excel knew it. */
  readonly onCalls: (calls: ReadonlyMap<string, boolean>) => void;
}

export function watchFunctions(): FunctionWatch {
  const store = createStore(() => ({ areUnknown: false, isDismissed: false }));
  function onCalls(calls: ReadonlyMap<string, boolean>): void {
    // A misspelt function gives #NAME? in any Excel.
    const known = FORMULA_CHECKS.flatMap(({ name }) => calls.get(name) ?? []);
    if (known.length > 0) store.setState({ areUnknown: !known.includes(true) });
  }
  return { store, onCalls };
}
