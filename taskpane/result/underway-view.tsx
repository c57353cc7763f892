import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Plan } from "../../src/engine/optimize/problem";
import { formatGap, formatMoney, formatUnits, perShoppers } from "../../src/sheet/sentences/amounts";
import { counted } from "../../src/sheet/sentences/names";
import { BarChart, type BarRow } from "../parts/bar-chart";
import { Fact, Facts } from "../parts/facts";
import { Hint, Section } from "../parts/section";
import { usePane } from "../session-context";

/** The search as it goes. */
export function UnderwayView(): ReactElement | null {
  const underway = usePane((state) => state.underway);
  if (!underway) return null;
  if (underway.kind === "markets") {
    return (
      <Section title="Market by market">
        <Facts>
          <Fact term="Solved so far" figure={formatUnits(underway.done)}>
            of {counted(underway.total, "market")}
          </Fact>
        </Facts>
        <Hint>Cancel keeps the markets that are done.</Hint>
      </Section>
    );
  }
  return (
    <Section title="Best plan so far">
      {underway.best ? <BestSoFar {...underway} best={underway.best} /> : <Text>Looking for a first plan…</Text>}
      <Hint>Cancel keeps the best plan so far.</Hint>
    </Section>
  );
}

function BestSoFar({ best, shoppers, aim }: { best: Plan; shoppers: number; aim: string }): ReactElement {
  const { offer, profit, upperBound, stopReason } = best;
  const bar = (label: string, value: number): BarRow => ({ label, value, text: formatMoney(value * shoppers) });
  const [onSale, inPool] = [offer.offered, offer.pool].map((flags) => flags.filter(Boolean).length);
  return (
    <>
      <Facts>
        <Fact term="Opaque price" figure={offer.opaquePrice === null ? "None" : formatMoney(offer.opaquePrice)}>
          {formatUnits(onSale)} on sale, {formatUnits(inPool)} in the pool
        </Fact>
        <Fact term={aim} figure={formatMoney(profit * shoppers)}>
          {perShoppers(shoppers)}
        </Fact>
        <Fact term="Room left to improve">
          {stopReason === "proven"
            ? "None. Now comparing it with other strategies."
            : `At most ${formatGap(upperBound - profit, profit)}`}
        </Fact>
      </Facts>
      <BarChart label="The gap" rows={[bar("Best so far", profit), bar("No plan can earn more than", upperBound)]} />
    </>
  );
}
