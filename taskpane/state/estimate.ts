import { drive } from "../../src/jobs/drive";
import { fitLayout } from "../../src/sheets/product-sheet";
import { locateHistoryFault, readHistory } from "../../src/tables/read-history";
import { answersOf, placingFaults, searchSettingsOf, sheetSettingsOf } from "./form";
import { openNewSheet } from "./navigation";
import { formOf, type Session } from "./session";
import { requireSound, type SoundSource, type SourceOf } from "./source";
import type { Task } from "./task-runner";

/** The source as a table of products. A history is first fitted, onto a new sheet that the pane then reads. */
export async function asProducts(
  session: Session,
  source: SoundSource,
  task: Task,
): Promise<SourceOf<"products" | "markets">> {
  if (source.kind !== "history") return source;
  const { table, sheetName } = source;
  const form = formOf(session.store.getState());
  const { buyRate, covariates } = answersOf(form, sheetSettingsOf(source), ["buyRate", "covariates"]);
  const settings = searchSettingsOf(form, source);
  const { signal } = task;

  task.begin("Learning from the history");
  const { history, productLabels } = covariates ? await drive(readHistory(table, covariates), { signal }) : source;
  const fit = await placingFaults({ source, form, locate: (fault) => locateHistoryFault(fault, table) }, () =>
    session.jobs.fit(history, { buyRate }, { signal, onProgress: ({ fraction }) => task.onProgress(fraction) }),
  );

  task.begin("Writing the product table");
  const written = requireSound(await openNewSheet(session, fitLayout(fit, { labels: productLabels, settings }), task));
  if (written.kind === "history") throw new Error("The new product table could not be read back");
  session.store.setState(({ estimates }) => ({
    estimates: new Map(estimates).set(written.anchor.sheetId, { from: sheetName, fit }),
  }));
  return written;
}
