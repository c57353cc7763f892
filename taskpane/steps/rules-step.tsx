import { Checkbox, Field, makeStyles, Radio, RadioGroup, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { SearchName } from "../../src/engine/solve/plan";
import { includedProducts } from "../../src/pricing/inputs";
import type { Product } from "../../src/pricing/product-fields";
import { Disclosure, Hint, Section } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { usePane, useSession } from "../session-context";
import { numberFieldsIn } from "../state/fields";
import { withName } from "../state/form";
import { editForm, formOf } from "../state/session";
import { isSound, type SoundSource } from "../state/source";
import { NeedsTable } from "./data-step";
import { NumberField, useField } from "./number-field";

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
        {numberFieldsIn("rules", mayClose).map((name) => (
          <NumberField key={name} name={name} />
        ))}
        <div>
          <ProductRules source={source} mayClose={mayClose} />
          <AdvancedRules mayClose={mayClose} />
        </div>
      </Section>
    </>
  );
}

function AdvancedRules({ mayClose }: { mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const search = useField("search");
  const isNeeded = [useField("opaqueCost"), useField("effort"), search].some(({ text, flagged }) => text || flagged);
  return (
    <Disclosure title="Order cost and search" needed={isNeeded}>
      {numberFieldsIn("search", mayClose).map((name) => (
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

const useStyles = makeStyles({
  tick: { margin: "-4px 0", verticalAlign: "top" },
  box: { margin: "4px 8px" },
  // In a wide font, the longest choice is wider than the pane.
  narrow: { minWidth: 0 },
});

/** Which products may be in the pool, and which must stay on sale. What the table's own columns rule stays ruled. */
export function ProductRules({ source, mayClose }: { source: SoundSource; mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const { barred, kept } = usePane(formOf);
  const look = { className: styles.tick, indicator: { className: styles.box } };
  const inPool: FigureColumn<Product> = {
    header: "May be in the pool",
    cell: ({ name, pool }) => (
      <Checkbox
        {...look}
        aria-label={`${name} may be in the pool`}
        disabled={pool === false}
        checked={pool !== false && !barred.has(name)}
        onChange={(_, { checked }) => editForm(session, (form) => withName(form, "barred", name, !checked))}
      />
    ),
  };
  const onSale: FigureColumn<Product> = {
    header: "Must stay on sale",
    cell: ({ name, offer }) => (
      <Checkbox
        {...look}
        aria-label={`${name} must stay on sale`}
        disabled={offer === "must"}
        checked={offer === "must" || kept.has(name)}
        onChange={(_, { checked }) => editForm(session, (form) => withName(form, "kept", name, checked === true))}
      />
    ),
  };
  return (
    <Disclosure title="Rules for single products" needed={barred.size + kept.size > 0}>
      {source.kind === "products" && (
        <FigureTable
          label="Rules for single products"
          rows={includedProducts(source.market.products)}
          columns={[{ header: "Product", cell: ({ name }) => name }, inPool, ...(mayClose ? [onSale] : [])]}
        />
      )}
      <Hint>
        To keep such rules in the workbook, give the product table a Pool column (yes or no) and an Offer column (must
        or never). A Cost column makes profit the aim, and a Capacity column tests the plan against your stock.
      </Hint>
    </Disclosure>
  );
}
