import { Button, Checkbox, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../src/sheet/tables/table";
import { Disclosure } from "../parts/disclosure";
import { Message } from "../parts/message";
import { Actions, Hint, Section } from "../parts/section";
import { useIsBusy, useSession } from "../session-context";
import { estimateValuations } from "../state/commands";
import { NumberField } from "./number-field";
import { useField } from "./use-field";

export function HistoryQuestions({ table }: { table: Table }): ReactElement {
  const buyRate = useField("buyRate");
  const isCounted = table.columns.shoppers !== undefined && !buyRate.flagged && buyRate.text === "";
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
      <Covariates headers={table.otherColumns.map(({ header }) => header)} />
      <EstimateButton />
    </Section>
  );
}

export function SalesQuestions({ table }: { table: Table }): ReactElement {
  const isInUnits = table.columns.sold !== undefined;
  const shoppers = useField("shoppers");
  const buyRate = useField("buyRate");
  const buyRateHelp = isInUnits
    ? "If you have no count of shoppers: 20% if one in five of those who look goes on to buy."
    : "Needed if your shares are of sales, and so add up to 100%. Leave it blank if they are of all shoppers.";
  return (
    <Section title="Your shoppers">
      <Text>Your sales show what shoppers like. One answer from you shows how much price matters to them.</Text>
      <NumberField name="priceRise" />
      <NumberField name="salesLost" />
      {isInUnits && (
        <NumberField
          name="shoppers"
          help="Everyone who looked in that period, whether they bought or not."
          blank="Not known"
        />
      )}
      {(!isInUnits || shoppers.text === "" || buyRate.flagged) && <NumberField name="buyRate" help={buyRateHelp} />}
      <EstimateButton />
    </Section>
  );
}

function Covariates({ headers }: { headers: readonly string[] }): ReactElement | null {
  const { value: chosen = [], flagged, setText } = useField("covariates");
  // The option is a list with commas, so a header that has one cannot be named in it.
  const offered = [...new Set([...headers.filter((header) => !header.includes(",")), ...chosen])];
  if (offered.length === 0) return null;
  const toggle = (header: string): void =>
    setText(offered.filter((other) => chosen.includes(other) !== (other === header)).join(", "));
  return (
    <Disclosure title="Other columns that affect sales" needed={chosen.length > 0}>
      <Hint>
        Tick any column of numbers that swayed shoppers, such as a promotion, so that price does not get the credit.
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
