import { Field, Radio, RadioGroup, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { SearchName } from "../../src/engine/optimize/problem";
import { Disclosure } from "../parts/disclosure";
import { Hint, Section } from "../parts/section";
import { usePane } from "../session-context";
import { isSound } from "../state/source";
import { NeedsTable } from "./needs-table";
import { NumberField } from "./number-field";
import { ProductRules } from "./product-rules";
import { useField } from "./use-field";

const SEARCHES: Readonly<Record<SearchName, string>> = {
  best: "Find the best, and prove it",
  exhaustive: "Try every plan (few products)",
  nrv: "Rule of thumb: price and valuation",
  valuation: "Rule of thumb: valuation alone",
  traditional: "Without an opaque product",
};

/** The third step: the question, and the seller's rules. */
export function RulesStep(): ReactElement {
  const source = usePane((state) => state.source);
  const decide = useField("decide");
  const mayClose = decide.value === "assortment";
  if (!isSound(source)) return <NeedsTable title="Your rules" />;
  return (
    <>
      <Section title="Your question">
        <RadioGroup aria-label="Your question" value={decide.text} onChange={(_, { value }) => decide.setText(value)}>
          <Radio value="pool" label="Keep everything on sale and choose the pool" />
          <Radio value="assortment" label="Choose the assortment too" />
        </RadioGroup>
        <Hint>
          The pool is the products that a buyer of the opaque product may be given.{" "}
          {mayClose && "Choosing the assortment may close products, and puts those that stay on sale in the pool."}
        </Hint>
      </Section>
      <Section title="Your rules">
        <NumberField name="minPool" />
        {mayClose && <NumberField name="maxProducts" />}
        <NumberField name="floor" />
        <NumberField name="step" />
        <NumberField name="ending" />
        <div>
          <ProductRules source={source} mayClose={mayClose} />
          <Seldom mayClose={mayClose} />
        </div>
      </Section>
    </>
  );
}

function Seldom({ mayClose }: { mayClose: boolean }): ReactElement {
  const search = useField("search");
  const isNeeded = [useField("opaqueCost"), useField("effort"), search].some(({ text, flagged }) => text || flagged);
  return (
    <Disclosure title="Order cost and search" needed={isNeeded}>
      <NumberField name="opaqueCost" />
      <NumberField
        name="effort"
        help="At 10 the search may work ten times as long. Raise it if a plan is not proven best."
      />
      {mayClose && (
        <Field
          label="How to search"
          validationMessage={search.flagged && `${search.flagged.fault.problem} ${search.flagged.fault.cure}`}
        >
          <Select value={search.text || "best"} onChange={(_, { value }) => search.setText(value)}>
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
