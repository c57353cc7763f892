import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { verdictSentence } from "../../src/sheet/sentences/verdict";
import { warningSentence } from "../../src/sheet/sentences/warnings";
import { includedProducts } from "../../src/sheet/tables/study";
import { Message } from "../parts/message";
import { Actions, Hint, Section } from "../parts/section";
import { useIsBusy, usePane, useSession } from "../session-context";
import { fillTable } from "../state/fill";
import type { PlanResult } from "../state/result";
import { aimOf } from "../state/search";
import { OpaqueSources, Sensitivity } from "./bar-sections";
import { Lead } from "./lead";
import { PlanFacts } from "./plan-facts";
import { PriceChart } from "./price-chart";
import { SalesByProduct, Strategies } from "./table-sections";

/** One market's result: the conclusion first, and then the grounds for it. */
export function PlanView({ result }: { result: PlanResult }): ReactElement {
  const { advice, products } = result;
  const names = useMemo(() => includedProducts(products).map(({ name }) => name), [products]);
  const aim = aimOf(result);
  return (
    <>
      <Lead result={result} sentence={verdictSentence(advice, names)} tone={advice.verdict.kind} />
      <Section title="The plan">
        <PlanFacts advice={advice} names={names} aim={aim} />
        <FillButton result={result} />
      </Section>
      <Warnings result={result} names={names} />
      <PriceChart advice={advice} aim={aim} />
      <OpaqueSources advice={advice} names={names} />
      <Strategies advice={advice} aim={aim} />
      <SalesByProduct advice={advice} products={products} />
      <Sensitivity advice={advice} aim={aim} />
    </>
  );
}

function FillButton({ result }: { result: PlanResult }): ReactElement {
  const session = useSession();
  return (
    <>
      <Actions>
        <Button disabledFocusable={useIsBusy()} onClick={() => fillTable(session, result)}>
          Fill in my table
        </Button>
      </Actions>
      <Hint>Sets its Include and In pool columns and its opaque price, so that live formulas follow the plan.</Hint>
    </>
  );
}

/** The plan's own, and those of the fit that it rests on. */
function Warnings({ result, names }: { result: PlanResult; names: readonly string[] }): ReactElement | null {
  const estimate = usePane(({ estimates }) => estimates.get(result.source.anchor.sheetId));
  const warnings = [...result.advice.warnings, ...(estimate?.kind === "history" ? estimate.fit.warnings : [])];
  if (warnings.length === 0) return null;
  return (
    <Section title="Warnings">
      {warnings.map((warning) => (
        <Message key={warning.code} intent="warning">
          {warningSentence(warning, names)}
        </Message>
      ))}
    </Section>
  );
}
