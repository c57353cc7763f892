import { labelOf } from "../../src/cells/cell";
import { fingerprint } from "../../src/cells/fingerprint";
import { cellAt } from "../../src/cells/grid";
import { InputError } from "../../src/cells/input-error";
import { drive } from "../../src/jobs/drive";
import { scaleRangeOf } from "../../src/pricing/history-estimates";
import { singleMarket } from "../../src/pricing/run";
import { fitWords } from "../../src/pricing/wording/warning-sentences";
import { fitLayout } from "../../src/sheets/product-sheet";
import { withCovariates, withDoubts } from "../../src/tables/read-history";
import { FieldError } from "./fields";
import { answersOf, type Form, placingFaults, runOf, sheetSettingsOf } from "./form";
import { openNewSheet } from "./navigation";
import { formOf, type PaneState } from "./pane-state";
import { editForm, type Session } from "./session";
import { requireSound, type SoundSource, type SourceOf } from "./source";
import type { Task } from "./task-runner";

type History = SourceOf<"history">;
type Products = SourceOf<"markets">;

const FINGERPRINTS = new WeakMap<History["history"], string>();

/** A hash of all that a fit depends on: the history's rows, and the answers about it. */
function fitFingerprint(source: History, form: Form): string {
  const { history } = source;
  const { productNames, occasions, products, prices, sold, shoppers = [] } = history;
  const rows =
    FINGERPRINTS.get(history) ?? fingerprint([productNames, occasions, products, prices, sold, shoppers].join(";"));
  FINGERPRINTS.set(history, rows);
  const { buyRate, covariates = [] } = answersOf(form, sheetSettingsOf(source), ["buyRate", "covariates"]);
  const { table } = source;
  const others = (table?.otherColumns ?? [])
    .filter(({ header }) => covariates.includes(header))
    .map(({ column }) => table?.rows.map((row) => labelOf(cellAt(table.grid, row, column))));
  return fingerprint([rows, buyRate, covariates, others].join(";"));
}

/** Whether the history of the pane's table, or an answer about it, has changed since the table was fitted. */
export function isFitStale(state: PaneState): boolean {
  const [{ fit }, { history, historyFault }] = [formOf(state), state];
  if (historyFault) return true;
  try {
    return (
      fit !== undefined && history !== undefined && fitFingerprint(history, formOf(state, history)) !== fit.fingerprint
    );
  } catch (error) {
    if (error instanceof FieldError) return true;
    throw error;
  }
}

/** The source as a table of products. A history is fitted onto a new sheet, and again whenever it has changed. */
export async function asProducts(session: Session, source: SoundSource, task: Task): Promise<Products> {
  const { store, inputs, tables } = session;
  if (source.kind !== "history") {
    const { history, historyFault } = store.getState();
    if (historyFault) throw new InputError(historyFault);
    return history && isFitStale(store.getState()) ? fitOnto(session, history, source, task) : source;
  }
  const sheet = await inputs.fittedTo(source.sheetName);
  const earlier = sheet && (await tables.tableOn(sheet, task));
  if (earlier?.kind !== "markets" || !singleMarket(earlier)) return fitOnto(session, source, undefined, task);
  const state = store.getState();
  if (formOf(state, earlier).fit?.fingerprint !== fitFingerprint(source, formOf(state, source)))
    return fitOnto(session, source, earlier, task);
  await session.workbook.select(earlier.anchor);
  return (await tables.reread(task, earlier.anchor)) as Products;
}

/** The `earlier` table stays as it is. Its prices, its other columns and its rules go on to the new one. */
async function fitOnto(
  session: Session,
  source: History,
  earlier: Products | undefined,
  task: Task,
): Promise<Products> {
  const { store, jobs } = session;
  const { sheetName } = source;
  const [form, earlierForm] = [formOf(store.getState(), source), formOf(store.getState(), earlier ?? source)];
  const { buyRate, covariates } = answersOf(form, sheetSettingsOf(source), ["buyRate", "covariates"]);
  const { settings } = runOf(earlier ?? source, earlierForm);
  const { signal } = task;

  task.begin("Learning from the history");
  const reading = await drive(withCovariates(source, covariates), { signal });
  const { history, productLabels: labels } = reading;
  const found = await placingFaults({ source, form, locate: reading.locate }, () =>
    jobs.fit(history, { buyRate }, { signal, onProgress: ({ fraction }) => task.onProgress(fraction) }),
  );
  const fit = withDoubts(found, reading);

  task.begin("Writing the product table");
  const layout = fitLayout(fit, {
    labels,
    settings: { ...settings, scaleRange: scaleRangeOf(fit) },
    earlier: earlier && singleMarket(earlier)?.products,
  });
  const written = requireSound(await openNewSheet(session, layout, task));
  if (written.kind === "history") throw new Error("The new product table could not be read back");
  const record = { history: sheetName, fingerprint: fitFingerprint(source, form), ...fitWords(fit) };
  editForm(
    session,
    () => ({ ...earlierForm, typed: {}, columns: new Map(), filters: [], joined: [], fit: record }),
    written,
  );
  store.setState(({ estimates }) => ({
    history: source,
    estimates: new Map(estimates).set(written.anchor.sheetId, { from: sheetName, fit }),
  }));
  await session.inputs.save();
  return written;
}
