import { Link, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { addressOf, onSheet } from "../../src/cells/address";
import { counted } from "../../src/cells/cell";
import type { History } from "../../src/engine/estimate/choice-sets";
import type { MarketReading } from "../../src/pricing/inputs";
import { areDates, marketTitle } from "../../src/pricing/market-dates";
import { settingRows } from "../../src/pricing/option-values";
import type { Product } from "../../src/pricing/product-fields";
import { without } from "../../src/pricing/resolve-settings";
import { singleMarket } from "../../src/pricing/run";
import { formatMoney, formatPercent, formatUnits } from "../../src/pricing/wording/amounts";
import { caveatText } from "../../src/pricing/wording/outlook-words";
import type { PlanFact } from "../../src/pricing/wording/plan-facts";
import { fieldsIn } from "../../src/sheets/input-blocks";
import { totalsFacts } from "../../src/tables/lists/list-totals";
import { PLAN_ROLES } from "../../src/tables/table";
import { remarksOn } from "../../src/tables/table-checks";
import { describeReading } from "../../src/tables/understood";
import { Hint, Section } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { FaultList, Message } from "../parts/messages";
import { useSession } from "../session-context";
import { goToArea } from "../state/navigation";
import type { SoundSource, SourceOf } from "../state/source";
import { OutlookView } from "./outlook-view";

/** What the pane made of the table, for the user to check. */
export function TableSummary({ source }: { source: SoundSource }): ReactElement {
  const session = useSession();
  const { reading, anchor, sheetName } = source;
  const { area, totals, outlook, warnings } = reading;
  const { row, column } = area;
  const corner = { ...anchor, row, column, rows: 1, columns: 1 };
  return (
    <Section title="Your data">
      <Text>
        {describeReading(reading)} in{" "}
        <Link
          inline
          style={{ overflowWrap: "anywhere" }}
          onClick={() => goToArea(session, anchor.rows > 1 ? anchor : corner)}
        >
          {onSheet(sheetName, addressOf(area))}
        </Link>
      </Text>
      {warnings.map(caveatText).map((warning) => (
        <Message key={warning} intent="warning">
          {warning}
        </Message>
      ))}
      {totals && <Totals facts={totalsFacts(totals, reading.settings)} />}
      {!outlook && <Preview source={source} />}
      {outlook && source.kind === "markets" && <OutlookView source={source} outlook={outlook} />}
      {notesOn(source).map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </Section>
  );
}

function Totals({ facts }: { facts: readonly PlanFact[] }): ReactElement {
  return (
    <FigureTable
      label="Totals of the list"
      rows={facts}
      columns={[
        { header: "To check", cell: ({ term }) => term },
        { header: "In your list", cell: ({ text }) => text },
      ]}
    />
  );
}

function notesOn(source: SoundSource): string[] {
  const { columns, table, settings, unusedNumbers } = source.reading;
  const remarks = remarksOn(source.reading, source.choices.settings.covariates);
  const own =
    table &&
    [...table.groups.columns, ...Object.values(table.columns)]
      .filter((column) => PLAN_ROLES.every((role) => column !== table.columns[role]))
      .sort((a, b) => a.column - b.column);
  const read = own?.map(({ header }) => header) ?? Object.values(columns);
  const lists = {
    "Columns read": table?.grid.cameFrom ? [] : [...new Set(read)],
    "Columns left alone": (table?.otherColumns ?? [])
      .map(({ header }) => header)
      .filter((header) => !unusedNumbers.includes(header)),
    "Settings from the sheet": settingRows(table?.settings.values ?? without(settings, ["currency", "trade"])).map(
      ([name]) => name.replaceAll("_", " "),
    ),
  };
  const listed = Object.entries(lists).flatMap(([what, names]) =>
    names.length ? `${what}: ${names.join(", ")}.` : [],
  );
  // A title is on most sheets, and passing over it surprises nobody.
  return [
    ...listed,
    ...remarks.filter(({ code }) => code !== "title").map(({ text }) => text),
    ...(source.kind === "history" ? source.doubts : []),
  ];
}

/** A product that is never offered needs no usable figures. */
function figure(amount: number | undefined, format = formatMoney): string {
  return amount !== undefined && Number.isFinite(amount) ? format(amount) : "–";
}

function rulesOn({ offer, pool, capacity, minPrice, maxPrice, types = [] }: Product): string {
  if (offer === "never") return "never offered";
  const rules = [
    offer === "must" && "stays on sale",
    pool === false && "not for the pool",
    pool === "must" && "in any pool",
    minPrice !== undefined && `at least ${formatMoney(minPrice)}`,
    maxPrice !== undefined && `at most ${formatMoney(maxPrice)}`,
    types.length > 0 && counted(types.length, "shopper type"),
  ];
  return [...rules, capacity !== undefined && `${formatUnits(capacity)} left`].filter(Boolean).join(", ");
}

const FORMATS = { money: formatMoney, count: formatUnits, share: formatPercent };

/** The first rows of the table, as they were read. */
function Preview({ source }: { source: SoundSource }): ReactElement {
  if (source.kind === "history") return <HistoryPreview history={source.history} />;
  const products = singleMarket(source)?.products;
  if (!products) return <MarketsPreview markets={source.markets} />;
  // The pane is narrow, so stock goes under the name.
  const amounts = fieldsIn(products).flatMap(({ key, header, kind }): FigureColumn<Product> | [] =>
    kind === "rule" || key === "capacity" || key === "minPrice" || key === "maxPrice"
      ? []
      : {
          header: key === "forecast" && source.table?.columns.sold ? "Sold" : header,
          cell: (product) => figure(product[key] as number | undefined, FORMATS[kind]),
        },
  );
  return (
    <FigureTable
      label="Products"
      rows={products}
      columns={[{ header: "Product", cell: ({ name }) => name, detail: rulesOn }, ...amounts]}
    />
  );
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
  const [noun, heading] = areDates(markets) ? ["date", "Date"] : ["market", "Market"];
  const faulty = markets.filter((market) => market.fault !== undefined);
  const totals = Object.entries({ Forecast: "forecast", Stock: "capacity" } as const)
    .filter(([, key]) =>
      markets.some((market) => !market.fault && market.products.some((product) => product[key] !== undefined)),
    )
    .map(([header, key]): FigureColumn<MarketReading> => ({
      header,
      cell: (market) =>
        market.fault ? "–" : formatUnits(market.products.reduce((sum, product) => sum + (product[key] ?? 0), 0)),
    }));
  return (
    <>
      <FigureTable
        label="Markets"
        rows={markets}
        few={5}
        columns={[
          { header: heading, cell: marketTitle },
          {
            header: "Products",
            cell: (market) => (market.fault ? "not readable" : formatUnits(market.products.length)),
          },
          ...totals,
        ]}
      />
      {faulty.length > 0 && <Hint>{counted(faulty.length, noun)} cannot be read. The others can still be solved.</Hint>}
      <FaultList faults={faulty} />
    </>
  );
}
