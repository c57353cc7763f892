import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { aimOf } from "../../src/pricing/inputs";
import type { AdvisedMarket } from "../../src/pricing/plan-run";
import { PlanView } from "../../src/pricing/plan-view";
import { basisOf, formatChange, formatMoney, formatMoneyChange, inCurrency } from "../../src/pricing/wording/amounts";
import { caveatText } from "../../src/pricing/wording/outlook-words";
import { planFacts } from "../../src/pricing/wording/plan-facts";
import { resultWarnings } from "../../src/sheets/results-sheet";
import { isOnItsSheet } from "../../src/tables/table";
import { Actions, Fact, Facts, Hint, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { useIsBusy, useSession } from "../session-context";
import { fillTable } from "../state/fill";
import { type Result, setInPane } from "../state/result";
import {
  Levers,
  OpaqueSources,
  Proof,
  PurchasesByType,
  SalesByProduct,
  Sensitivity,
  StockLeft,
  Strategies,
} from "./plan-details";
import { PriceChart } from "./price-chart";
import { HowSure } from "./risk-view";
import { VerdictCard } from "./verdict-card";

/** One market's result: the conclusion first, and then the grounds for it. */
export function PlanResultView({ result, single }: { result: Result; single: AdvisedMarket }): ReactElement {
  const { advice, products, settings } = single;
  const view = useMemo(() => new PlanView(products, advice, settings), [products, advice, settings]);
  const warnings = useMemo(() => resultWarnings({ ...single, fit: result.fit }), [single, result.fit]);
  const [aim, basis] = [aimOf(single), basisOf(single)];
  return (
    <>
      <VerdictCard result={result} sentence={view.verdict} tone={advice.verdict.kind} />
      <PaneOnly result={result} />
      <Section title="The plan">
        <PlanFacts view={view} aim={aim} basis={basis} currency={settings.currency} />
        {(view.types.length === 0 || view.repriced.length > 0) && (
          <FillButton result={result} hasPrices={view.repriced.length > 0} />
        )}
      </Section>
      <Warnings warnings={[...result.source.reading.warnings.map(caveatText), ...warnings]} />
      <Levers levers={advice.levers} aim={aim} hasStock={advice.isUnderStock} />
      <HowSure
        isRepriced={advice.repriced.length > 0}
        spread={advice.risk}
        currency={settings.currency}
        result={result}
      />
      <PurchasesByType view={view} />
      <StockLeft view={view} />
      <PriceChart advice={advice} aim={aim} basis={basis} />
      <OpaqueSources view={view} />
      {!advice.levers && <Strategies advice={advice} aim={aim} basis={basis} />}
      <SalesByProduct view={view} basis={basis} />
      <Sensitivity advice={advice} aim={aim} />
      <Proof report={advice} />
    </>
  );
}

export function FillButton({ result, hasPrices }: { result: Result; hasPrices: boolean }): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  if (!isOnItsSheet(result.source.table)) return null;
  return (
    <>
      <Actions>
        <Button disabledFocusable={isBusy} onClick={() => fillTable(session, result)}>
          Fill in my table
        </Button>
      </Actions>
      <Hint>
        {hasPrices
          ? "Puts the new list prices in place of yours, after asking. Until then yours stay as they are."
          : "Sets its Include and In pool columns and its opaque price, so that live formulas follow the plan."}
      </Hint>
    </>
  );
}

/** Says why the sheet's own formulas may show other figures than the pane. */
function PaneOnly({ result }: { result: Result }): ReactElement | null {
  const labels = useMemo(() => setInPane(result), [result]);
  if (labels.length === 0) return null;
  return (
    <Message intent="info">
      Set in the pane only: {labels.length > 3 ? `${labels.length} answers and rules` : labels.join(", ")}. Formulas on{" "}
      {result.source.sheetName} use its cells, so any that it has may show other figures.
    </Message>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactElement | null {
  if (warnings.length === 0) return null;
  return (
    <Section title="Warnings">
      {warnings.map((warning) => (
        <Message key={warning} intent="warning">
          {warning}
        </Message>
      ))}
    </Section>
  );
}

/** What to do, and what it earns. */
export function PlanFacts({
  view,
  aim,
  basis,
  currency,
}: {
  view: PlanView;
  aim: string;
  basis: string;
  currency?: string;
}): ReactElement {
  const { report, opaquePrice, pool } = view;
  const { profit, today, uplift } = report;
  const gain = profit - today.profit;
  const money = (amount: number): string => inCurrency(formatMoney(amount, profit), currency);
  return (
    <Facts>
      <Fact
        term="Opaque price"
        figure={opaquePrice === null ? "None" : inCurrency(formatMoney(opaquePrice), currency)}
      />
      <Fact term="Uplift over today" figure={formatChange(gain, today.profit)} />
      {planFacts(view).map(({ term, text }) => (
        <Fact key={term} term={term}>
          {text}
        </Fact>
      ))}
      <Fact term={`${aim} ${basis}`}>
        {money(profit)} against {money(today.profit)} today ({inCurrency(formatMoneyChange(gain, profit), currency)})
        {pool.length > 0 && money(uplift) !== money(gain) && `. The opaque product itself adds ${money(uplift)}.`}
      </Fact>
    </Facts>
  );
}
