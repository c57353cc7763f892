import { type ReactElement, useMemo } from "react";
import type { Inputs } from "../../src/sheet/layouts/product-columns";
import { ScenariosPanel } from "../scenarios/scenarios-panel";
import { usePane, useSession } from "../session-context";
import { currentPlan } from "../state/commands";
import { FieldError } from "../state/fields";
import { EMPTY_FORM, type Form } from "../state/form";
import { inputsOf } from "../state/inputs";
import { formOf } from "../state/session";
import type { Source } from "../state/source";

/** A field at fault is left for `solve` to report, so here it counts as not typed. */
function currentInputs(source: Source | undefined, form: Form): Inputs | undefined {
  if (source?.kind !== "products") return undefined;
  try {
    return inputsOf(source, form);
  } catch (error) {
    if (error instanceof FieldError) return inputsOf(source, EMPTY_FORM);
    throw error;
  }
}

/** The last step: a live model and scenarios, to hand to others. */
export function ShareStep(): ReactElement {
  const session = useSession();
  const [source, form] = [usePane((state) => state.source), usePane(formOf)];
  return (
    <ScenariosPanel
      workbook={session.workbook}
      desk={session.desk}
      current={useMemo(() => currentInputs(source, form), [source, form])}
      solve={(task) => currentPlan(session, task)}
      open={async (area) => void (await session.tables.reread({}, { ...area, rows: 1, columns: 1 }))}
    />
  );
}
