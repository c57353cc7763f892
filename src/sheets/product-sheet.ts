import { headerRow, itemRows, paragraph, type Row, title } from "../cells/blocks";
import type { Cell } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import type { SheetLayout } from "../cells/layout";
import type { Fit } from "../engine/estimate/fit-result";
import { fittedInputs, type Inputs } from "../pricing/inputs";
import type { Settings } from "../pricing/options";
import type { Product } from "../pricing/product-fields";
import { rowsOfTypes } from "../pricing/shopper-types";
import { fitWords } from "../pricing/wording/warning-sentences";
import { optionsIn, productColumns, settingsBlock } from "./input-blocks";

export interface ProductSheet extends Inputs {
  /** Sentences that say where the figures came from. */
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
}

const PAGE_COLUMNS = 7;

/** Inputs with their settings block, as a sheet that the table reader takes back. */
export function productTableLayout(sheet: ProductSheet, name = "Products"): SheetLayout {
  const columns = productColumns(sheet.products);
  const rows = [headerRow(columns), ...itemRows(columns, rowsOfTypes(sheet.products), "input")];
  return inputSheet(name, sheet, rows);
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
  {
    labels,
    settings,
    earlier = [],
  }: { labels?: readonly Cell[]; settings?: Settings; earlier?: readonly Product[] } = {},
): SheetLayout {
  const inputs = fittedInputs(fit, labels, settings);
  // What the user typed into the table of an earlier fit, such as today's prices and stock, is kept.
  const products = inputs.products.map((product) => ({
    ...product,
    ...earlier.find(({ name }) => name === product.name),
    valuation: product.valuation,
  }));
  const { note, warnings } = fitWords(fit);
  const prices =
    earlier.length > 0
      ? "The prices are those of your last table."
      : "Each price is the product's median in the history: put in today's prices.";
  return productTableLayout({ ...inputs, products, notes: [`${note} ${prices}`], warnings });
}
