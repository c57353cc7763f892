import { Checkbox, Field, makeStyles, Radio, RadioGroup, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { SearchName } from "../../src/engine/solve/plan";
import { areDates } from "../../src/pricing/market-dates";
import { Disclosure, Hint, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { usePane } from "../session-context";
import { typedFieldsIn } from "../state/fields";
import { isSound, type SoundSource, type SourceOf } from "../state/source";
import { NeedsTable } from "./data-step";
import { NumberField, useAnyInUse, useField } from "./number-field";
import { ProductRules } from "./product-rules";

const SEARCHES: Readonly<Record<SearchName, string>> = {
  best: "Find the best",
  exhaustive: "Try every plan (few products)",
  nrv: "Rule of thumb: price and valuation",
  valuation: "Rule of thumb: valuation alone",
  traditional: "Without an opaque product",
};

/** The third step: the question, and the seller's rules. */
export function RulesStep(): ReactElement {
  const source = usePane((state) => state.source);
  const decide = useField("decide");
  const mayClose = decide.value !== "pool";
  if (!isSound(source)) return <NeedsTable title="Your rules" />;
  return (
    <>
      <Section title="Your question">
        <RadioGroup
          aria-label="Your question"
          value={mayClose ? "either" : "pool"}
          onChange={(_, { value }) => decide.setText(value)}
        >
          <Radio value="pool" label="Keep everything on sale and choose the pool" />
          <Radio value="either" label="Choose the assortment too" />
        </RadioGroup>
        <Hint>
          The pool is the products that a buyer of the opaque product may be given.{" "}
          {mayClose && "OPQ also tries closing products and pooling the rest, and takes whichever earns more."}
        </Hint>
      </Section>
      {source.kind === "markets" && <MarketRules source={source} />}
      {source.table.columns.capacity && <StockRules />}
      <Section title="Your rules">
        {typedFieldsIn("rules", mayClose).map((name) => (
          <NumberField key={name} name={name} />
        ))}
        <div>
          <PriceRules />
          <ProductRules source={source} mayClose={mayClose} />
          <AdvancedRules mayClose={mayClose} />
        </div>
      </Section>
      <ListPriceRules source={source} />
    </>
  );
}

function MarketRules({ source: { markets } }: { source: SourceOf<"markets"> }): ReactElement {
  const samePool = useField("samePool");
  const hasDates = areDates(markets);
  return (
    <Section title={hasDates ? "Your dates" : "Your markets"}>
      {hasDates && typedFieldsIn("markets", true).map((name) => <NumberField key={name} name={name} />)}
      <Checkbox
        label={`One pool for all ${hasDates ? "dates" : "markets"}`}
        checked={samePool.value === true}
        onChange={(_, { checked }) => samePool.setText(checked ? "yes" : "no")}
      />
      <Hint>One pool lets you describe the offer once. A pool that varies earns more.</Hint>
    </Section>
  );
}

function ListPriceRules({ source: { table } }: { source: SoundSource }): ReactElement {
  const hasLimits = (table.columns.minPrice ?? table.columns.maxPrice) !== undefined;
  const mayMove = Boolean(useField("maxPriceChange").value) || hasLimits;
  return (
    <Section title="Your list prices">
      <NumberField name="maxPriceChange" blank={hasLimits ? "Within your table's limits" : undefined} />
      {mayMove && <NumberField name="priceStep" />}
      {mayMove && (
        <Hint>Lock a price under Rules for single products, or give it a Min price and a Max price in your table.</Hint>
      )}
    </Section>
  );
}

function StockRules(): ReactElement {
  const [stock, upgrades] = [useField("stock"), useField("upgrades")];
  return (
    <Section title="Your stock">
      <div>
        <Checkbox
          label="Plan within my stock"
          checked={stock.value === "plan"}
          onChange={(_, { checked }) => stock.setText(checked ? "plan" : "check")}
        />
        <Checkbox
          label="Free upgrades when a product sells out"
          checked={upgrades.value === true}
          onChange={(_, { checked }) => upgrades.setText(checked ? "yes" : "no")}
        />
      </div>
      {stock.flagged && (
        <div role="alert">
          <Message intent="error">
            {stock.flagged.fault.problem} Untick Plan within my stock, or include fewer products.
          </Message>
        </div>
      )}
      <Hint>
        {stock.value === "plan"
          ? "Every figure counts what sells out."
          : "The plan is made as if nothing sold out, and then only tested against your stock."}{" "}
        An upgrade keeps a sold-out product on sale, and delivers a dearer one that you can spare.
      </Hint>
    </Section>
  );
}

function PriceRules(): ReactElement {
  const names = typedFieldsIn("price", true);
  return (
    <Disclosure title="Lowest price and price steps" needed={useAnyInUse(...names)}>
      {names.map((name) => (
        <NumberField key={name} name={name} />
      ))}
    </Disclosure>
  );
}

// In a wide font, the longest choice is wider than the pane.
const useStyles = makeStyles({ narrow: { minWidth: 0 } });

function AdvancedRules({ mayClose }: { mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const search = useField("search");
  const isNeeded = useAnyInUse("search", ...typedFieldsIn("search", true));
  return (
    <Disclosure title="Name, currency, order cost and search" needed={isNeeded}>
      {typedFieldsIn("search", mayClose).map((name) => (
        <NumberField key={name} name={name} />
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
