import { Button, Checkbox, makeStyles } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { lostNames } from "../../src/pricing/choices";
import { anyProductHas, includedProducts } from "../../src/pricing/inputs";
import type { Product } from "../../src/pricing/product-fields";
import { singleMarket } from "../../src/pricing/run";
import { listNames } from "../../src/pricing/wording/labels";
import { Disclosure, Hint } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { Message } from "../parts/messages";
import { usePane, useSession } from "../session-context";
import { type Form, withName } from "../state/form";
import { formOf } from "../state/pane-state";
import { editForm } from "../state/session";
import { dataOf, type SoundSource, type Source } from "../state/source";
import { useField } from "./number-field";

const useStyles = makeStyles({
  tick: { margin: "-4px 0", verticalAlign: "top" },
  box: { margin: "4px 8px" },
});

/** Which products may be in the pool, and which must stay on sale. What the table's own columns rule stays ruled. */
export function ProductRules({ source, mayClose }: { source: SoundSource; mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const { barred, pooled, kept, locked } = usePane(formOf);
  const [minPrice, maxPrice] = (["minPrice", "maxPrice"] as const).map((key) =>
    anyProductHas(dataOf(source).markets, key),
  );
  const mayMove = Boolean(useField("maxPriceChange").value ?? minPrice ?? maxPrice);
  const products = useMemo(() => productsOf(source), [source]);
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
  const priceKept: FigureColumn<Product> = {
    header: "Keeps its price",
    cell: ({ name }) => (
      <Checkbox
        {...look}
        aria-label={`${name} keeps its price`}
        checked={locked.has(name)}
        onChange={(_, { checked }) => editForm(session, (form) => withName(form, "locked", name, checked === true))}
      />
    ),
  };
  return (
    <Disclosure title="Rules for single products" needed={barred.size + pooled.size + kept.size + locked.size > 0}>
      <LostTicks source={source} />
      {products.length > 0 && (
        <FigureTable
          label="Rules for single products"
          rows={products}
          columns={[
            { header: "Product", cell: ({ name }) => name },
            inPool,
            required,
            ...(mayClose ? [onSale] : []),
            ...(mayMove ? [priceKept] : []),
          ]}
        />
      )}
      <Hint>
        The table can hold such rules too, in a Pool column (yes, no or must) and an Offer column (must or never). A
        Cost column makes profit the aim, a Stock column limits what can be sold, and a Salvage column says what a unit
        that is left over is worth.
      </Hint>
    </Disclosure>
  );
}

/** Each product once. Among many markets a tick holds for all, whatever one of them rules for itself. */
function productsOf(source: Source): Product[] {
  const single = singleMarket(dataOf(source));
  if (single) return includedProducts(single.products);
  const all = dataOf(source).markets.flatMap((market) => (market.fault ? [] : includedProducts(market.products)));
  return [...new Map(all.map(({ name, label, row, price }) => [name, { name, label, row, price }])).values()];
}

/** Says so where a tick no longer binds, because its product has been renamed or deleted. */
export function LostTicks({ source }: { source: Source }): ReactElement | null {
  const session = useSession();
  const form = usePane((state) => formOf(state, source));
  const lost = useMemo(
    () => (source.kind === "history" ? [] : lostNames(form, dataOf(source).markets)),
    [form, source],
  );
  if (lost.length === 0) return null;
  const lists = ["barred", "pooled", "kept", "locked"] as const;
  const forget = (present: Form): Form =>
    lost.reduce((rest, name) => lists.reduce((without, list) => withName(without, list, name, false), rest), present);
  return (
    <Message
      intent="warning"
      actions={
        <Button size="small" onClick={() => editForm(session, forget, source)}>
          Forget it
        </Button>
      }
    >
      You set a rule for {listNames(lost)}, which is no longer in the table. If it was renamed, set the rule again under
      Rules.
    </Message>
  );
}
