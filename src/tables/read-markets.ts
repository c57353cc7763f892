import { type Cell, labelOf, quoted } from "../cells/cell";
import { inSteps } from "../cells/grid";
import { InputError, type InputFault, refuseErrorCell } from "../cells/input-error";
import { groupRows } from "../engine/numerics/columns";
import { stage, type Work } from "../engine/numerics/work";
import { withSetting } from "../pricing/option-values";
import { OPTIONS, type Settings } from "../pricing/options";
import type { Product, SoldProduct } from "../pricing/product-fields";
import { Amounts } from "./amount-reader";
import { RowReader } from "./row-reader";
import type { MarketReading, Table, TableMarket } from "./table";

/** The markets of a product table, in order of first appearance. A fault in one leaves the others as they are. */
export function readMarkets(table: Table): Work<MarketReading<Product>[]> {
  return readEach(table, readProduct);
}

/** The same for a table of last period's sales. */
export function* readSales(table: Table): Work<MarketReading<SoldProduct>[]> {
  const markets = yield* readEach(table, readSoldProduct);
  // Under "Share (%)" a cell may hold 12, or 0.12 shown as 12%.
  const mayBeHundredths = /%|percent/i.test(table.columns.share?.header ?? "");
  if (!mayBeHundredths || !markets.some((market) => !market.fault && market.products.some(({ sales }) => sales > 1))) {
    return markets;
  }
  const asFraction = (product: SoldProduct): SoldProduct => ({ ...product, sales: product.sales / 100 });
  return markets.map((market) => (market.fault ? market : { ...market, products: market.products.map(asFraction) }));
}

/** The market, or its fault as an error. */
export function soundMarket<Row>(reading: MarketReading<Row>): TableMarket<Row> {
  if (reading.fault) throw new InputError(reading.fault);
  return reading;
}

function* readEach<Row>(table: Table, readRow: (reader: RowReader, row: number) => Row): Work<MarketReading<Row>[]> {
  const { labels, ofRow } = table.groups;
  const { rows: order, starts } = yield* stage(groupRows(ofRow, labels.length), 0, 0);
  const amounts = new Amounts(table);
  const markets: MarketReading<Row>[] = [];
  for (const [group, label] of labels.entries()) {
    const [start, end] = [starts[group], starts[group + 1]];
    const reading = readMarket(new RowReader(table, amounts), label, order.subarray(start, end), readRow);
    markets.push(yield* stage(reading, start / order.length, end / order.length));
    yield { fraction: end / order.length };
  }
  return markets;
}

/** `members` are indexes into the table's rows. */
function* readMarket<Row>(
  reader: RowReader,
  label: Cell,
  members: Int32Array,
  readRow: (reader: RowReader, row: number) => Row,
): Work<MarketReading<Row>> {
  const { table } = reader;
  const own = new OwnSettings(reader);
  const products: Row[] = [];
  const rowOfProduct = new Map<number, number>();
  try {
    reader.requireGroup(table.rows[members[0]], label);
    yield* inSteps(members.length, (member) => {
      const [row, product] = [table.rows[members[member]], table.products.ofRow[members[member]]];
      products.push(readRow(reader, row));
      const firstRow = rowOfProduct.get(product);
      if (firstRow !== undefined) throw reader.fault(row, "product", twice(reader, row, firstRow));
      rowOfProduct.set(product, row);
      own.take(row);
    });
    return { name: labelOf(label), label, products, settings: own.settings };
  } catch (error) {
    if (error instanceof InputError) return { name: labelOf(label), label, fault: error.fault };
    throw error;
  }
}

function twice(reader: RowReader, row: number, firstRow: number): InputFault {
  const hasMarkets = reader.table.columns.market !== undefined;
  return {
    code: "duplicateProduct",
    problem: `${quoted(reader.cell(row, "product"))} is in this ${hasMarkets ? "market" : "table"} twice: here and in row ${firstRow + 1}.`,
    cure: `Delete or rename one${hasMarkets ? "" : ", or tell them apart in a Market column"}.`,
  };
}

const OFFERS = new Map<string, Product["offer"]>([
  ["must", "must"],
  ["always", "must"],
  ["never", "never"],
  ...["", "-", "may", "optional"].map((word) => [word, undefined] as const),
]);
const NO_LIMIT = /^(none|no limit|unlimited|∞)$/i;

export function readProduct(reader: RowReader, row: number): Product {
  const common = readCommon(reader, row);
  return Object.assign(common, { valuation: unlessNever(common.offer, () => reader.required(row, "valuation")) ?? 0 });
}

export function readSoldProduct(reader: RowReader, row: number): SoldProduct {
  const common = readCommon(reader, row);
  const read = (): number => (reader.table.columns.sold ? reader.sold(row) : (reader.optional(row, "share") ?? 0));
  return Object.assign(common, { sales: unlessNever(common.offer, read) ?? 0 });
}

type Common = Omit<Product, "valuation">;

function readCommon(reader: RowReader, row: number): Common {
  const [name, offer] = [reader.name(row), readOffer(reader, row)];
  const price = unlessNever(offer, () => reader.required(row, "price")) ?? 0;
  const product: { -readonly [Key in keyof Common]: Common[Key] } = {
    name,
    label: reader.cell(row, "product"),
    row,
    price,
  };
  const cost = unlessNever(offer, () => reader.optional(row, "cost"));
  const isUnlimited = NO_LIMIT.test(labelOf(reader.cell(row, "capacity")));
  const capacity = isUnlimited ? undefined : unlessNever(offer, () => reader.optional(row, "capacity"));
  if (cost !== undefined) product.cost = cost;
  if (capacity !== undefined) product.capacity = capacity;
  if (offer) product.offer = offer;
  if (reader.table.columns.pool) product.eligible = reader.flag(row, "pool");
  return product;
}

function readOffer(reader: RowReader, row: number): Product["offer"] {
  const cell = reader.cell(row, "offer");
  const word = labelOf(cell).toLowerCase();
  if (OFFERS.has(word)) return OFFERS.get(word);
  refuseErrorCell(cell, reader.place(row, "offer"));
  throw reader.fault(row, "offer", {
    code: "unknownOffer",
    problem: `${quoted(cell)} does not say whether this product is to be offered.`,
    cure: "Write must or never, or leave the cell blank for OPQ to decide.",
  });
}

/** A product that is never offered needs no usable numbers. */
function unlessNever(offer: Product["offer"], read: () => number | undefined): number | undefined {
  try {
    return read();
  } catch (error) {
    if (offer === "never" && error instanceof InputError) return undefined;
    throw error;
  }
}

/** The settings that a market may give in columns of its own. */
export const OWN_SETTINGS = ["scale", "shoppers", "floor"] as const;
export type OwnSetting = (typeof OWN_SETTINGS)[number];

/** Gathers a market's Scale, Shoppers and Floor, which may stand in any or all of its rows. */
export class OwnSettings {
  settings: Settings = {};
  private readonly firstGiven: Partial<Record<OwnSetting, { row: number; value: number }>> = {};

  constructor(private readonly reader: RowReader) {}

  take(row: number): void {
    for (const role of OWN_SETTINGS) {
      const value = this.reader.optional(row, role);
      const first = this.firstGiven[role];
      if (value === undefined || value === first?.value) continue;
      if (first) throw this.reader.conflict(row, first.row, role);
      this.firstGiven[role] = { row, value };
      this.settings = withSetting(this.settings, OPTIONS[role], value, () => this.reader.place(row, role));
    }
  }
}
