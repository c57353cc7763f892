import { stage, type Work } from "../../engine/numerics/work";
import { InputError, type InputFault } from "../input-error";
import { OPTIONS } from "../options/options";
import { withSetting } from "../options/setting-values";
import type { Settings } from "../settings";
import { labelOf, quoted } from "../values/label";
import { Amounts } from "./amounts";
import { inSteps } from "./cells";
import { groupsIn } from "./groups";
import type { Product, SoldProduct } from "./product";
import { readProduct, readSoldProduct } from "./product-rows";
import { RowReader } from "./row-reader";
import type { MarketReading, Table, TableMarket } from "./table";

const OWN_SETTINGS = ["scale", "shoppers", "floor"] as const;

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
  const { rows, groups } = table;
  const names = yield* stage(groupsIn(table, table.columns.product), 0, 0.1);
  const amounts = new Amounts(table);
  const members = groups.labels.map((): number[] => []);
  groups.ofRow.forEach((group, index) => members[group].push(index));
  /** The market in which each product was last seen, and its row there. */
  const [lastMarket, lastRow] = [new Int32Array(names.labels.length).fill(-1), new Int32Array(names.labels.length)];

  function* readMarket(group: number): Work<MarketReading<Row>> {
    const label = groups.labels[group];
    const reader = new RowReader(table, amounts);
    const own = new OwnSettings(reader);
    const products: Row[] = [];
    try {
      reader.requireGroup(rows[members[group][0]], label);
      yield* inSteps(members[group].length, (member) => {
        const index = members[group][member];
        const [row, product] = [rows[index], names.ofRow[index]];
        products.push(readRow(reader, row));
        if (lastMarket[product] === group) throw reader.fault(row, "product", twice(reader, row, lastRow[product]));
        [lastMarket[product], lastRow[product]] = [group, row];
        own.take(row);
      });
      return { name: labelOf(label), label, products, settings: own.settings };
    } catch (error) {
      if (error instanceof InputError) return { name: labelOf(label), label, fault: error.fault };
      throw error;
    }
  }

  const markets: MarketReading<Row>[] = [];
  const progressAt = (group: number): number => 0.1 + (0.9 * group) / members.length;
  for (let group = 0; group < members.length; group++) {
    markets.push(yield* stage(readMarket(group), progressAt(group), progressAt(group + 1)));
    yield { fraction: progressAt(group + 1) };
  }
  return markets;
}

function twice(reader: RowReader, row: number, firstRow: number): InputFault {
  const hasMarkets = reader.table.columns.market !== undefined;
  return {
    code: "duplicateProduct",
    problem: `${quoted(reader.cell(row, "product"))} is in this ${hasMarkets ? "market" : "table"} twice: here and in row ${firstRow + 1}.`,
    cure: `Delete or rename one${hasMarkets ? "" : ", or tell them apart in a Market column"}.`,
  };
}

/** A market's Scale, Shoppers and Floor, which may stand in any or all of its rows. */
class OwnSettings {
  settings: Settings = {};
  private readonly firstGiven: Partial<Record<(typeof OWN_SETTINGS)[number], { row: number; value: number }>> = {};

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
