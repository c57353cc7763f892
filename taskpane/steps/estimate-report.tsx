import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Fit } from "../../src/engine/estimate/fitted";
import { formatMoney, formatPercent, formatRoughly, formatUnits } from "../../src/sheet/sentences/amounts";
import { warningSentence } from "../../src/sheet/sentences/warnings";
import { Fact, Facts } from "../parts/facts";
import { FigureTable } from "../parts/figure-table";
import { Message } from "../parts/message";
import { Hint, Section } from "../parts/section";
import type { Estimate } from "../state/session";

/** What the pane learnt about the shoppers, beside the product table that it wrote. */
export function EstimateReport({ estimate, sheetName }: { estimate: Estimate; sheetName: string }): ReactElement {
  const written = (
    <Text>
      The valuations from {estimate.from} are on the new sheet <strong>{sheetName}</strong>
      {estimate.kind === "history" ? ", at median prices. Type today's prices over them if they differ." : "."}
    </Text>
  );
  if (estimate.kind === "history") return <FitReport fit={estimate.fit} written={written} />;
  return (
    <Section title="What your sales say">
      {written}
      <Facts>
        <Fact term="Scale" figure={formatMoney(estimate.sales.scale)}>
          from your answer
        </Fact>
        <Fact term="Buy rate" figure={formatPercent(estimate.sales.buyRate)}>
          of shoppers
        </Fact>
      </Facts>
    </Section>
  );
}

function FitReport({ fit, written }: { fit: Fit; written: ReactElement }): ReactElement {
  const { low, high } = fit.scaleInterval;
  return (
    <>
      <Section title="What your history says">
        {written}
        <Facts>
          <Fact term="Scale" figure={formatMoney(fit.scale.estimate)}>
            likely {high === null ? `above ${formatRoughly(low)}` : `${formatRoughly(low)} to ${formatRoughly(high)}`}
          </Fact>
          <Fact term="Buy rate, all on sale" figure={formatPercent(fit.todayBuyRate)}>
            {fit.purchasesOnly ? "you gave" : "the history has"} {formatPercent(fit.buyRate)}
          </Fact>
          {fit.covariates.map(({ name, estimate }) => (
            <Fact key={name} term={name}>
              One more is worth {formatMoney(estimate)} to a shopper.
            </Fact>
          ))}
        </Facts>
        {fit.warnings.map((warning) => (
          <Message key={warning.code} intent="warning">
            {warningSentence(warning)}
          </Message>
        ))}
      </Section>
      <Section title="Shares of sales">
        <FigureTable
          label="Observed and fitted shares"
          rows={fit.products}
          columns={[
            { header: "Product", cell: ({ name }) => name },
            { header: "Observed", cell: ({ observedShare }) => formatPercent(observedShare) },
            { header: "Fitted", cell: ({ fittedShare }) => formatPercent(fittedShare) },
            { header: "All on sale", cell: ({ todayShare }) => formatPercent(todayShare) },
          ]}
        />
        <Hint>
          Fitted to {formatUnits(fit.choices)} choices. A finished fit always matches the observed shares, so check the
          last column: what it expects with every product on sale at its median price.
        </Hint>
      </Section>
    </>
  );
}
