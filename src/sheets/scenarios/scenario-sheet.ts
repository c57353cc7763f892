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
import type { Cell } from "../../cells/cell";
import { fitted } from "../../cells/column-widths";
import { type SheetLayout, styled } from "../../cells/layout";
import { moneyFormat } from "../../cells/number-formats";
import { isForecast } from "../../pricing/forecast";
import type { Settings } from "../../pricing/options";
import type { OwnPlan } from "../../pricing/own-plan";
import { type Product, PRODUCT_FIELDS } from "../../pricing/product-fields";
import { rowsOfTypes, typeColumns } from "../../pricing/shopper-types";
import { basisSentence } from "../../pricing/wording/amounts";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import { fieldColumn, fieldsIn, type Formats, formatsFor, optionsIn, settingsBlock } from "../input-blocks";
import { FIRST_CELLS } from "../output-sheets";
import {
  type AnyScenario,
  marketFormats,
  type MarketRecord,
  type MarketsScenario,
  statusOf,
  totalsOf,
} from "./markets-scenario";
import { ownColumns, through } from "./markets-table";
import {
  COLUMNS,
  FIELDS,
  formatOfMarkets,
  formatOfScenario,
  MARKET_COLUMNS,
  NEW_PRICE,
  OWN_COLUMNS,
  OWN_PRICE,
  type ProductResult,
  type Scenario,
  type ScenarioHead,
  SECTIONS,
  SHEET_NAME,
  stored,
  type StoredResult,
} from "./scenario";

const PAGE_COLUMNS = 11;
const PURPOSE = "A saved scenario, in plain values that do not recalculate. To work on it, restore it in the OPQ pane.";

/** A scenario as a sheet of its own, which people can read and `readAnyScenario` takes back. */
export function scenarioLayout(scenario: AnyScenario): SheetLayout {
  const rows = "markets" in scenario ? manyMarkets(scenario) : oneMarket(scenario);
  return fitted({ name: SHEET_NAME, rows, hidesGridlines: true });
}

function oneMarket(scenario: Scenario): Row[] {
  const { products, settings, result, own } = scenario;
  const formats = formatsFor(scenario, [result.today, result.planned]);
  const figures = resultColumns(formats, result.stock !== undefined);
  const ownFlags = (own ? (["included", "inPool"] as const) : []).map((key): Column<Line> => ({
    header: OWN_COLUMNS[key],
    format: WORDS,
    value: ({ index }) => yesOrNo(own?.plan[key][index]),
  }));
  const newPrices = own?.plan.newPrices;
  const ownPrices: Column<Line>[] = newPrices
    ? [{ header: OWN_PRICE, format: formats.price, value: ({ index }) => stored(newPrices[index]) }]
    : [];
  const lines = linesOf(products, result);
  return [
    ...headRows(scenario, basisSentence(scenario), formatOfScenario(scenario)),
    ...section(SECTIONS.result, [
      ...verdictRows(result),
      ...figures.map(({ header, format = WORDS, value }) => [header, figure(value(result, 0), format)]),
    ]),
    ...section(SECTIONS.own, own ? ownRows(own, formats) : []),
    ...settingsRows(settings, isForecast(scenario) || products[0]?.types ? [] : ["scale"]),
    ...section(SECTIONS.products, table([...lineColumns(lines, formats), ...ownFlags, ...ownPrices], lines)),
  ];
}

function manyMarkets(scenario: MarketsScenario): Row[] {
  const { markets, settings, result } = scenario;
  const records = new Map(result.markets.map((record) => [record.name, record]));
  const lines = markets.flatMap(({ name, label, products }) =>
    linesOf(products, records.get(name)?.result).map((line) => ({ ...line, label })),
  );
  const totals = totalsOf(scenario);
  const formats = marketFormats(scenario);
  const money = moneyFormat(totals.planned.revenue);
  const market = { header: MARKET_COLUMNS.market, value: ({ label }: { label: Cell }): Cell => label };
  return [
    ...headRows(scenario, "Money and units are for each market's own shoppers or forecast.", formatOfMarkets(scenario)),
    ...section(SECTIONS.result, [
      ...verdictRows(result),
      [FIELDS.revenueToday, figure(totals.today.revenue, money)],
      [FIELDS.revenuePlanned, figure(totals.planned.revenue, money)],
      [FIELDS.profitToday, figure(totals.today.profit, money)],
      [FIELDS.profitPlanned, figure(totals.planned.profit, money)],
    ]),
    ...settingsRows(settings, ["decide"]),
    ...section(SECTIONS.markets, table([market, ...recordColumns(scenario, formats)], result.markets)),
    ...section(SECTIONS.products, table<(typeof lines)[number]>([market, ...lineColumns(lines, formats)], lines)),
  ];
}

function headRows({ name, saved, source, version, fingerprint }: ScenarioHead, basis: string, format: number): Row[] {
  return [
    title(FIRST_CELLS.scenario[0]),
    paragraph(`${PURPOSE} ${basis}`, PAGE_COLUMNS, "note"),
    [],
    labelled(FIELDS.name, name, PAGE_COLUMNS, "total"),
    labelled(FIELDS.saved, saved, PAGE_COLUMNS),
    ...(source ? [labelled(FIELDS.source, source, PAGE_COLUMNS)] : []),
    labelled(FIELDS.version, version, PAGE_COLUMNS),
    [FIELDS.formatVersion, styled(format, { align: "left" })],
    labelled(FIELDS.fingerprint, fingerprint, PAGE_COLUMNS),
  ];
}

function verdictRows({ verdict, warnings }: Pick<StoredResult, "verdict" | "warnings">): Row[] {
  return [
    labelled(FIELDS.verdict, verdict, PAGE_COLUMNS),
    labelled(FIELDS.warnings, warnings, PAGE_COLUMNS, "warning"),
  ];
}

function settingsRows(given: Settings, always: readonly (keyof Settings)[]): Row[] {
  const settings: Settings = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, stored(value)]));
  return section(SECTIONS.settings, settingsBlock(settings, optionsIn([settings], always)));
}

function ownRows({ plan, revenue, profit }: OwnPlan, { price, money }: Formats): Row[] {
  return [
    [FIELDS.ownPrice, figure(plan.opaquePrice ?? NO_OPAQUE_PRICE, price)],
    [FIELDS.ownRevenue, figure(revenue, money)],
    [FIELDS.ownProfit, figure(profit, money)],
  ];
}

/** A market's figures: rows in a scenario of one, and columns in a scenario of many. */
function resultColumns({ price, money, units }: Formats, hasStock: boolean): Column<StoredResult>[] {
  const stock: Column<StoredResult>[] = [
    { header: FIELDS.stock, format: units, value: (it) => it.stock?.start ?? null },
    { header: FIELDS.leftToday, format: units, value: (it) => it.stock?.leftToday ?? null },
    { header: FIELDS.leftPlanned, format: units, value: (it) => it.stock?.left ?? null },
  ];
  return [
    { header: FIELDS.opaquePrice, format: price, value: (it) => it.opaquePrice ?? NO_OPAQUE_PRICE },
    { header: FIELDS.revenueToday, format: money, value: (it) => it.today.revenue },
    { header: FIELDS.revenuePlanned, format: money, value: (it) => it.planned.revenue },
    { header: FIELDS.profitToday, format: money, value: (it) => it.today.profit },
    { header: FIELDS.profitPlanned, format: money, value: (it) => it.planned.profit },
    { header: FIELDS.opaqueUnits, format: units, value: (it) => it.opaque.units },
    { header: FIELDS.opaqueRevenue, format: money, value: (it) => it.opaque.revenue },
    { header: FIELDS.provenBest, format: WORDS, value: (it) => yesOrNo(it.provenBest) },
    ...(hasStock ? stock : []),
  ];
}

function recordColumns({ markets, result }: MarketsScenario, formats: Formats): Column<MarketRecord>[] {
  const byName = new Map(markets.map((market) => [market.name, market]));
  const hasStock = result.markets.some((record) => record.result?.stock);
  return [
    { header: MARKET_COLUMNS.status, value: statusOf },
    ...ownColumns(markets).map((column) => through(column, ({ name }: MarketRecord) => byName.get(name), stored)),
    ...resultColumns(formats, hasStock).map((column) => through(column, (record: MarketRecord) => record.result)),
    { header: FIELDS.verdict, value: (record) => record.result?.verdict ?? record.reason ?? null },
  ];
}

/** A product has no result in a market that was not planned. */
interface Line {
  readonly product: Product;
  /** The product's index among the market's products. */
  readonly index: number;
  readonly result?: ProductResult;
}

/** With shopper types a product has a line for each, and its result stands on the first. */
function linesOf(products: readonly Product[], result: StoredResult | undefined): Line[] {
  return products.flatMap((whole, index) =>
    rowsOfTypes([whole]).map((product, type) => ({
      product,
      index,
      result: type === 0 ? result?.products[index] : undefined,
    })),
  );
}

function lineColumns(lines: readonly Line[], { price, money, units }: Formats): Column<Line>[] {
  const products = lines.map(({ product }) => product);
  const newPrice = { header: NEW_PRICE, format: price, value: (result: ProductResult) => result.newPrice ?? null };
  const used = fieldsIn(products);
  const inputs = PRODUCT_FIELDS.filter((field) => (field.since ?? 1) === 1 || used.includes(field)).map((field) =>
    fieldColumn(field, price, (value) => (typeof value === "boolean" ? yesOrNo(value) : stored(value))),
  );
  const results: Column<ProductResult>[] = [
    { header: COLUMNS.onSale, format: WORDS, value: ({ onSale }) => yesOrNo(onSale) },
    { header: COLUMNS.inPool, format: WORDS, value: ({ inPool }) => yesOrNo(inPool) },
    ...(lines.some(({ result }) => result?.newPrice !== undefined) ? [newPrice] : []),
    { header: COLUMNS.unitsToday, format: units, value: ({ today }) => today.units },
    { header: COLUMNS.unitsPlanned, format: units, value: ({ planned }) => planned.units },
    { header: COLUMNS.revenueToday, format: money, value: ({ today }) => today.revenue },
    { header: COLUMNS.revenuePlanned, format: money, value: ({ planned }) => planned.revenue },
  ];
  return [
    { header: COLUMNS.product, value: ({ product }) => product.label },
    ...[...typeColumns(products), ...inputs].map((column) => through(column, ({ product }: Line) => product, stored)),
    ...results.map((column) => through(column, ({ result }: Line) => result)),
  ];
}
