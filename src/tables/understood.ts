// A table as OPQ understood it, for the user to check or to keep.
import { type Cell, counted } from "../cells/cell";
import { inSteps } from "../cells/grid";
import type { Work } from "../engine/numerics/work";
import type { TableMarket } from "../pricing/inputs";
import { countedMarkets } from "../pricing/market-dates";
import { OPTIONS, OWN_SETTINGS } from "../pricing/options";
import { type Product, PRODUCT_FIELDS, UNLIMITED } from "../pricing/product-fields";
import { singleMarket } from "../pricing/run";
import { rowsOfTypes, typeColumns } from "../pricing/shopper-types";
import { caveatText } from "../pricing/wording/outlook-words";
import { withCovariates } from "./read-history";
import { soundMarket } from "./read-markets";
import type { Reading } from "./reading";

export interface Understood {
  readonly description: string;
  /** Under standard headers, so that they read back as they are. */
  readonly rows: readonly (readonly Cell[])[];
  readonly doubts: readonly string[];
}

/** The columns that an outlook begins with. */
export const OUTLOOK_HEADERS = [
  "Market",
  "Product",
  "Price",
  "Forecast",
  "Capacity",
  "On the books",
  "Cancellations",
  "Same time last year",
];

export function describeReading({ kind, history, markets, table, outlook, totals }: Reading): string {
  if (kind === "history" && history) {
    const { productNames, occasionCount } = history.history;
    return `A booking history of ${counted(productNames.length, "product")} on ${counted(occasionCount, "occasion")}`;
  }
  const demand =
    kind === "products" ? "valuations" : !table || table.columns.forecast ? "a forecast" : "last period's sales";
  const size =
    markets.length > 1 || outlook
      ? countedMarkets(markets)
      : counted(table?.products.labels.length ?? singleMarket({ markets })?.products.length ?? 0, "product");
  return `${size} with prices and ${demand}${totals && !table ? `, from ${counted(totals.bookings, "booking")}` : ""}`;
}

/** Throws an `InputError` for the first cell that cannot be read. */
export function* understood(reading: Reading, covariates?: readonly string[]): Work<Understood> {
  const description = describeReading(reading);
  if (reading.kind !== "history" || !reading.history)
    return { description, rows: marketRows(reading), doubts: reading.warnings.map(caveatText) };
  const { history, productLabels, occasionLabels, doubts } = yield* withCovariates(reading.history, covariates);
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
      occasionLabels[occasions[row]],
      productLabels[products[row]],
      prices[row],
      sold[row],
      ...(counts ? [counts[occasions[row]]] : []),
      ...further.map(({ values }) => values[row]),
    ]),
  );
  return { description, rows, doubts };
}

/** A row for each product of each market, under headers that read back as they are. */
export function marketRows({ markets: read, outlook }: Pick<Reading, "markets" | "outlook">): Cell[][] {
  const markets = read.map(soundMarket);
  const fields = PRODUCT_FIELDS.filter(
    ({ key, header }) =>
      (outlook && OUTLOOK_HEADERS.includes(header)) ||
      markets.some(({ products }) => products.some((product) => product[key] !== undefined)),
  );
  const books = new Map(outlook?.markets.map(({ name, products }) => [name, products]));
  const ofBooks = (header: string, part: "onTheBooks" | "cancellations" | "sameTimeLastYear"): MarketColumn => ({
    header,
    value: ({ name }, market) => {
      const units = books.get(market.name)?.find(({ product }) => product === name)?.[part];
      return units === undefined ? null : Math.round(units);
    },
  });
  const ofFields = fields.map(({ key, header }): MarketColumn => ({
    header,
    value: (product) => product[key] ?? (key === "capacity" && product.forecast !== undefined ? UNLIMITED : null),
  }));
  const inOutlook = ({ header }: MarketColumn): boolean => outlook !== undefined && OUTLOOK_HEADERS.includes(header);
  const columns: MarketColumn[] = [
    ...(markets[0].label === null ? [] : [{ header: "Market", value: (_: Product, { label }: TableMarket) => label }]),
    { header: "Product", value: ({ label }) => label },
    ...typeColumns(markets.flatMap(({ products }) => products)).map(({ header, value }) => ({
      header,
      value: (product: Product) => value(product, 0),
    })),
    ...ofFields.filter(inOutlook),
    ...(outlook
      ? (["onTheBooks", "cancellations", "sameTimeLastYear"] as const).map((part, at) =>
          ofBooks(OUTLOOK_HEADERS[5 + at], part),
        )
      : []),
    ...ofFields.filter((column) => !inOutlook(column)),
    ...OWN_SETTINGS.filter((key) => markets.some(({ settings }) => settings[key] !== undefined)).map(
      (key): MarketColumn => ({
        header: OPTIONS[key].synonyms[0].split(",")[0],
        value: (_, { settings }) => settings[key] ?? null,
      }),
    ),
  ];
  return [
    columns.map(({ header }) => header),
    ...markets.flatMap((market) =>
      rowsOfTypes(market.products).map((product) => columns.map(({ value }) => value(product, market))),
    ),
  ];
}

interface MarketColumn {
  readonly header: string;
  readonly value: (product: Product, market: TableMarket) => Cell;
}
