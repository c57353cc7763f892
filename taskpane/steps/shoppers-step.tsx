import { Button, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { LOW_BUY_RATE, scaleFromAnswers } from "../../src/pricing/forecast";
import { includedProducts } from "../../src/pricing/inputs";
import type { OwnSetting } from "../../src/pricing/options";
import { warningSentence } from "../../src/pricing/wording/warning-sentences";
import { Actions, Disclosure, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { usePane } from "../session-context";
import { isSound, type SourceOf } from "../state/source";
import { NeedsTable } from "./data-step";
import { FitReport, HistoryQuestions } from "./history-views";
import { NumberField, useAnyInUse, useField } from "./number-field";

type ProductSource = SourceOf<"products" | "markets">;

/** The second step: how shoppers choose, whether the user knows that or it has to be estimated. */
export function ShoppersStep(): ReactElement {
  const source = usePane((state) => state.source);
  if (!isSound(source)) return <NeedsTable title="Your shoppers" />;
  if (source.kind === "history") return <HistoryQuestions table={source.table} />;
  return source.table.kind === "forecast" ? <ThreeQuestions source={source} /> : <KnownShoppers source={source} />;
}

/** The placeholder of a field for which a table of many markets has a column. */
function ownBlank({ kind, table }: ProductSource, key: OwnSetting): string | undefined {
  return kind === "markets" && table.columns[key] ? "Each market's own" : undefined;
}

function ThreeQuestions({ source }: { source: ProductSource }): ReactElement {
  const recapture = useField("recapture").value;
  const hasScale = useField("scale").value !== undefined;
  return (
    <Section title="Your shoppers">
      <Text>
        Your table shows what shoppers want. Three answers show what they would do at other prices. Rough ones will do.
      </Text>
      <NumberField name="salesLost" blank={ownBlank(source, "salesLost")} />
      {hasScale && <Message intent="info">The scale under Advanced is used in place of this answer.</Message>}
      <NumberField name="recapture" blank={ownBlank(source, "recapture")} />
      {recapture !== undefined && recapture < LOW_BUY_RATE && (
        <Message intent="warning">{warningSentence({ code: "lowBuyRate", buyRate: recapture })}</Message>
      )}
      <NumberField name="flexible" />
      <Disclosure title="Advanced" needed={useAnyInUse("scale", "shoppers", "buyRate", "k", "flexibleScale")}>
        <NumberField name="scale" blank={ownBlank(source, "scale") ?? "From your first answer"} />
        <NumberField
          name="shoppers"
          help="Those seriously in the market, buyers or not. It stands in for the second answer, if you leave that blank."
          blank={ownBlank(source, "shoppers") ?? "From your second answer"}
        />
        {useAnyInUse("buyRate") && <NumberField name="buyRate" />}
        <NumberField name="k" />
        <NumberField name="flexibleScale" />
      </Disclosure>
    </Section>
  );
}

function KnownShoppers({ source }: { source: ProductSource }): ReactElement {
  const estimate = usePane(({ estimates }) => estimates.get(source.anchor.sheetId));
  const needsShoppers = source.table.columns.capacity ? "Needed for your stock" : undefined;
  return (
    <>
      {estimate && <FitReport estimate={estimate} sheetName={source.sheetName} />}
      <Section title="Your shoppers">
        <NumberField name="scale" blank={ownBlank(source, "scale")} />
        {!estimate && <ScaleHelper source={source} />}
        <NumberField name="shoppers" blank={ownBlank(source, "shoppers") ?? needsShoppers} />
        <NumberField name="flexible" />
        <Disclosure title="Advanced" needed={useAnyInUse("k", "flexibleScale")}>
          <NumberField name="k" />
          <NumberField name="flexibleScale" />
        </Disclosure>
      </Section>
    </>
  );
}

/** An answer to "what share would you lose?" is good to a few digits at most. */
const DIGITS = 3;

/** For those who have valuations but no scale. */
function ScaleHelper({ source }: { source: ProductSource }): ReactElement {
  const { setText } = useField("scale");
  const [salesLost, buyRate] = [useField("salesLost").value, useField("buyRate").value];
  const market = source.kind === "products" ? source.market : source.markets.find((each) => !each.fault);
  const prices = market && !market.fault ? includedProducts(market.products).map(({ price }) => price) : [];
  const scale = salesLost && buyRate && prices.some(Boolean) && scaleFromAnswers(prices, salesLost, buyRate);
  const text = scale ? String(Number(scale.toPrecision(DIGITS))) : undefined;
  return (
    <Disclosure title="Work out the scale from two questions">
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
