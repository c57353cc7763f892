import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { scaleFromPriceRise } from "../../src/pricing/from-sales";
import { Actions, Disclosure, Section } from "../parts/containers";
import { usePane } from "../session-context";
import { isSound, type SourceOf } from "../state/source";
import { NeedsTable } from "./data-step";
import { EstimateReport, HistoryQuestions, SalesQuestions } from "./history-views";
import { NumberField, useField } from "./number-field";

/** The second step: how shoppers choose, whether the user knows that or it has to be estimated. */
export function ShoppersStep(): ReactElement {
  const source = usePane((state) => state.source);
  if (!isSound(source)) return <NeedsTable title="Your shoppers" />;
  if (source.kind === "history") return <HistoryQuestions table={source.table} />;
  if (source.kind === "sales") return <SalesQuestions table={source.table} />;
  return <KnownShoppers source={source} />;
}

function KnownShoppers({ source }: { source: SourceOf<"products" | "markets"> }): ReactElement {
  const estimate = usePane(({ estimates }) => estimates.get(source.anchor.sheetId));
  const blank = (role: "scale" | "shoppers"): string | undefined =>
    source.kind === "markets" && source.table.columns[role] ? "Each market's own" : undefined;
  return (
    <>
      {estimate && <EstimateReport estimate={estimate} sheetName={source.sheetName} />}
      <Section title="Your shoppers">
        <NumberField name="scale" blank={blank("scale")} />
        {!estimate && <ScaleHelper />}
        <NumberField name="k" />
        <NumberField name="shoppers" blank={blank("shoppers")} />
      </Section>
    </>
  );
}

/** An answer to "what share would you lose?" is good to a few digits at most. */
const DIGITS = 3;

/** Works the scale out from one question, for those who have valuations but no scale. */
export function ScaleHelper(): ReactElement {
  const { setText } = useField("scale");
  const [priceRise, salesLost, buyRate] = [
    useField("priceRise").value,
    useField("salesLost").value,
    useField("buyRate").value,
  ];
  const scale = priceRise && salesLost && buyRate && scaleFromPriceRise({ priceRise, salesLost, buyRate });
  const text = scale ? String(Number(scale.toPrecision(DIGITS))) : undefined;
  return (
    <Disclosure title="Work out the scale from one question">
      <NumberField name="priceRise" />
      <NumberField name="salesLost" />
      <NumberField name="buyRate" />
      <Actions>
        <Button disabledFocusable={!text} onClick={() => setText(text)}>
          Use {text ? `a scale of ${text}` : "this scale"}
        </Button>
      </Actions>
    </Disclosure>
  );
}
