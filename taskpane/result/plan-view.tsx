import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { resultWarnings } from "../../src/sheet/layouts/results";
import { verdictSentence } from "../../src/sheet/sentences/verdict";
import { includedProducts } from "../../src/sheet/tables/study";
import { Message } from "../parts/message";
import { Actions, Hint, Section } from "../parts/section";
import { useIsBusy, useSession } from "../session-context";
import { fillTable } from "../state/fill";
import { type PlanResult, setInPane } from "../state/result";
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
      <PaneOnly result={result} />
      <Section title="The plan">
        <PlanFacts advice={advice} names={names} aim={aim} />
        <FillButton result={result} />
      </Section>
      <Warnings result={result} />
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

/** Says why the sheet's own formulas may show other figures than the pane. */
function PaneOnly({ result }: { result: PlanResult }): ReactElement | null {
  const labels = useMemo(() => setInPane(result), [result]);
  if (labels.length === 0) return null;
  return (
    <Message intent="info">
      Set in the pane only: {labels.join(", ")}. Formulas on {result.source.sheetName} use its cells, so they may show
      other figures.
    </Message>
  );
}

function Warnings({ result }: { result: PlanResult }): ReactElement | null {
  const warnings = useMemo(() => resultWarnings(result), [result]);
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
