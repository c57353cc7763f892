import { Checkbox, Field, makeStyles, Radio, RadioGroup, Select, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { SearchName } from "../../src/engine/solve/plan";
import { anyProductHas } from "../../src/pricing/inputs";
import { areDates } from "../../src/pricing/market-dates";
import { OPTIONS } from "../../src/pricing/options";
import { Disclosure, Hint, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { usePane } from "../session-context";
import { type FieldKey, typedFieldsIn } from "../state/fields";
import { idleRules } from "../state/idle-rules";
import { dataOf, isSound, type SoundSource, type SourceOf } from "../state/source";
import { NeedsTable } from "./data-step";
import { NumberField, Tick, useAnyInUse, useField } from "./number-field";
import { ProductRules } from "./product-rules";

const SEARCHES: Readonly<Record<SearchName, string>> = {
  best: "Find the best",
  exhaustive: "Try every plan (few products)",
  nrv: "Rule of thumb: price and valuation",
  valuation: "Rule of thumb: valuation alone",
  traditional: "Without an opaque product",
};

/** What most sellers have a view on. The other limits wait behind a heading. */
const MAIN_RULES: readonly FieldKey[] = ["maxDiscount", "commission"];

/** The third step: the seller's rules. */
export function RulesStep(): ReactElement {
  const source = usePane((state) => state.source);
  const mayClose = useField("decide").value !== "pool";
  if (!isSound(source)) return <NeedsTable title="Your rules" />;
  const hasStock = anyProductHas(dataOf(source).markets, "capacity");
  return (
    <Section title="Your rules">
      <Text>Nothing here needs an answer. Change what does not fit your business.</Text>
      {MAIN_RULES.map((name) => (
        <NumberField key={name} name={name} />
      ))}
      <IfItMatters name="undercut">
        <Tick name="undercut" label={OPTIONS.undercut.label}>
          A better product for less draws all the buyers of a cheaper one. Tick this only if your dearer products are
          not better.
        </Tick>
      </IfItMatters>
      {hasStock && (
        <Tick name="honestPool" label={OPTIONS.honestPool.label}>
          Leaves out a product that would draw buyers, but that they would almost never get.
        </Tick>
      )}
      <div>
        {source.kind === "markets" && source.markets.length > 1 && <MarketRules source={source} />}
        <ProductRules source={source} mayClose={mayClose} />
        <Fields
          title="Least discount, gain and pool"
          names={typedFieldsIn("rules", false).filter((name) => !MAIN_RULES.includes(name))}
        />
        <Fields title="Lowest price and price steps" names={typedFieldsIn("price", true)} />
        <ListPriceRules source={source} />
        <IfItMatters name="decide">
          <Question mayClose={mayClose} />
        </IfItMatters>
        {hasStock && <StockRules />}
        <AdvancedRules mayClose={mayClose} />
      </div>
    </Section>
  );
}

function IfItMatters({ name, children }: { name: FieldKey; children: ReactElement }): ReactElement | null {
  const { markets, historyEstimates } = dataOf(usePane((state) => state.source));
  const [averageStay, stock] = [
    useField("averageStay").value ?? historyEstimates?.settings.averageStay,
    useField("stock").value,
  ];
  const idle = useMemo(() => idleRules(markets, { averageStay, stock }), [markets, averageStay, stock]);
  return useAnyInUse(name) || !idle.includes(name) ? children : null;
}

function Fields({ title, names }: { title: string; names: readonly FieldKey[] }): ReactElement {
  return (
    <Disclosure title={title} needed={useAnyInUse(...names)}>
      {names.map((name) => (
        <NumberField key={name} name={name} />
      ))}
    </Disclosure>
  );
}

function MarketRules({ source: { markets } }: { source: SourceOf<"markets"> }): ReactElement {
  const hasDates = areDates(markets);
  const dates = typedFieldsIn("markets", true);
  return (
    <Disclosure title={hasDates ? "Dates to plan" : "Markets"} needed={useAnyInUse("samePool", ...dates)}>
      {hasDates && dates.map((name) => <NumberField key={name} name={name} />)}
      <IfItMatters name="samePool">
        <Tick name="samePool" byDefault={hasDates} label={`One pool for all ${hasDates ? "dates" : "markets"}`}>
          One pool lets you describe the offer once. A pool that varies earns more.
        </Tick>
      </IfItMatters>
    </Disclosure>
  );
}

function ListPriceRules({ source }: { source: SoundSource }): ReactElement {
  const hasLimits = (["minPrice", "maxPrice"] as const).some((key) => anyProductHas(dataOf(source).markets, key));
  const mayMove = Boolean(useField("maxPriceChange").value) || hasLimits;
  const isStepFlagged = useField("priceStep").flagged !== undefined;
  return (
    <Disclosure title="Moving list prices" needed={useAnyInUse("maxPriceChange") || hasLimits || isStepFlagged}>
      <NumberField name="maxPriceChange" blank={hasLimits ? "Within your table's limits" : undefined} />
      {(mayMove || isStepFlagged) && <NumberField name="priceStep" />}
      {mayMove && (
        <Hint>Lock a price under Rules for single products, or give it a Min price and a Max price in your table.</Hint>
      )}
    </Disclosure>
  );
}

function Question({ mayClose }: { mayClose: boolean }): ReactElement {
  const { setText } = useField("decide");
  return (
    <Disclosure title="Taking products off sale" needed={mayClose}>
      <RadioGroup
        aria-label="Your question"
        value={mayClose ? "either" : "pool"}
        onChange={(_, { value }) => setText(value)}
      >
        <Radio value="pool" label="Keep everything on sale and choose the pool" />
        <Radio value="either" label="Choose the assortment too" />
      </RadioGroup>
      {mayClose && <Hint>OPQ also tries closing products and pooling the rest, and takes whichever earns more.</Hint>}
      {mayClose && <NumberField name="maxProducts" />}
    </Disclosure>
  );
}

function StockRules(): ReactElement {
  const { value, flagged, setText } = useField("stock");
  return (
    <Disclosure title="How stock counts" needed={value !== "plan" || flagged !== undefined}>
      <Checkbox
        label="Plan within my stock"
        checked={value === "plan"}
        onChange={(_, { checked }) => setText(checked ? "plan" : "check")}
      />
      {flagged && (
        <div role="alert">
          <Message intent="error">
            {flagged.fault.problem} Untick Plan within my stock, or include fewer products.
          </Message>
        </div>
      )}
      <Hint>
        {value === "plan"
          ? "Every figure counts what sells out."
          : "The plan is made as if nothing sold out, and then only tested against your stock."}
      </Hint>
    </Disclosure>
  );
}

// In a wide font, the longest choice is wider than the pane.
const useStyles = makeStyles({ narrow: { minWidth: 0 } });

function AdvancedRules({ mayClose }: { mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const search = useField("search");
  // The currency is usually detected from the prices, so it alone does not open this section.
  const isNeeded = useAnyInUse("search", ...typedFieldsIn("search", true).filter((name) => name !== "currency"));
  return (
    <Disclosure title="Name, currency, order cost and search" needed={isNeeded}>
      {typedFieldsIn("search", mayClose).map((name) => (
        <IfItMatters key={name} name={name}>
          <NumberField name={name} />
        </IfItMatters>
      ))}
      {mayClose && (
        <Field
          label="How to search"
          validationMessage={search.flagged && `${search.flagged.fault.problem} ${search.flagged.fault.cure}`}
        >
          <Select
            className={styles.narrow}
            select={{ className: styles.narrow }}
            value={search.text || "best"}
            onChange={(_, { value }) => search.setText(value)}
          >
            {Object.entries(SEARCHES).map(([name, words]) => (
              <option key={name} value={name}>
                {words}
              </option>
            ))}
          </Select>
        </Field>
      )}
    </Disclosure>
  );
}
