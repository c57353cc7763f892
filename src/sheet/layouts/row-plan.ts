import type { Offer } from "../../engine/model/market";
import type { Product } from "../tables/product";

/** A plan as a sheet holds it: a flag for every row of the table, those never offered among them. */
export interface RowPlan {
  readonly included: readonly boolean[];
  readonly inPool: readonly boolean[];
  readonly opaquePrice: number | null;
}

/** Spreads the engine's values, one for each product that may be offered, over all the rows of the table. */
export function byRow<Value>(products: readonly Product[], values: readonly Value[], otherwise: Value): Value[] {
  let next = 0;
  return products.map(({ offer }) => (offer === "never" ? otherwise : values[next++]));
}

export function planByRow(products: readonly Product[], { offered, pool, opaquePrice }: Offer): RowPlan {
  const members = pool.map((flag, index) => flag && offered[index]);
  return { included: byRow(products, offered, false), inPool: byRow(products, members, false), opaquePrice };
}

/** Everything on sale as it is today, with the whole pool ready for an opaque price to be typed in. */
export function todaysPlan(products: readonly Product[]): RowPlan {
  const included = products.map(({ offer }) => offer !== "never");
  const inPool = products.map(({ eligible = true }, index) => eligible && included[index]);
  return { included, inPool, opaquePrice: null };
}
