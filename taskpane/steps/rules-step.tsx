import { Checkbox, Field, makeStyles, Radio, RadioGroup, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { SearchName } from "../../src/engine/solve/plan";
import { includedProducts } from "../../src/pricing/inputs";
import type { Product } from "../../src/pricing/product-fields";
import { Disclosure, Hint, Section } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { Message } from "../parts/messages";
import { usePane, useSession } from "../session-context";
import { typedFieldsIn } from "../state/fields";
import { withName } from "../state/form";
import { editForm, formOf } from "../state/session";
import { isSound, type SoundSource } from "../state/source";
import { NeedsTable } from "./data-step";
import { NumberField, useAnyInUse, useField } from "./number-field";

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
    </>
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

function AdvancedRules({ mayClose }: { mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const search = useField("search");
  const isNeeded = useAnyInUse("search", ...typedFieldsIn("search", true));
  return (
    <Disclosure title="Name, order cost and search" needed={isNeeded}>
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

const useStyles = makeStyles({
  tick: { margin: "-4px 0", verticalAlign: "top" },
  box: { margin: "4px 8px" },
  // In a wide font, the longest choice is wider than the pane.
  narrow: { minWidth: 0 },
});

/** Which products may be in the pool, and which must stay on sale. What the table's own columns rule stays ruled. */
function ProductRules({ source, mayClose }: { source: SoundSource; mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const { barred, pooled, kept } = usePane(formOf);
  const look = { className: styles.tick, indicator: { className: styles.box } };
  const inPool: FigureColumn<Product> = {
    header: "May be in the pool",
    cell: ({ name, pool }) => (
      <Checkbox
        {...look}
        aria-label={`${name} may be in the pool`}
        disabled={pool === false || pool === "must"}
        checked={pool !== false && !barred.has(name)}
        onChange={(_, { checked }) => editForm(session, (form) => withName(form, "barred", name, !checked))}
      />
    ),
  };
  const required: FigureColumn<Product> = {
    header: "Must be in the pool",
    cell: ({ name, pool = true }) => (
      <Checkbox
        {...look}
        aria-label={`${name} must be in the pool`}
        disabled={pool !== true || barred.has(name)}
        checked={pool === "must" || (pool && pooled.has(name) && !barred.has(name))}
        onChange={(_, { checked }) => editForm(session, (form) => withName(form, "pooled", name, checked === true))}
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
    <Disclosure title="Rules for single products" needed={barred.size + pooled.size + kept.size > 0}>
      {source.kind === "products" && (
        <FigureTable
          label="Rules for single products"
          rows={includedProducts(source.market.products)}
          columns={[{ header: "Product", cell: ({ name }) => name }, inPool, required, ...(mayClose ? [onSale] : [])]}
        />
      )}
      <Hint>
        To keep such rules in the workbook, give the table a Pool column (yes, no or must) and an Offer column (must or
        never). A Cost column makes profit the aim, a Stock column limits what can be sold, and a Salvage column says
        what a unit that is left over is worth.
      </Hint>
    </Disclosure>
  );
}
