import { Checkbox, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Product } from "../../src/sheet/tables/product";
import { includedProducts } from "../../src/sheet/tables/study";
import { Disclosure } from "../parts/disclosure";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { Hint } from "../parts/section";
import { usePane, useSession } from "../session-context";
import { withName } from "../state/form";
import { editForm, formOf } from "../state/session";
import type { SoundSource } from "../state/source";

const useStyles = makeStyles({
  tick: { margin: "-4px 0", verticalAlign: "top" },
  box: { margin: "4px 8px" },
});

/** Which products may be in the pool, and which must stay on sale. What the table's own columns rule stays ruled. */
export function ProductRules({ source, mayClose }: { source: SoundSource; mayClose: boolean }): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const { barred, kept } = usePane(formOf);
  const look = { className: styles.tick, indicator: { className: styles.box } };
  const inPool: FigureColumn<Product> = {
    header: "May be in the pool",
    cell: ({ name, eligible = true }) => (
      <Checkbox
        {...look}
        aria-label={`${name} may be in the pool`}
        disabled={!eligible}
        checked={eligible && !barred.has(name)}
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
