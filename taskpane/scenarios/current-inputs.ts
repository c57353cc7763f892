// What a scenario would be saved from just now, to tell which of the saved ones are current.
import { useEffect, useState } from "react";
import { withTyped } from "../../src/pricing/previous-run";
import { inputsOf, singleMarket } from "../../src/pricing/run";
import type { LastLoad } from "../../src/sheets/last-load";
import type { ScenarioInputs } from "../../src/sheets/scenarios/scenario";
import type { Workbook } from "../../src/workbook/workbook";
import { FieldError } from "../state/fields";
import { EMPTY_FORM, type Form, runOf } from "../state/form";
import { readLoadSheet } from "../state/own-sheets";
import type { Source } from "../state/source";
import { QUIET_MILLISECONDS } from "./scenario-list";

/** A field at fault is left for `solve` to report, so here it counts as not typed. */
export function currentInputs(source: Source | undefined, form: Form, last?: LastLoad): ScenarioInputs | undefined {
  if (source?.kind !== "markets") return undefined;
  const under = (typed: Form): ScenarioInputs => {
    const run = runOf(source, typed);
    const single = singleMarket(run);
    if (single) return inputsOf(run, single);
    return last ? withTyped(run, last.rows) : run;
  };
  try {
    return under(form);
  } catch (error) {
    if (error instanceof FieldError) return under(EMPTY_FORM);
    throw error;
  }
}

/** A table's load sheet, kept up with what is typed on it. One that is at fault is left for `solve` to report too. */
export function useLastLoad(workbook: Workbook, source: Source | undefined): LastLoad | undefined {
  const [read, setRead] = useState<{ sheetId: string; last?: LastLoad }>();
  useEffect(() => {
    if (source?.kind !== "markets" || singleMarket(source)) return;
    let latest = 0;
    const refresh = async (): Promise<void> => {
      const reading = ++latest;
      const load = await readLoadSheet(workbook, source, {}).catch(() => undefined);
      if (reading === latest) setRead({ sheetId: source.anchor.sheetId, last: load?.last });
    };
    let timer = setTimeout(refresh, 0);
    const stop = workbook.subscribe((event) => {
      if (event !== "change") return;
      clearTimeout(timer);
      timer = setTimeout(refresh, QUIET_MILLISECONDS);
    });
    return () => {
      latest++;
      clearTimeout(timer);
      stop();
    };
  }, [workbook, source]);
  return read?.sheetId === source?.anchor.sheetId ? read?.last : undefined;
}
