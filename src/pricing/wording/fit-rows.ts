import type { Estimated, Fit } from "../../engine/estimate/fit-result";
import type { Scalar } from "../../cells/cell";
import { warningsText } from "./warning-sentences";

/** The report on a fit. Workbooks look its rows up by label, so labels never change, and new rows go last. */
export function fitRows(fit: Fit, names: readonly Scalar[] = fit.products.map(({ name }) => name)): Scalar[][] {
  const row = (label: Scalar, { estimate, standardError }: Estimated): Scalar[] => [label, estimate, standardError];
  return [
    ["Name", "Estimate", "Standard error"],
    ...fit.products.map(({ valuation }, product) => row(names[product], valuation)),
    row("Scale", fit.scale),
    ...fit.covariates.map((covariate) => row(covariate.name, covariate)),
    ["Log-likelihood", fit.logLikelihood, ""],
    ["Choices", fit.choices, ""],
    ["Warnings", warningsText(fit.warnings), ""],
  ];
}
