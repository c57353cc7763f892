import type { Command } from "commander";
import type { Fit } from "../engine/estimate/fitted";
import { drive } from "../jobs/drive";
import { ModelError } from "../jobs/job";
import type { Cell } from "../sheet/cell";
import { InputError } from "../sheet/input-error";
import { fitLayout } from "../sheet/layouts/product-table";
import type { Settings } from "../sheet/settings";
import { locateHistoryFault, readHistory } from "../sheet/tables/history";
import type { Table } from "../sheet/tables/table";
import { JobClient } from "../worker/client";
import { fitCsv, fitJson, fitSheet, fitText, fitWarnings } from "./fit/forms";
import { tell } from "./program/exit";
import { notesOn, readTable } from "./program/input";
import { addOptionFlags, atItsFlag, checkFlags, withFlags, type OptionFlags } from "./program/option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags } from "./program/output";
import { withProgressBar } from "./program/progress-bar";

const HELP = `
The history needs the columns Occasion, Product, Price and Sold, with a row for
each product on offer at each occasion. It may also have Shoppers. What --out
writes is a product table at median prices, which opq optimize reads.

Examples:
  opq fit bookings.csv --buy-rate 0.2
  opq fit bookings.csv --buy-rate 0.2 --out - | opq optimize - --decide pool`;

export function addFitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("fit valuations and the scale to a sales history")
    .argument("<file>", "a CSV or xlsx file; - is standard input");
  addFileFlags(command, "write a product table");
  addOptionFlags(command, "FIT").addHelpText("after", HELP).action(fitFile);
}

async function fitFile(file: string, flags: FileFlags & OptionFlags): Promise<void> {
  checkFlags(flags, "FIT");
  checkDestination(flags);
  const table = await readTable(file, "history", flags.sheet);
  const { fit, labels } = await fitTable(table, withFlags(table.settings.values, flags, "FIT"));
  const notes = notesOn(table);
  await deliver(
    {
      text: () => fitText(fit),
      json: () => fitJson(fit, notes),
      csv: () => fitCsv(fit, labels),
      xlsx: () => [fitLayout(fit, { labels }), fitSheet(fit)],
      warnings: () => fitWarnings(fit),
    },
    flags,
  );
  notes.forEach(tell);
}

async function fitTable(
  table: Table,
  { buyRate, covariates }: Settings,
): Promise<{ fit: Fit; labels: readonly Cell[] }> {
  const { history, productLabels } = await drive(readHistory(table, covariates));
  try {
    const fit = await withProgressBar("Fitting", (onProgress) =>
      new JobClient().fit(history, { buyRate }, { onProgress }),
    );
    return { fit, labels: productLabels };
  } catch (error) {
    throw error instanceof ModelError ? new InputError(atItsFlag(locateHistoryFault(error.fault, table))) : error;
  }
}
