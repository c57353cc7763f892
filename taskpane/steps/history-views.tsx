import { Button, Checkbox, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeFault } from "../../src/cells/input-error";
import type { FitRecord } from "../../src/pricing/choices";
import { formatMoney, formatPercent, formatRoughly, formatUnits } from "../../src/pricing/wording/amounts";
import { warningSentence } from "../../src/pricing/wording/warning-sentences";
import { possibleCovariates } from "../../src/tables/read-covariates";
import type { Table } from "../../src/tables/table";
import { Actions, Disclosure, Fact, Facts, Hint, Section } from "../parts/containers";
import { FigureTable } from "../parts/figure-table";
import { Message } from "../parts/messages";
import { useIsBusy, usePane, useSession } from "../session-context";
import { estimateValuations } from "../state/commands";
import { isFitStale } from "../state/estimate";
import type { ValuationSource } from "../state/pane-state";
import { FieldsFor, NumberField, useField } from "./number-field";

export function HistoryQuestions({ table }: { table?: Table }): ReactElement {
  const buyRate = useField("buyRate");
  const isCounted = table?.columns.shoppers !== undefined && !buyRate.flagged && buyRate.text === "";
  return (
    <Section title="Your shoppers">
      <Text>
        From who bought what at which prices, OPQ learns what each product is worth to shoppers, and how much price
        matters.
      </Text>
      {isCounted ? (
        <Hint>Your history counts the shoppers, so there is nothing to guess.</Hint>
      ) : (
        <NumberField
          name="buyRate"
          help="Your buy rate: 20% if one in five of those who look goes on to buy. Needed unless the history has shoppers who left."
        />
      )}
      <Covariates headers={table ? possibleCovariates(table) : []} />
      <EstimateButton />
    </Section>
  );
}

/** What a fitted table rests on, with the answers about its history, which stay open to change. */
export function FitInputs({ fit, isReported }: { fit: FitRecord; isReported: boolean }): ReactElement {
  const history = usePane((state) => state.history);
  const historyFault = usePane((state) => state.historyFault);
  const isStale = usePane(isFitStale);
  return (
    <Section title={`From ${fit.history}`}>
      <Hint>
        {fit.note} {!history && !historyFault && "That history is no longer in the workbook."}
      </Hint>
      {!isReported &&
        fit.warnings.map((warning) => (
          <Message key={warning} intent="warning">
            {warning}
          </Message>
        ))}
      {history && (
        <FieldsFor.Provider value={history}>
          {!history.table?.columns.shoppers && <NumberField name="buyRate" />}
          <Covariates headers={history.table ? possibleCovariates(history.table) : []} />
        </FieldsFor.Provider>
      )}
      {historyFault && <Message intent="error">{describeFault(historyFault)}</Message>}
      {isStale && !historyFault && (
        <>
          <Message intent="warning">
            The history, or an answer about it, has changed since these valuations. Your prices and rules are kept when
            you estimate again.
          </Message>
          <EstimateButton />
        </>
      )}
    </Section>
  );
}

export function Covariates({ headers }: { headers: readonly string[] }): ReactElement | null {
  const { value: chosen = [], flagged, setText } = useField("covariates");
  // The option is a list with commas, so a header that has one cannot be named in it.
  const offered = [...new Set([...headers.filter((header) => !header.includes(",")), ...chosen])];
  if (offered.length === 0) return null;
  const toggle = (header: string): void =>
    setText(offered.filter((other) => chosen.includes(other) !== (other === header)).join(", "));
  return (
    <Disclosure title="Other columns that affect sales" needed={chosen.length > 0}>
      <Hint>
        Tick any column that swayed shoppers, such as a promotion or a season, so that price does not get the credit.
      </Hint>
      <div>
        {offered.map((header) => (
          <Checkbox key={header} label={header} checked={chosen.includes(header)} onChange={() => toggle(header)} />
        ))}
      </div>
      {flagged && (
        <div role="alert">
          <Message intent="error">
            {flagged.fault.problem} {flagged.fault.cure}
          </Message>
        </div>
      )}
    </Disclosure>
  );
}

function EstimateButton(): ReactElement {
  const session = useSession();
  return (
    <>
      <Actions>
        <Button disabledFocusable={useIsBusy()} onClick={() => estimateValuations(session)}>
          Estimate valuations
        </Button>
      </Actions>
      <Hint>
        Writes a product table on a new sheet, for you to check. Optimize does that too, and goes on to the plan.
      </Hint>
    </>
  );
}

/** What the fit estimated about the shoppers, shown beside the product table that it wrote. */
export function FitReport({
  estimate: { from, fit },
  sheetName,
}: {
  estimate: ValuationSource;
  sheetName: string;
}): ReactElement {
  const { low, high } = fit.scaleInterval;
  return (
    <>
      <Section title="What your history says">
        <Text>
          The valuations from {from} are on the new sheet <strong>{sheetName}</strong>, at median prices. Type
          today&apos;s prices over them if they differ.
        </Text>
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
          <Message key={warningSentence(warning)} intent="warning">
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
