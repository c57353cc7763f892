import type { ReactElement } from "react";
import type { Advice } from "../../src/engine/advise/reports";
import { formatMoney, formatMoneyChange, formatUnits, perShoppers } from "../../src/sheet/sentences/amounts";
import { proofSentence } from "../../src/sheet/sentences/verdict";
import { Fact, Facts } from "../parts/facts";
import { formatChange } from "../words";

const MOST_NAMED = 12;

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${formatUnits(more)} more` : "");
}

/** What to do, and what it earns. */
export function PlanFacts({
  advice,
  names,
  aim,
}: {
  advice: Advice;
  names: readonly string[];
  aim: string;
}): ReactElement {
  const { offer, profit, today, uplift, shoppers, provenBest } = advice;
  const onSale = names.filter((_, product) => offer.offered[product]);
  const closed = names.filter((_, product) => !offer.offered[product]);
  const pool = names.filter((_, product) => offer.pool[product]);
  const gain = profit - today.profit;
  const money = (amount: number): string => formatMoney(amount, profit);
  return (
    <Facts>
      <Fact term="Opaque price" figure={offer.opaquePrice === null ? "None" : formatMoney(offer.opaquePrice)} />
      <Fact term="Uplift over today" figure={formatChange(gain, today.profit)} />
      {pool.length > 0 && <Fact term="In the pool">{listed(pool)}</Fact>}
      <Fact term="Products to sell">{closed.length === 0 ? "All that you sell today" : listed(onSale)}</Fact>
      {closed.length > 0 && <Fact term="Products to close">{listed(closed)}</Fact>}
      <Fact term={`${aim} ${perShoppers(shoppers)}`}>
        {money(profit)} against {money(today.profit)} today ({formatMoneyChange(gain, profit)})
        {pool.length > 0 && money(uplift) !== money(gain) && `. The opaque product itself adds ${money(uplift)}.`}
      </Fact>
      <Fact term={provenBest ? "Proven best, not certain" : "Not proven best"}>{proofSentence(advice)}</Fact>
    </Facts>
  );
}
