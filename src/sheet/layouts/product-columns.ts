import type { Settings } from "../settings";
import type { Product } from "../tables/product";
import { OPAQUE_PRICE_LABEL } from "../tables/setting-label";
import { WORDS, type Column } from "./blocks";
import { priceFormat, sizeOf } from "./formats";

/** One market's table, and the settings that go with it. */
export interface Inputs {
  readonly products: readonly Product[];
  readonly settings: Settings;
}

/** Where a plan is filled in. The table reader knows these places by these labels. */
export const PLAN_LABELS = { include: "Include", inPool: "In pool", opaquePrice: OPAQUE_PRICE_LABEL } as const;
export const OPAQUE_PRODUCT = "Opaque product";

export function priceFormatOf(products: readonly Product[]): string {
  return priceFormat(sizeOf(products.map(({ price }) => price)));
}

/** Without costs profit is revenue, and sheets speak of revenue alone. */
export function hasCosts({ products, settings }: Inputs): boolean {
  return settings.opaqueCost !== undefined || products.some(({ cost }) => cost !== undefined);
}

/** The columns of a product table that the table reader takes back. An optional one that says nothing is left out. */
export function productColumns(products: readonly Product[]): Column<Product>[] {
  const format = priceFormatOf(products);
  const optional: Column<Product>[] = [
    { header: "Cost", format, value: ({ cost }) => cost ?? null },
    { header: "Capacity", format: WORDS, value: ({ capacity }) => capacity ?? null },
    { header: "Offer", format: WORDS, value: ({ offer }) => offer ?? null },
    { header: "Pool", format: WORDS, value: ({ eligible }) => (eligible === undefined ? null : Number(eligible)) },
  ];
  return [
    { header: "Product", value: ({ label }) => label },
    { header: "Price", format, value: ({ price }) => price },
    { header: "Valuation", format, value: ({ valuation }) => valuation },
    ...optional.filter(({ value }) => products.some((product, index) => value(product, index) !== null)),
  ];
}
