import type { Command } from "commander";
import { nameHeader } from "../cells/blocks";
import type { Cell } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { InputError } from "../cells/input-error";
import type { SheetLayout } from "../cells/layout";
import type { Estimated, Fit } from "../engine/estimate/fit-result";
import { ModelError } from "../engine/model/model-error";
import { drive } from "../jobs/drive";
import { JobClient } from "../jobs/job-client";
import type { Settings } from "../pricing/options";
import { formatMoney, formatPercent, formatUnits } from "../pricing/wording/amounts";
import { fitRows } from "../pricing/wording/report-rows";
import { warningSentence } from "../pricing/wording/warning-sentences";
import { fitLayout } from "../sheets/product-sheet";
import { type HistoryReading, withCovariates, withDoubts } from "../tables/read-history";
import type { Reading } from "../tables/reading";
import { notesOn, readTable } from "./input";
import { addOptionFlags, atItsFlag, checkFlags, type OptionFlags, withFlags } from "./option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags } from "./output";
import { tell, textTable, withProgressBar } from "./terminal";

const HELP = `
The history needs the columns Occasion, Product, Price and Sold, with a row for
each product on offer at each occasion. It may also have Shoppers. A list of
reservations, a grid or wide choices are reshaped into that. What --out
writes is a product table at median prices, which opq optimize reads.

Examples:
  opq fit bookings.csv --buy-rate 0.2
  opq fit bookings.csv --buy-rate 0.2 --out - | opq optimize - --decide pool`;

export function addFitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("fit valuations and the scale to a sales history")
    .argument("<file...>", "a CSV or xlsx file, and any grid of its rates; - is standard input");
  addFileFlags(command, "write a product table");
  addOptionFlags(command, "FIT").addHelpText("after", HELP).action(fitFile);
}

async function fitFile(files: string[], flags: FileFlags & OptionFlags): Promise<void> {
  checkFlags(flags, "FIT");
  checkDestination(flags, files);
  const { reading } = await readTable(files, flags, { kinds: ["history"], aim: "to read" });
  const settings = withFlags(reading.settings, flags, "FIT");
  const { fit, labels } = await fitReading(reading, settings);
  const notes = notesOn(reading, settings);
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

export async function fitReading(
  found: Reading,
  { recapture, buyRate = recapture, covariates }: Settings,
): Promise<{ fit: Fit; labels: readonly Cell[] }> {
  const reading = await drive(withCovariates(found.history as HistoryReading, covariates));
  const { history, productLabels } = reading;
  try {
    const fit = await withProgressBar("Fitting", (onProgress) =>
      new JobClient().fit(history, { buyRate }, { onProgress }),
    );
    return { fit: withDoubts(fit, reading), labels: productLabels };
  } catch (error) {
    throw error instanceof ModelError ? new InputError(atItsFlag(reading.locate(error.fault))) : error;
  }
}

// The forms in which `opq fit` gives a fit.

function fitWarnings({ warnings }: Fit): string[] {
  return warnings.map((warning) => warningSentence(warning));
}

function fitText(fit: Fit): string[] {
  const texts = ({ estimate, standardError }: Estimated): string[] => [
    formatMoney(estimate),
    formatMoney(standardError),
  ];
  const rows = [
    ["Name", "Estimate", "Standard error", "Median price", "Share sold", "Share fitted"],
    ...fit.products.map(({ name, valuation, medianPrice, observedShare, fittedShare }) => [
      name,
      ...texts(valuation),
      formatMoney(medianPrice),
      formatPercent(observedShare),
      formatPercent(fittedShare),
    ]),
    ["Scale", ...texts(fit.scale)],
    ...fit.covariates.map((covariate) => [covariate.name, ...texts(covariate)]),
    ["Log-likelihood", fit.logLikelihood.toFixed(2)],
    ["Choices", formatUnits(fit.choices)],
    ["Buy rate", formatPercent(fit.buyRate)],
  ];
  return textTable(rows, "lrrrrr");
}

/** Scripts depend on these keys: add to them, and change none. */
function fitJson(fit: Fit, notes: readonly string[]): string[] {
  const { products, scale, covariates } = fit;
  const valuations = products.map(({ name, valuation }) => ({ name, ...valuation }));
  const byName = <Item extends { name: string }>(items: readonly Item[], key: keyof Item): object =>
    Object.fromEntries(items.map((item) => [item.name, item[key]]));
  const json = {
    valuations: byName(valuations, "estimate"),
    scale: scale.estimate,
    logLikelihood: fit.logLikelihood,
    covariates: byName(covariates, "estimate"),
    standardErrors: {
      valuations: byName(valuations, "standardError"),
      scale: scale.standardError,
      covariates: byName(covariates, "standardError"),
    },
    scaleInterval: fit.scaleInterval,
    medianPrices: byName(products, "medianPrice"),
    choices: fit.choices,
    buyRate: fit.buyRate,
    todayBuyRate: fit.todayBuyRate,
    warnings: fitWarnings(fit),
    notes,
  };
  return [JSON.stringify(json, null, 2)];
}

/** One plain table, which `opq optimize` and any other program can read. */
function fitCsv({ products, scale }: Fit, labels: readonly Cell[]): Cell[][] {
  return [
    ["Product", "Price", "Valuation", "Scale"],
    ...products.map(({ medianPrice, typicalValuation }, at) => [
      labels[at],
      medianPrice,
      typicalValuation,
      scale.estimate,
    ]),
  ];
}

/** The report of OPQ.FIT as a sheet. Its warnings stand above the product table already. */
function fitSheet(fit: Fit): SheetLayout {
  const [header, ...rows] = fitRows(fit).filter(([, value], row) => row === 0 || typeof value === "number");
  return fitted({ name: "Fit", rows: [header.map(nameHeader), ...rows], frozenRows: 1 });
}
