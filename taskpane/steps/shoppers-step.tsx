import { Button, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { LOW_BUY_RATE, scaleFromAnswers } from "../../src/pricing/forecast";
import { anyProductHas, includedProducts } from "../../src/pricing/inputs";
import { couldShareStays } from "../../src/pricing/seasons";
import { formatWholePercent } from "../../src/pricing/wording/amounts";
import { tradeIn } from "../../src/pricing/wording/trade";
import { warningSentence } from "../../src/pricing/wording/warning-sentences";
import { possibleCovariates } from "../../src/tables/read-covariates";
import type { Reading } from "../../src/tables/reading";
import { Actions, Disclosure, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { usePane } from "../session-context";
import type { FieldKey } from "../state/fields";
import { formOf } from "../state/pane-state";
import { isSound, type SourceOf } from "../state/source";
import { NeedsTable } from "./data-step";
import { Covariates, FitInputs, FitReport, HistoryQuestions } from "./history-views";
import { NumberField, Tick, useAnyInUse, useField } from "./number-field";

type ProductSource = SourceOf<"markets">;

/** The second step: how shoppers choose, whether the user knows that or it has to be estimated. */
export function ShoppersStep(): ReactElement {
  const source = usePane((state) => state.source);
  if (!isSound(source)) return <NeedsTable title="Your shoppers" />;
  if (source.kind === "history") return <HistoryQuestions table={source.table} />;
  return source.reading.kind === "forecast" ? (
    <ThreeQuestions reading={source.reading} />
  ) : (
    <KnownShoppers source={source} />
  );
}

function ThreeQuestions({ reading }: { reading: Reading }): ReactElement {
  const { historyEstimates, history, columns } = reading;
  const recapture = useField("recapture").value;
  const hasScale = useField("scale").value !== undefined;
  const own = columns.shopperType ? [columns.salesLost, columns.recapture, columns.flexible].filter(Boolean) : [];
  return (
    <Section title="Your shoppers">
      <Text>
        Your table shows what shoppers want. Three answers show what they would do at other prices. Rough ones will do.
      </Text>
      {own.length > 0 && (
        <Message intent="info">
          Your table has its own {own.join(" and ")}. What you type here counts only where that is blank.
        </Message>
      )}
      {historyEstimates?.sentences.map((sentence) => (
        <Message key={sentence} intent="info">
          {sentence}
        </Message>
      ))}
      <NumberField name="salesLost" blank={historyEstimates?.settings.scale ? "From your history" : undefined} />
      {hasScale && <Message intent="info">The scale under Advanced is used in place of this answer.</Message>}
      <NumberField name="recapture" />
      {recapture !== undefined && recapture < LOW_BUY_RATE && (
        <Message intent="warning">{warningSentence({ code: "lowBuyRate", buyRate: recapture })}</Message>
      )}
      <NumberField name="flexible" />
      <AverageStay reading={reading} />
      <Upgrades reading={reading} />
      <Doubts
        names={[
          "salesLostRange",
          "recaptureRange",
          "flexibleRange",
          "forecastRange",
          ...(hasScale || historyEstimates?.settings.scale ? (["scaleRange"] as const) : []),
        ]}
      />
      {history?.table && <Covariates headers={possibleCovariates(history.table)} />}
      <Disclosure title="Advanced" needed={useAnyInUse("scale", "shoppers", "buyRate", "k", "flexibleScale")}>
        <NumberField name="scale" blank="From your first answer" />
        <NumberField
          name="shoppers"
          help="Those seriously in the market, buyers or not. It stands in for the second answer, if you leave that blank."
          blank="From your second answer"
        />
        {useAnyInUse("buyRate") && <NumberField name="buyRate" />}
        <NumberField name="k" />
        <NumberField name="flexibleScale" />
      </Disclosure>
    </Section>
  );
}

function AverageStay({ reading: { markets, historyEstimates, settings } }: { reading: Reading }): ReactElement | null {
  const stock = useField("stock").value;
  const isAsked = useMemo(() => couldShareStays(markets, { stock }), [markets, stock]);
  const measured = historyEstimates?.settings.averageStay;
  const { name, unit, night, stay, guest } = tradeIn(settings);
  const words = name !== "other" && {
    label: `For how many ${night}s is a booking, on average?`,
    help: `A ${guest} keeps one ${unit} for the whole ${stay}, so the dates are planned together. Enter 1 to plan each by itself.`,
  };
  return isAsked ? (
    <NumberField name="averageStay" {...words} blank={measured ? `${measured}, from your list` : undefined} />
  ) : null;
}

/** The question on upgrades, shown only where there is stock that can sell out. */
function Upgrades({ reading: { markets, totals } }: { reading: Reading }): ReactElement | null {
  if (!anyProductHas(markets, "capacity")) return null;
  const share = totals?.givenOtherShare ?? null;
  const listed =
    share === null ? "" : ` In your list, ${formatWholePercent(share)} got another product than they booked.`;
  return (
    <Tick name="upgrades" label="When a product sells out, do you give free upgrades?">
      {`Leave it ticked if you keep selling that product, and deliver a dearer one that you can spare.${listed}`}
    </Tick>
  );
}

function Doubts({ names }: { names: readonly FieldKey[] }): ReactElement {
  return (
    <Disclosure title="How far off might your answers be?" needed={useAnyInUse(...names)}>
      {names.map((name) => (
        <NumberField key={name} name={name} />
      ))}
    </Disclosure>
  );
}

function KnownShoppers({ source }: { source: ProductSource }): ReactElement {
  const estimate = usePane(({ estimates }) => estimates.get(source.anchor.sheetId));
  const { fit } = usePane(formOf);
  const needsShoppers = anyProductHas(source.markets, "capacity") ? "Needed for your stock" : undefined;
  return (
    <>
      {estimate && <FitReport estimate={estimate} sheetName={source.sheetName} />}
      {fit && <FitInputs fit={fit} isReported={estimate !== undefined} />}
      <Section title="Your shoppers">
        <NumberField name="scale" />
        {!fit && <ScaleHelper source={source} />}
        <NumberField name="shoppers" blank={needsShoppers} />
        <NumberField name="flexible" />
        <AverageStay reading={source.reading} />
        <Upgrades reading={source.reading} />
        <Doubts names={["scaleRange", "recaptureRange", "flexibleRange", "forecastRange"]} />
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
  const market = source.markets.find((each) => !each.fault);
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
