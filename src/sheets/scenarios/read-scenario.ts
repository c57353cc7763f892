import { type Grid, isBlank, type Position, quoted, type Scalar } from "../../cells/cell";
import { refusal } from "../../cells/input-error";
import { groupBy } from "../../cells/maps";
import { checkAmount } from "../../cells/number";
import type { TableMarket } from "../../pricing/inputs";
import { readMarketName } from "../../pricing/market-key";
import { findOption, withSetting } from "../../pricing/option-values";
import { OPTIONS, OWN_SETTINGS, type Settings } from "../../pricing/options";
import type { OwnPlan } from "../../pricing/own-plan";
import { rowPlanOf } from "../../pricing/plan-view";
import {
  type Product,
  PRODUCT_FIELDS,
  type ProductField,
  type ProductValues,
  readRule,
  TYPE_SETTINGS,
} from "../../pricing/product-fields";
import { mergedTypes, type ProductOfType, TYPE_HEADERS } from "../../pricing/shopper-types";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import { isOutput } from "../output-sheets";
import type { AnyScenario, MarketRecord, MarketsScenario } from "./markets-scenario";
import { ownHeader } from "./markets-table";
import {
  COLUMNS,
  FIELDS,
  FORMAT_VERSION,
  isStale,
  MARKET_COLUMNS,
  NEW_PRICE,
  NOT_PLANNED,
  OWN_COLUMNS,
  OWN_PRICE,
  type ProductResult,
  type Scenario,
  type ScenarioHead,
  SECTIONS,
  SHEET_NAME,
  type StoredResult,
} from "./scenario";
import { filledRows, rowLabelled, StoredCell, type StoredRow, tableRows } from "./stored-cells";

type Fields = (field: keyof typeof FIELDS) => StoredCell;

const RESULT_FIELDS = [
  "verdict",
  "opaquePrice",
  "provenBest",
  "revenueToday",
  "revenuePlanned",
  "profitToday",
  "profitPlanned",
  "opaqueUnits",
  "opaqueRevenue",
] as const;
const NUMBERED_TAB = new RegExp(`^${SHEET_NAME}( \\(\\d+\\))?$`);

/** A scenario sheet is known by its first cell or by its tab's name, so that either one may be changed. */
export function isScenarioSheet(start: Grid): boolean {
  return isOutput("scenario", start) || NUMBERED_TAB.test(start.sheet ?? "");
}

/** Reads a scenario sheet's used block. Throws an `InputError` with the cell for a damaged or a newer one. */
export function readAnyScenario(grid: Grid): AnyScenario {
  // A product may be called Markets, but it stands below its own heading.
  const first = grid.rows.find(([label]) => label === SECTIONS.markets || label === SECTIONS.products);
  return first?.[0] === SECTIONS.markets ? readMarketsScenario(grid) : readScenario(grid);
}

/** Like `readAnyScenario`, for a sheet that is known to hold one market. */
export function readScenario(grid: Grid): Scenario {
  const { head, settings, field, has, tableRow } = readTop(grid, SECTIONS.products);
  const hasOwn = has("ownPrice");
  const all = productRows(grid, tableRow, hasOwn ? Object.values(OWN_COLUMNS) : []);
  const rows = firstOfEach(all);
  const inputs = { ...head, settings, products: readProducts(all) };
  const stale = isStale(inputs);
  const result = { ...readResult(field, has("stock")), products: rows.map((cell) => readProductResult(cell, stale)) };
  return { ...inputs, result, ...(hasOwn && { own: readOwnPlan(field, rows) }) };
}

function readMarketsScenario(grid: Grid): MarketsScenario {
  const { head, settings, field, tableRow } = readTop(grid, SECTIONS.markets);
  // A market may be called Products, but it has its status beside it.
  const found = grid.rows.findIndex(
    ([label, next], row) => row > tableRow && label === SECTIONS.products && isBlank(next),
  );
  const end = found < 0 ? new StoredCell(grid, tableRow, 0).refuse("The row 'Products' is missing.") : found;
  const needed = [...Object.values(MARKET_COLUMNS), ...RESULT_FIELDS.map((key) => FIELDS[key])];
  const lines = byMarket(tableRows(grid, tableRow, { what: "markets", needed, end }));
  for (const [, twin] of lines.values()) twin?.(MARKET_COLUMNS.market).refuse("This market is listed twice.");
  const members = byMarket(productRows(grid, end, [MARKET_COLUMNS.market]));
  const markets = [...members].map(([name, rows]): TableMarket => {
    const [products, line] = [readProducts(rows), lines.get(name)?.[0]];
    return {
      ...readMarketName(rows[0](MARKET_COLUMNS.market).value),
      products,
      settings: line ? readOwnSettings(line) : {},
    };
  });
  const stale = isStale({ ...head, settings, markets });
  const records = [...lines].map(([name, [cell]]): MarketRecord => {
    const named = readMarketName(cell(MARKET_COLUMNS.market).value);
    if (cell(MARKET_COLUMNS.status).text() === NOT_PLANNED) return { ...named, reason: cell(FIELDS.verdict).text() };
    const products = firstOfEach(members.get(name) ?? []).map((row) => readProductResult(row, stale));
    const result = readResult((key) => cell(FIELDS[key]), !isBlank(cell(FIELDS.stock).value));
    return { ...named, result: { ...result, products } };
  });
  const result = { verdict: field("verdict").text(), warnings: field("warnings").text(), markets: records };
  return { ...head, settings, markets, result };
}

interface Top {
  readonly head: ScenarioHead;
  readonly settings: Settings;
  readonly field: Fields;
  has(field: keyof typeof FIELDS): boolean;
  /** The row of the first table's heading. */
  readonly tableRow: number;
}

/** All that stands above the tables. Their rows may have any name, so labels are looked for only up here. */
function readTop(grid: Grid, heading: string): Top {
  requireKnownFormat(new StoredCell(grid, rowLabelled(grid, FIELDS.formatVersion), 1));
  const tableRow = rowLabelled(grid, heading);
  const settingsRow = rowLabelled(grid, SECTIONS.settings, tableRow);
  const field: Fields = (key) => new StoredCell(grid, rowLabelled(grid, FIELDS[key], settingsRow), 1);
  const has: Top["has"] = (key) => grid.rows.slice(0, settingsRow).some(([label]) => label === FIELDS[key]);
  const head = {
    name: field("name").name(),
    saved: field("saved").text(),
    ...(has("source") && { source: field("source").text() }),
    version: field("version").text(),
    fingerprint: field("fingerprint").text() || field("fingerprint").refuse("The fingerprint is missing."),
  };
  return { head, settings: readSettings(grid, filledRows(grid, settingsRow + 1, tableRow)), field, has, tableRow };
}

function byMarket(rows: readonly StoredRow[]): Map<string, StoredRow[]> {
  return groupBy(rows, (row) => row(MARKET_COLUMNS.market).name());
}

function readOwnSettings(row: StoredRow): Settings {
  return OWN_SETTINGS.reduce<Settings>((settings, key) => {
    const cell = row(ownHeader(key));
    return isBlank(cell.value) ? settings : withSetting(settings, OPTIONS[key], cell.value, cell.place);
  }, {});
}

/** Where a scenario's name stands on its sheet, for a rename. */
export function namePosition(grid: Grid): Position {
  return new StoredCell(grid, rowLabelled(grid, FIELDS.name), 1).at;
}

function requireKnownFormat(cell: StoredCell): void {
  const version = cell.number();
  if (!Number.isInteger(version) || version < 1) cell.refuse(`${quoted(cell.value)} is not a format version.`);
  if (version <= FORMAT_VERSION) return;
  throw refusal(cell.place, {
    code: "newerScenario",
    problem: `A newer OPQ saved this scenario in format ${version}, and this one reads format ${FORMAT_VERSION}.`,
    cure: "Update OPQ to use it.",
  });
}

function readSettings(grid: Grid, rows: readonly number[]): Settings {
  return rows.reduce<Settings>((settings, row) => {
    const [name, value] = [0, 1].map((column) => new StoredCell(grid, row, column));
    const option = findOption(name.value);
    if (!option || option.kind === "range") return name.refuse(`${quoted(name.value)} is not a setting.`);
    return withSetting(settings, option, value.value, value.place);
  }, {});
}

function productRows(grid: Grid, headingRow: number, more: readonly string[] = []): StoredRow[] {
  const first = PRODUCT_FIELDS.filter(({ since = 1 }) => since === 1).map(({ header }) => header);
  return tableRows(grid, headingRow, { what: "products", needed: [...Object.values(COLUMNS), ...first, ...more] });
}

function hasTypes(rows: readonly StoredRow[]): boolean {
  return rows.some((cell) => !isBlank(cell(TYPE_HEADERS.name).value));
}

/** The rows that hold the products' results. */
function firstOfEach(rows: readonly StoredRow[]): readonly StoredRow[] {
  if (!hasTypes(rows)) return rows;
  const names = rows.map((cell) => cell(COLUMNS.product).text().toLowerCase());
  return rows.filter((_, at) => names.indexOf(names[at]) === at);
}

function readProducts(rows: readonly StoredRow[]): Product[] {
  const given = givenFields(rows);
  const products = rows.map((cell) => readProduct(cell, given));
  if (!hasTypes(rows)) return products;
  const typed = rows.map((cell, at): ProductOfType => {
    const settings = TYPE_SETTINGS.reduce<Settings>(
      (all, key) => withSetting(all, OPTIONS[key], cell(TYPE_HEADERS[key]).value, () => cell(TYPE_HEADERS[key]).place),
      {},
    );
    const sees = cell(TYPE_HEADERS.seesOpaque);
    return {
      product: products[at],
      type: { name: cell(TYPE_HEADERS.name).name(), seesOpaque: isBlank(sees.value) || sees.flag(), settings },
    };
  });
  return mergedTypes(typed, (row, _, problem) =>
    rows[products.findIndex((product) => product.row === row)](COLUMNS.product).refuse(problem),
  );
}

/** The fields that any of these products has a value for. */
function givenFields(rows: readonly StoredRow[]): ProductField[] {
  return PRODUCT_FIELDS.filter(({ header }) => rows.some((cell) => !isBlank(cell(header).value)));
}

/** `given` are the fields that any product has a value for. */
function readProduct(cell: StoredRow, given: readonly ProductField[]): Product {
  const values: ProductValues = Object.fromEntries(
    given.map((field) => [field.key, readValue(field, cell(field.header))]),
  );
  const required = (value: number | undefined, header: string): number =>
    value ?? (values.offer === "never" ? 0 : cell(header).number());
  const name = cell(COLUMNS.product);
  return {
    ...values,
    name: name.name(),
    label: name.value,
    row: name.at.row,
    price: required(values.price, "Price"),
    ...((values.forecast ?? values.share) === undefined && { valuation: required(values.valuation, "Valuation") }),
  };
}

function readValue(field: ProductField, cell: StoredCell): Scalar | undefined {
  if (field.kind === "rule") return readRule(field, cell.value, cell.place);
  const amount = cell.optionalNumber();
  return amount === undefined ? amount : checkAmount(amount, cell.place, { signed: field.isSigned });
}

function readPrice(cell: StoredCell): number | null {
  return cell.value === NO_OPAQUE_PRICE ? null : checkAmount(cell.number(), cell.place);
}

function readOwnPlan(field: Fields, rows: readonly StoredRow[]): OwnPlan {
  const lines = rows.map((cell) => ({
    onSale: cell(OWN_COLUMNS.included).flag(),
    inPool: cell(OWN_COLUMNS.inPool).flag(),
    newPrice: cell(OWN_PRICE).optionalNumber(),
  }));
  const plan = rowPlanOf(lines, readPrice(field("ownPrice")));
  return { plan, revenue: field("ownRevenue").number(), profit: field("ownProfit").number() };
}

function readResult(field: Fields, hasStock: boolean): Omit<StoredResult, "products"> {
  return {
    verdict: field("verdict").text(),
    warnings: field("warnings").text(),
    opaquePrice: readPrice(field("opaquePrice")),
    provenBest: field("provenBest").flag(),
    today: { revenue: field("revenueToday").number(), profit: field("profitToday").number() },
    planned: { revenue: field("revenuePlanned").number(), profit: field("profitPlanned").number() },
    opaque: { units: field("opaqueUnits").number(), revenue: field("opaqueRevenue").number() },
    ...(hasStock && {
      stock: {
        start: field("stock").number(),
        leftToday: field("leftToday").number(),
        left: field("leftPlanned").number(),
      },
    }),
  };
}

/** A product that was added after saving has no result yet, which is no damage. */
function readProductResult(cell: StoredRow, mayBeNew: boolean): ProductResult {
  const amount = (key: keyof typeof COLUMNS): number =>
    mayBeNew ? (cell(COLUMNS[key]).optionalNumber() ?? 0) : cell(COLUMNS[key]).number();
  return {
    onSale: cell(COLUMNS.onSale).flag(),
    inPool: cell(COLUMNS.inPool).flag(),
    ...(!isBlank(cell(NEW_PRICE).value) && { newPrice: cell(NEW_PRICE).number() }),
    today: { units: amount("unitsToday"), revenue: amount("revenueToday") },
    planned: { units: amount("unitsPlanned"), revenue: amount("revenuePlanned") },
  };
}
