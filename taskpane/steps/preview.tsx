import { type ReactElement, useMemo } from "react";
import type { History } from "../../src/engine/estimate/history";
import { formatMoney, formatPercent, formatUnits } from "../../src/sheet/sentences/amounts";
import { counted } from "../../src/sheet/sentences/names";
import type { Product, SoldProduct } from "../../src/sheet/tables/product";
import { FaultList } from "../parts/fault-list";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { Hint } from "../parts/section";
import type { SoundSource, SourceOf } from "../state/source";

type Row = Omit<Product, "valuation">;

/** A product that is never offered needs no usable figures. */
function figure(amount: number | undefined, format = formatMoney): string {
  return amount !== undefined && Number.isFinite(amount) ? format(amount) : "–";
}

function rulesOn({ offer, eligible, capacity }: Row): string {
  if (offer === "never") return "never offered";
  const rules = [offer === "must" && "stays on sale", eligible === false && "not for the pool"];
  return [...rules, capacity !== undefined && `${formatUnits(capacity)} left`].filter(Boolean).join(", ");
}

const NAME_AND_PRICE: FigureColumn<Row>[] = [
  { header: "Product", cell: ({ name }) => name, detail: rulesOn },
  { header: "Price", cell: ({ price }) => figure(price) },
];
const COST: FigureColumn<Row> = { header: "Cost", cell: ({ cost }) => figure(cost) };
const VALUATION: FigureColumn<Product> = { header: "Valuation", cell: ({ valuation }) => figure(valuation) };
const UNITS: FigureColumn<SoldProduct> = { header: "Sold", cell: ({ sales }) => figure(sales, formatUnits) };
const SHARE: FigureColumn<SoldProduct> = { header: "Share", cell: ({ sales }) => figure(sales, formatPercent) };

/** The first rows of the table, as they were read. */
export function Preview({ source }: { source: SoundSource }): ReactElement {
  const { cost, sold } = source.table.columns;
  const costs = cost ? [COST] : [];
  switch (source.kind) {
    case "products":
      return (
        <FigureTable
          label="Products"
          rows={source.market.products}
          columns={[...NAME_AND_PRICE, VALUATION, ...costs]}
        />
      );
    case "sales":
      return (
        <FigureTable
          label="Sales"
          rows={source.market.products}
          columns={[...NAME_AND_PRICE, sold ? UNITS : SHARE, ...costs]}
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
