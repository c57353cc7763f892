// A table as OPQ understood it, for the user to check or to keep.
import { type Cell, counted } from "../cells/cell";
import { inSteps } from "../cells/grid";
import type { Work } from "../engine/numerics/work";
import type { TableMarket } from "../pricing/inputs";
import { countedMarkets } from "../pricing/market-dates";
import { OPTIONS, OWN_SETTINGS } from "../pricing/options";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import { rowsOfTypes, typeColumns } from "../pricing/shopper-types";
import { readHistory } from "./read-history";
import { readMarkets, soundMarket } from "./read-markets";
import type { Table } from "./table";

export interface Understood {
  readonly description: string;
  /** Under standard headers, so that they read back as they are. */
  readonly rows: readonly (readonly Cell[])[];
  readonly doubts: readonly string[];
}

export function describeTable({ kind, columns, groups, products }: Table): string {
  const productCount = counted(products.labels.length, "product");
  if (kind === "history") return `A booking history of ${productCount} on ${counted(groups.labels.length, "occasion")}`;
  const demand = columns.valuation ? "valuations" : columns.forecast ? "a forecast" : "last period's sales";
  const markets = groups.labels.map((label) => ({ label }));
  return `${markets.length > 1 ? countedMarkets(markets) : productCount} with prices and ${demand}`;
}

/** Throws an `InputError` for the first cell that cannot be read. */
export function* understood(table: Table, covariates?: readonly string[]): Work<Understood> {
  const description = describeTable(table);
  if (table.kind !== "history")
    return { description, rows: marketRows((yield* readMarkets(table)).map(soundMarket)), doubts: [] };
  const { history, productLabels, doubts } = yield* readHistory(table, covariates);
  const { occasions, products, prices, sold, shoppers, covariates: further, inShares } = history;
  const counts = inShares ? undefined : shoppers;
  const rows: Cell[][] = [
    [
      "Occasion",
      "Product",
      "Price",
      inShares ? "Share" : "Sold",
      ...(counts ? ["Shoppers"] : []),
      ...further.map(({ name }) => name),
    ],
  ];
  yield* inSteps(prices.length, (row) =>
    rows.push([
      table.groups.labels[occasions[row]],
      productLabels[products[row]],
      prices[row],
      sold[row],
      ...(counts ? [counts[occasions[row]]] : []),
      ...further.map(({ values }) => values[row]),
    ]),
  );
  return { description, rows, doubts };
}

function marketRows(markets: readonly TableMarket[]): Cell[][] {
  const fields = PRODUCT_FIELDS.filter(({ key }) =>
    markets.some(({ products }) => products.some((product) => product[key] !== undefined)),
  );
  const own = OWN_SETTINGS.filter((key) => markets.some(({ settings }) => settings[key] !== undefined));
  const ofTypes = typeColumns(markets.flatMap(({ products }) => products));
  const named = (label: Cell): Cell[] => (markets[0].label === null ? [] : [label]);
  return [
    [
      ...named("Market"),
      "Product",
      ...ofTypes.map(({ header }) => header),
      ...fields.map(({ header }) => header),
      ...own.map((key) => OPTIONS[key].synonyms[0].split(",")[0]),
    ],
    ...markets.flatMap(({ label, products, settings }) =>
      rowsOfTypes(products).map((product) => [
        ...named(label),
        product.label,
        ...ofTypes.map(({ value }) => value(product, 0)),
        ...fields.map(({ key }) => product[key] ?? null),
        ...own.map((key) => settings[key] ?? null),
      ]),
    ),
  ];
}
