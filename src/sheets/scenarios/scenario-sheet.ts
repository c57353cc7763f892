import {
  type Column,
  figure,
  labelled,
  paragraph,
  type Row,
  section,
  table,
  title,
  WORDS,
  yesOrNo,
} from "../../cells/blocks";
import { fitted } from "../../cells/column-widths";
import { type SheetLayout, styled } from "../../cells/layout";
import { isForecast } from "../../pricing/forecast";
import type { Settings } from "../../pricing/options";
import { type Product, PRODUCT_FIELDS, type ProductField } from "../../pricing/product-fields";
import { basisSentence } from "../../pricing/wording/amounts";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import { fieldColumn, fieldsIn, type Formats, formatsFor, optionsIn, settingsBlock } from "../input-blocks";
import { FIRST_CELLS } from "../output-sheets";
import {
  COLUMNS,
  FIELDS,
  formatOfScenario,
  type Scenario,
  SECTIONS,
  SHEET_NAME,
  stored,
  type StoredResult,
} from "./scenario";

const PAGE_COLUMNS = 11;
const PURPOSE = "A saved scenario, in plain values that do not recalculate. To work on it, restore it in the OPQ pane.";

/** A scenario as a sheet of its own, which people can read and `readScenario` takes back. */
export function scenarioLayout(scenario: Scenario): SheetLayout {
  const { products, result } = scenario;
  const settings: Settings = Object.fromEntries(
    Object.entries(scenario.settings).map(([key, value]) => [key, stored(value)]),
  );
  const formats = formatsFor(scenario, [result.today, result.planned]);
  const options = optionsIn([settings], isForecast(scenario) ? [] : ["scale"]);
  const used = fieldsIn(products);
  const fields = PRODUCT_FIELDS.filter((field) => (field.since ?? 1) === 1 || used.includes(field));
  const rows = [
    title(FIRST_CELLS.scenario[0]),
    paragraph(`${PURPOSE} ${basisSentence({ products, settings })}`, PAGE_COLUMNS, "note"),
    [],
    labelled(FIELDS.name, scenario.name, PAGE_COLUMNS, "total"),
    text(FIELDS.saved, scenario.saved),
    text(FIELDS.version, scenario.version),
    [FIELDS.formatVersion, styled(formatOfScenario(scenario), { align: "left" })],
    text(FIELDS.fingerprint, scenario.fingerprint),
    ...section(SECTIONS.result, resultRows(result, formats)),
    ...section(SECTIONS.settings, settingsBlock(settings, options)),
    ...section(SECTIONS.products, table(storedColumns(fields, result, formats), products)),
  ];
  return fitted({ name: SHEET_NAME, rows, hidesGridlines: true });
}

function text(label: string, words: string): Row {
  return labelled(label, words, PAGE_COLUMNS);
}

function resultRows(result: StoredResult, { price, money, units }: Formats): Row[] {
  return [
    text(FIELDS.verdict, result.verdict),
    labelled(FIELDS.warnings, result.warnings, PAGE_COLUMNS, "warning"),
    [FIELDS.opaquePrice, figure(result.opaquePrice ?? NO_OPAQUE_PRICE, price)],
    [FIELDS.revenueToday, figure(result.today.revenue, money)],
    [FIELDS.revenuePlanned, figure(result.planned.revenue, money)],
    [FIELDS.profitToday, figure(result.today.profit, money)],
    [FIELDS.profitPlanned, figure(result.planned.profit, money)],
    [FIELDS.opaqueUnits, figure(result.opaque.units, units)],
    [FIELDS.opaqueRevenue, figure(result.opaque.revenue, money)],
    [FIELDS.provenBest, figure(yesOrNo(result.provenBest), WORDS)],
  ];
}

function storedColumns(
  fields: readonly ProductField[],
  { products: results }: StoredResult,
  { price, money, units }: Formats,
): Column<Product>[] {
  return [
    { header: COLUMNS.product, value: ({ label }) => label },
    ...fields.map((field) =>
      fieldColumn(field, price, (value) => (typeof value === "boolean" ? yesOrNo(value) : stored(value))),
    ),
    { header: COLUMNS.onSale, format: WORDS, value: (_, row) => yesOrNo(results[row].onSale) },
    { header: COLUMNS.inPool, format: WORDS, value: (_, row) => yesOrNo(results[row].inPool) },
    { header: COLUMNS.unitsToday, format: units, value: (_, row) => results[row].today.units },
    { header: COLUMNS.unitsPlanned, format: units, value: (_, row) => results[row].planned.units },
    { header: COLUMNS.revenueToday, format: money, value: (_, row) => results[row].today.revenue },
    { header: COLUMNS.revenuePlanned, format: money, value: (_, row) => results[row].planned.revenue },
  ];
}
