import { type ReactElement, useMemo } from "react";
import type { Advice, Strategy } from "../../src/engine/advise/reports";
import { type SalesLine, salesLines, totalLine } from "../../src/sheet/layouts/sales-lines";
import { formatMoney, formatUnits, perShoppers } from "../../src/sheet/sentences/amounts";
import { STRATEGY_LABELS } from "../../src/sheet/sentences/labels";
import type { Product } from "../../src/sheet/tables/product";
import { labelOf } from "../../src/sheet/values/label";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { Hint, Section } from "../parts/section";
import { formatChange } from "../words";

function gistOf({ offer, repricing, provenBest }: Strategy): string {
  if (repricing) return `Every price at ${repricing.hasCosts ? "cost plus " : ""}${formatMoney(repricing.markup)}`;
  const closed = offer.offered.filter((isOffered) => !isOffered).length;
  const inPool = offer.pool.filter(Boolean).length;
  const parts = [
    offer.opaquePrice !== null && `Pool of ${formatUnits(inPool)} at ${formatMoney(offer.opaquePrice)}`,
    closed > 0 && `${formatUnits(closed)} closed`,
  ];
  return (parts.filter(Boolean).join(", ") || "No change") + (provenBest === false ? ", not proven best" : "");
}

export function Strategies({ advice, aim }: { advice: Advice; aim: string }): ReactElement {
  const { strategies, today, shoppers } = advice;
  return (
    <Section title="Strategies side by side">
      <FigureTable
        label="Strategies"
        rows={strategies}
        columns={[
          { header: "Strategy", cell: ({ name }) => STRATEGY_LABELS[name], detail: gistOf },
          { header: aim, cell: ({ profit }) => formatMoney(profit, advice.profit) },
          { header: "Uplift", cell: ({ name, uplift }) => name !== "today" && formatChange(uplift, today.profit) },
        ]}
      />
      <Hint>
        {aim} is {perShoppers(shoppers)}, and uplift is over today.
      </Hint>
    </Section>
  );
}

function salesColumn(header: string, when: "today" | "planned", total: number): FigureColumn<SalesLine> {
  return {
    header,
    cell: (line) => formatMoney(line[when].revenue, total),
    detail: (line) => `${formatUnits(line[when].units)}\u00a0sold`,
  };
}

const PRODUCT_COLUMN: FigureColumn<SalesLine> = {
  header: "Product",
  cell: ({ label }) => labelOf(label),
  detail: ({ onSale, inPool }) => (inPool ? "in the pool" : onSale === false && "not on sale"),
};

export function SalesByProduct({ advice, products }: { advice: Advice; products: readonly Product[] }): ReactElement {
  const lines = useMemo(() => salesLines(products, advice), [products, advice]);
  return (
    <Section title="Sales before and after">
      <Hint>Revenue and units, {perShoppers(advice.shoppers)}.</Hint>
      <FigureTable
        label="Sales before and after"
        columns={[
          PRODUCT_COLUMN,
          salesColumn("Today", "today", advice.revenue),
          salesColumn("With plan", "planned", advice.revenue),
        ]}
        rows={lines.slice(0, products.length)}
        totals={[...lines.slice(products.length), totalLine(lines)]}
      />
    </Section>
  );
}
