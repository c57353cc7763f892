// The forms in which `opq fit` gives a fit.
import type { Estimated, Fit } from "../../engine/estimate/fitted";
import type { Cell } from "../../sheet/cell";
import type { SheetLayout } from "../../sheet/layout";
import { nameHeader } from "../../sheet/layouts/blocks";
import { fitted } from "../../sheet/layouts/fitted";
import { fitRows } from "../../sheet/reports/fit-rows";
import { formatMoney, formatPercent, formatUnits } from "../../sheet/sentences/amounts";
import { warningSentence } from "../../sheet/sentences/warnings";
import { textTable } from "../program/text-table";

export function fitWarnings({ warnings }: Fit): string[] {
  return warnings.map((warning) => warningSentence(warning));
}

export function fitText(fit: Fit): string[] {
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
export function fitJson(fit: Fit, notes: readonly string[]): string[] {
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
export function fitCsv({ products, scale }: Fit, labels: readonly Cell[]): Cell[][] {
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
export function fitSheet(fit: Fit): SheetLayout {
  const [header, ...rows] = fitRows(fit).filter(([, value], row) => row === 0 || typeof value === "number");
  return fitted({ name: "Fit", rows: [header.map(nameHeader), ...rows], frozenRows: 1 });
}
