import { type Cell, isBlank, labelOf, quoted, type Scalar } from "../cells/cell";
import { readFlag } from "../cells/flag";
import { cellAt, inSteps } from "../cells/grid";
import { InputError, type InputFault, refuseErrorCell } from "../cells/input-error";
import { isNumeric, isWord } from "../cells/number";
import { groupRows } from "../engine/numerics/columns";
import { stage, type Work } from "../engine/numerics/work";
import type { MarketReading, TableMarket } from "../pricing/inputs";
import { nameOf, readMarketName } from "../pricing/market-key";
import type { NumberEntry } from "../pricing/option";
import { withSetting } from "../pricing/option-values";
import { OPTIONS, OWN_SETTINGS, type OwnSetting, type Settings } from "../pricing/options";
import { type Product, PRODUCT_FIELDS, TYPE_SETTINGS } from "../pricing/product-fields";
import { mergedTypes, type ProductOfType } from "../pricing/shopper-types";
import { Amounts } from "./amount-reader";
import { blankStock } from "./joins";
import { RowReader } from "./row-reader";
import { strayRowFaults } from "./stray-rows";
import type { Role, Table } from "./table";

/** The markets of a table, in order of first appearance. A fault in one leaves the others as they are. */
export function* readMarkets(table: Table): Work<MarketReading[]> {
  const markets = yield* readEach(table);
  // Under "Share (%)" a cell may hold 12, or 0.12 shown as 12%.
  const mayBeHundredths = /%|percent/i.test(table.columns.share?.header ?? "");
  if (
    !mayBeHundredths ||
    !markets.some((market) => !market.fault && market.products.some(({ share = 0 }) => share > 1))
  ) {
    return markets;
  }
  const asFraction = (product: Product): Product => ({ ...product, share: (product.share ?? 0) / 100 });
  return markets.map((market) => (market.fault ? market : { ...market, products: market.products.map(asFraction) }));
}

/** The market, or its fault as an error. */
export function soundMarket(reading: MarketReading): TableMarket {
  if (reading.fault) throw new InputError(reading.fault);
  return reading;
}

function* readEach(table: Table): Work<MarketReading[]> {
  const { labels, ofRow } = table.groups;
  const { rows: order, starts } = yield* stage(groupRows(ofRow, labels.length), 0, 0);
  const amounts = new Amounts(table);
  const strays = yield* stage(strayRowFaults(table), 0, 0);
  const markets: MarketReading[] = [];
  for (const [group, label] of labels.entries()) {
    const [start, end] = [starts[group], starts[group + 1]];
    const reading = readMarket(new RowReader(table, amounts), label, order.subarray(start, end));
    const [market, fault] = [yield* stage(reading, start / order.length, end / order.length), strays.get(group)];
    markets.push(fault && !market.fault ? { ...nameOf(market), fault } : market);
    yield { fraction: end / order.length };
  }
  return markets;
}

/** `members` are indexes into the table's rows. */
function* readMarket(reader: RowReader, label: Cell, members: Int32Array): Work<MarketReading> {
  const { table } = reader;
  const named = readMarketName(label);
  const own = new OwnSettings(reader);
  const products: Product[] = [];
  const rowOfProduct = new Map<number, number>();
  try {
    reader.requireGroup(table.rows[members[0]], label);
    if (table.columns.shopperType)
      return { ...named, products: yield* readTypes(reader, members, own), settings: own.settings };
    yield* inSteps(members.length, (member) => {
      const [row, product] = [table.rows[members[member]], table.products.ofRow[members[member]]];
      products.push(readProduct(reader, row));
      const firstRow = rowOfProduct.get(product);
      if (firstRow !== undefined) throw reader.fault(row, "product", twice(reader, row, firstRow));
      rowOfProduct.set(product, row);
      own.take(row);
    });
    refuseBlankStock(reader, products);
    return { ...named, products, settings: own.settings };
  } catch (error) {
    if (error instanceof InputError) return { ...named, fault: error.fault };
    throw error;
  }
}

function* readTypes(reader: RowReader, members: Int32Array, own: OwnSettings): Work<Product[]> {
  const rows: ProductOfType[] = [];
  yield* inSteps(members.length, (member) => {
    const row = reader.table.rows[members[member]];
    const [name, sees] = [reader.cell(row, "shopperType"), reader.cell(row, "seesOpaque")];
    refuseErrorCell(name, () => reader.place(row, "shopperType"));
    if (isBlank(name))
      throw reader.fault(row, "shopperType", {
        code: "blankType",
        problem: "This row has no shopper type.",
        cure: "Enter one.",
      });
    const settings = TYPE_SETTINGS.reduce<Settings>(
      (all, key) => withSetting(all, OPTIONS[key], reader.optional(row, key) ?? null, () => reader.place(row, key)),
      {},
    );
    const seesOpaque = isBlank(sees) ? undefined : readFlag(sees, () => reader.place(row, "seesOpaque"));
    // A price that all types share may stand in the first of the product's rows alone.
    const earlier = isBlank(reader.cell(row, "price"))
      ? rows.find(({ product }) => product.name === reader.name(row))
      : undefined;
    rows.push({
      product: readProduct(reader, row, earlier?.product),
      type: { name: labelOf(name), seesOpaque, settings },
    });
    own.take(row);
  });
  return mergedTypes(rows, (row, key, problem, cure) => {
    throw reader.fault(row, key as Role, { code: "twoValues", problem, cure });
  });
}

function twice(reader: RowReader, row: number, firstRow: number): InputFault {
  const hasMarkets = reader.table.columns.market !== undefined;
  return {
    code: "duplicateProduct",
    problem: `${quoted(reader.cell(row, "product"))} is in this ${hasMarkets ? "market" : "table"} twice: here and in row ${firstRow + 1}.`,
    cure: cureForRepeat(reader.table, row, firstRow),
  };
}

/** Names the column that tells the two rows apart. Tables go from the general to the particular, left to right. */
function cureForRepeat({ grid, columns, otherColumns }: Table, ...rows: number[]): string {
  const telling = otherColumns.find(({ column }) => {
    const [one, other] = rows.map((row) => cellAt(grid, row, column));
    return isWord(one) && isWord(other) && one !== other;
  });
  if (!telling) return `Delete or rename one${columns.market ? "" : ", or tell them apart in a Market column"}.`;
  const cure = columns.market
    ? "tells them apart, add it to the names in this column"
    : telling.column < columns.product.column
      ? "has groups with shoppers of their own, call that column Market"
      : "has colours or sizes of one thing, call that column Product and this one Market";
  return `Delete or rename one. Or, if ${quoted(telling.header)} ${cure}.`;
}

/** The rules come first, since a product that is never offered needs no usable numbers. */
const READING_ORDER = [...PRODUCT_FIELDS].sort((a, b) => Number(b.kind === "rule") - Number(a.kind === "rule"));

function readProduct(reader: RowReader, row: number, earlier?: Product): Product {
  const product: Record<string, unknown> = { name: reader.name(row), label: reader.cell(row, "product"), row };
  for (const field of READING_ORDER) {
    if (!reader.table.columns[field.key]) continue;
    if (earlier && (field.key === "price" || field.kind === "rule") && isBlank(reader.cell(row, field.key))) continue;
    const value =
      field.kind === "rule" ? reader.field(row, field) : unlessNever(product, () => reader.field(row, field));
    if (value !== undefined) product[field.key] = value;
    else if (field.kind !== "rule" && field.isRequired) product[field.key] = 0;
  }
  const { kind, columns } = reader.table;
  if (kind === "forecast") {
    // Last period's sales stand in for a forecast, and a blank is none.
    if (columns.sold) product.forecast = unlessNever(product, () => reader.sold(row));
    product[columns.share ? "share" : "forecast"] ??= 0;
  }
  return product as unknown as Product;
}

function unlessNever<Value>({ offer }: { offer?: unknown }, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (offer === "never" && error instanceof InputError) return undefined;
    throw error;
  }
}

/** Gathers a market's own settings, which may stand in any or all of its rows. */
class OwnSettings {
  settings: Settings = {};
  private readonly firstGiven: Partial<Record<OwnSetting, { row: number; value: Scalar }>> = {};

  constructor(private readonly reader: RowReader) {}

  take(row: number): void {
    for (const role of OWN_SETTINGS) {
      if (this.reader.table.columns.shopperType && TYPE_SETTINGS.some((key) => key === role)) continue;
      const value = this.valueIn(row, role);
      const first = this.firstGiven[role];
      if (value === undefined || value === first?.value) continue;
      if (first) throw this.reader.conflict(row, first.row, role);
      this.firstGiven[role] = { row, value };
      this.settings = withSetting(this.settings, OPTIONS[role], value, () => this.reader.place(row, role));
    }
  }

  private valueIn(row: number, role: OwnSetting): Scalar | undefined {
    const { reader } = this;
    const [option, cell] = [OPTIONS[role], reader.cell(row, role)];
    if (option.kind === "flag") return isBlank(cell) ? undefined : readFlag(cell, () => reader.place(row, role));
    const { word } = option as NumberEntry;
    return word !== undefined && labelOf(cell).toLowerCase() === word ? word : reader.optional(row, role);
  }
}

/** Beside a forecast, a blank among numbers is far more often a gap in the export than a product without a limit. */
function refuseBlankStock(reader: RowReader, products: readonly Product[]): void {
  const { kind, columns, rows } = reader.table;
  // A live model, which has the columns of a plan, leaves the stock blank where there is no limit.
  if (kind !== "forecast" || !columns.capacity || columns.include) return;
  const blank = products.find(({ row, offer }) => offer !== "never" && isBlank(reader.cell(row, "capacity")));
  if (blank && rows.some((row) => isNumeric(reader.cell(row, "capacity"))))
    throw reader.fault(blank.row, "capacity", blankStock(blank.name));
}
