import { headerRow, itemRows, paragraph, type Row, title } from "../cells/blocks";
import type { Cell } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import type { SheetLayout } from "../cells/layout";
import type { Fit } from "../engine/estimate/fit-result";
import { fittedInputs, type Inputs } from "../pricing/inputs";
import type { Settings } from "../pricing/options";
import { formatMoney, formatPercent } from "../pricing/wording/amounts";
import { warningSentence } from "../pricing/wording/warning-sentences";
import { optionsIn, productColumns, settingsBlock } from "./input-blocks";

export interface ProductSheet extends Inputs {
  /** Sentences that say where the figures came from. */
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
}

const PAGE_COLUMNS = 7;

/** Inputs with their settings block, as a sheet that the table reader takes back. */
function productTableLayout(sheet: ProductSheet): SheetLayout {
  const columns = productColumns(sheet.products);
  const rows = [headerRow(columns), ...itemRows(columns, sheet.products, "input")];
  return inputSheet("Products", sheet, rows);
}

/** A table under its title, its notes and its settings. */
export function inputSheet(name: string, sheet: Omit<ProductSheet, "products">, table: readonly Row[]): SheetLayout {
  const { settings, notes = [], warnings = [] } = sheet;
  const block = settingsBlock(settings, optionsIn([settings]), "input");
  const rows = [
    title(name),
    ...notes.map((note) => paragraph(note, PAGE_COLUMNS, "note")),
    ...warnings.map((warning) => paragraph(warning, PAGE_COLUMNS, "warning")),
    [],
    ...(block.length > 0 ? [...block, []] : []),
    ...table,
  ];
  return fitted({ name, rows, columnWidths: Array<number>(PAGE_COLUMNS).fill(12) });
}

/** The product table that a fit gives, at each product's median price. `labels` are the names as the history has them. */
export function fitLayout(
  fit: Fit,
  { labels, settings }: { labels?: readonly Cell[]; settings?: Settings } = {},
): SheetLayout {
  return productTableLayout({
    ...fittedInputs(fit, labels, settings),
    notes: [fitNote(fit)],
    warnings: fit.warnings.map((warning) => warningSentence(warning)),
  });
}

function fitNote({ choices, scaleInterval: { low, high }, buyRate, purchasesOnly }: Fit): string {
  const range = high === null ? `above ${formatMoney(low)}` : `between ${formatMoney(low)} and ${formatMoney(high)}`;
  return [
    `Fitted to ${choices.toLocaleString("en-US")} choices,`,
    `with ${purchasesOnly ? "an assumed" : "a counted"} buy rate of ${formatPercent(buyRate)}.`,
    `The scale is likely ${range}.`,
    "Each price is the product's median in the history: put in today's prices.",
  ].join(" ");
}
