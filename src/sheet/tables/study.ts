import type { Study } from "../../engine/advise/study";
import type { ModelFault } from "../../engine/model/model-error";
import type { InputFault } from "../input-error";
import type { Settings } from "../settings";
import { studyFrom } from "../study";
import { located } from "./faults";
import type { Product } from "./product";
import type { Table } from "./table";

/** The products of the engine's market, in its order. */
export function includedProducts<Row extends Pick<Product, "offer">>(products: readonly Row[]): Row[] {
  return products.filter(({ offer }) => offer !== "never");
}

/** All that the engine needs to advise on a market. The market's own settings win over the general ones. */
export function studyOf(
  market: { readonly products: readonly Product[]; readonly settings?: Settings },
  general: Settings,
): Study {
  const products = includedProducts(market.products);
  /** A value for each product, but only where some product departs from the usual one. */
  const column = <Value>(value: (product: Product) => Value, usual: Value): Value[] | undefined =>
    products.some((product) => value(product) !== usual) ? products.map(value) : undefined;
  const columns = {
    prices: products.map(({ price }) => price),
    valuations: products.map(({ valuation }) => valuation),
    costs: column(({ cost }) => cost ?? 0, 0),
    pool: column(({ eligible }) => eligible ?? true, true),
    must: column(({ offer }) => offer === "must", false),
    capacity: column(({ capacity }) => capacity ?? null, null),
  };
  return studyFrom(columns, { ...general, ...market.settings });
}

/** The engine's complaint about a market of a table, with the cell that it is about. */
export function locateFault(
  fault: ModelFault,
  table: Table,
  products: readonly Pick<Product, "row" | "offer">[],
): InputFault {
  const product = fault.index === undefined ? undefined : includedProducts(products)[fault.index];
  // Among many markets, the first row of this one says more than the header does.
  return located(fault, table, product?.row ?? (table.columns.market && products[0]?.row));
}
