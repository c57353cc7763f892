import { Link, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { addressOf, onSheet } from "../../src/cells/address";
import { counted } from "../../src/cells/cell";
import type { History } from "../../src/engine/estimate/choice-sets";
import { settingRows } from "../../src/pricing/option-values";
import { type Product, PRODUCT_FIELDS, type ProductValues, type SoldProduct } from "../../src/pricing/product-fields";
import { formatMoney, formatPercent, formatUnits } from "../../src/pricing/wording/amounts";
import type { Table } from "../../src/tables/table";
import { Hint, Section } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { FaultList } from "../parts/messages";
import { useSession } from "../session-context";
import { goToArea } from "../state/navigation";
import type { SoundSource, SourceOf } from "../state/source";

function descriptionOf(source: SoundSource): string {
  switch (source.kind) {
    case "products":
      return `${counted(source.market.products.length, "product")} with prices and valuations`;
    case "markets":
      return `${counted(source.markets.length, "market")}, each to be solved on its own,`;
    case "sales":
      return `Last period's sales of ${counted(source.market.products.length, "product")}`;
    case "history": {
      const { productNames, occasionCount } = source.history;
      return `A booking history of ${counted(productNames.length, "product")} on ${counted(occasionCount, "occasion")}`;
    }
  }
}

/** What the pane made of the table, for the user to check. */
export function TableSummary({ source }: { source: SoundSource }): ReactElement {
  const session = useSession();
  const { table, anchor, sheetName } = source;
  const { row, column } = table.area;
  const corner = { ...anchor, row, column, rows: 1, columns: 1 };
  return (
    <Section title="Your data">
      <Text>
        {descriptionOf(source)} in{" "}
        <Link
          inline
          style={{ overflowWrap: "anywhere" }}
          onClick={() => goToArea(session, anchor.rows > 1 ? anchor : corner)}
        >
          {onSheet(sheetName, addressOf(table.area))}
        </Link>
      </Text>
      <Preview source={source} />
      {notesOn(table).map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </Section>
  );
}

function notesOn({ columns, groups, otherColumns, settings, remarks }: Table): string[] {
  const read = [...groups.columns, ...Object.values(columns)]
    .filter((column) => column !== columns.include && column !== columns.inPool)
    .sort((a, b) => a.column - b.column);
  const lists = {
    "Columns read": [...new Set(read.map(({ header }) => header))],
    "Columns left alone": otherColumns.map(({ header }) => header),
    "Settings from the sheet": settingRows(settings.values).map(([name]) => name.replaceAll("_", " ")),
  };
  const listed = Object.entries(lists).flatMap(([what, names]) =>
    names.length ? `${what}: ${names.join(", ")}.` : [],
  );
  // A title is on most sheets, and passing over it surprises nobody.
  return [...listed, ...remarks.filter(({ code }) => code !== "title").map(({ text }) => text)];
}

type Row = Omit<Product, "valuation">;

/** A product that is never offered needs no usable figures. */
function figure(amount: number | undefined, format = formatMoney): string {
  return amount !== undefined && Number.isFinite(amount) ? format(amount) : "–";
}

function rulesOn({ offer, pool, capacity }: Row): string {
  if (offer === "never") return "never offered";
  const rules = [offer === "must" && "stays on sale", pool === false && "not for the pool"];
  return [...rules, capacity !== undefined && `${formatUnits(capacity)} left`].filter(Boolean).join(", ");
}

const NAME_AND_PRICE: FigureColumn<Row>[] = [
  { header: "Product", cell: ({ name }) => name, detail: rulesOn },
  { header: "Price", cell: ({ price }) => figure(price) },
];
const UNITS: FigureColumn<SoldProduct> = { header: "Sold", cell: ({ sales }) => figure(sales, formatUnits) };
const SHARE: FigureColumn<SoldProduct> = { header: "Share", cell: ({ sales }) => figure(sales, formatPercent) };

/** The first rows of the table, as they were read. */
export function Preview({ source }: { source: SoundSource }): ReactElement {
  const { columns } = source.table;
  const amounts = PRODUCT_FIELDS.filter(({ key, kind }) => kind === "money" && key !== "price" && columns[key]).map(
    ({ key, header }): FigureColumn<Row> => ({
      header,
      cell: (row: ProductValues) => figure(row[key] as number | undefined),
    }),
  );
  switch (source.kind) {
    case "products":
      return <FigureTable label="Products" rows={source.market.products} columns={[...NAME_AND_PRICE, ...amounts]} />;
    case "sales":
      return (
        <FigureTable
          label="Sales"
          rows={source.market.products}
          columns={[...NAME_AND_PRICE, columns.sold ? UNITS : SHARE, ...amounts]}
        />
      );
    case "history":
      return <HistoryPreview history={source.history} />;
    case "markets":
      return <MarketsPreview markets={source.markets} />;
  }
}

function HistoryPreview({ history }: { history: History }): ReactElement {
  const rows = useMemo(() => {
    const tallies = history.productNames.map((name) => ({ name, sold: 0, low: Infinity, high: -Infinity }));
    history.products.forEach((product, row) => {
      const tally = tallies[product];
      tally.sold += history.sold[row];
      tally.low = Math.min(tally.low, history.prices[row]);
      tally.high = Math.max(tally.high, history.prices[row]);
    });
    return tallies;
  }, [history]);
  return (
    <FigureTable
      label="History by product"
      rows={rows}
      columns={[
        { header: "Product", cell: ({ name }) => name },
        { header: "Lowest price", cell: ({ low }) => formatMoney(low) },
        { header: "Highest price", cell: ({ high }) => formatMoney(high) },
        { header: "Sold", cell: ({ sold }) => formatUnits(sold) },
      ]}
    />
  );
}

function MarketsPreview({ markets }: Pick<SourceOf<"markets">, "markets">): ReactElement {
  const faulty = useMemo(() => markets.filter((market) => market.fault !== undefined), [markets]);
  return (
    <>
      <FigureTable
        label="Markets"
        rows={markets}
        few={8}
        columns={[
          { header: "Market", cell: ({ name }) => name },
          {
            header: "Products",
            cell: (market) => (market.fault ? "not readable" : formatUnits(market.products.length)),
          },
        ]}
      />
      {faulty.length > 0 && (
        <Hint>{counted(faulty.length, "market")} cannot be read. The others can still be solved.</Hint>
      )}
      <FaultList faults={faulty} />
    </>
  );
}
