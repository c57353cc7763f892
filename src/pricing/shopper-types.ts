// A market with several types of shopper: its table has a row for each product and type, and its products one each.
import { type Column, WORDS, yesOrNo } from "../cells/blocks";
import { type Cell, quoted, roughName } from "../cells/cell";
import { groupBy } from "../cells/maps";
import { ModelError, requireWithin } from "../engine/model/model-error";
import { sumOf } from "../engine/numerics/statistics";
import type { Inputs } from "./inputs";
import { type Product, PRODUCT_FIELDS, TYPE_SETTINGS, type TypeRow } from "./product-fields";

export const TYPE_HEADERS = {
  name: "Shopper type",
  seesOpaque: "Sees opaque",
  scale: "Scale",
  shoppers: "Shoppers",
  salesLost: "Sales lost",
  recapture: "Recapture",
  flexible: "Flexible",
  k: "k",
} as const;

export function typeNames({ products }: Pick<Inputs, "products">): string[] {
  return products[0]?.types?.map(({ name }) => name) ?? [];
}

/** One row of such a table, as far as it is given. */
export interface ProductOfType {
  readonly product: Product;
  readonly type: Pick<TypeRow, "name" | "settings"> & Partial<Pick<TypeRow, "seesOpaque">>;
}

const DEMAND_KEYS = ["valuation", "forecast", "share"] as const;
const SHARED_FIELDS = PRODUCT_FIELDS.filter(({ key }) => !DEMAND_KEYS.some((demand) => demand === key));

/** `refuse` is given a row at fault, and the key of its column. What several rows share may stand in any or all of them. */
export function mergedTypes(
  rows: readonly ProductOfType[],
  refuse: (row: number, key: string, problem: string, cure: string) => never,
): Product[] {
  const agreed = <Value>(
    among: readonly ProductOfType[],
    key: string,
    whose: string,
    valueOf: (row: ProductOfType) => Value | undefined,
  ): Value | undefined => {
    const [first, ...others] = among.filter((row) => valueOf(row) !== undefined);
    const odd = others.find((row) => valueOf(row) !== valueOf(first));
    if (odd)
      refuse(
        odd.product.row,
        key,
        `This differs from row ${first.product.row + 1}, though it is the same for ${whose}.`,
        "Make them alike, or leave one blank.",
      );
    return first && valueOf(first);
  };
  const types = grouped(rows, ({ type }) => type.name).map((own) => {
    const whose = `all of ${quoted(own[0].type.name)}`;
    const settings = TYPE_SETTINGS.map((key) => [
      key,
      agreed(own, key, whose, ({ type }) => type.settings[key]),
    ]).filter(([, value]) => value !== undefined);
    return {
      name: own[0].type.name,
      seesOpaque: agreed(own, "seesOpaque", whose, ({ type }) => type.seesOpaque) ?? true,
      settings: Object.fromEntries(settings),
    };
  });

  return grouped(rows, ({ product }) => product.name).map((own): Product => {
    const [{ product: first }] = own;
    const shared = SHARED_FIELDS.map(({ key }) => [
      key,
      agreed(own, key, "every shopper type", ({ product }) => product[key]),
    ]).filter(([, value]) => value !== undefined);
    const byType = types.map((type): TypeRow => {
      const [row, twin] = own
        .filter((each) => roughName(each.type.name) === roughName(type.name))
        .map(({ product }) => product);
      if (twin)
        refuse(
          twin.row,
          "product",
          `${quoted(twin.name)} is here and in row ${row.row + 1}, for one shopper type.`,
          "Delete or rename one.",
        );
      if (!row && first.valuation !== undefined)
        refuse(
          first.row,
          "product",
          `${quoted(first.name)} has no row for ${quoted(type.name)}.`,
          "Add one, with that type's valuation.",
        );
      const demand = DEMAND_KEYS.filter((key) => first[key] !== undefined).map((key) => [key, row?.[key] ?? 0]);
      return { ...type, ...Object.fromEntries(demand), row: row?.row };
    });
    const totals = (["forecast", "share"] as const)
      .filter((key) => first[key] !== undefined)
      .map((key) => [key, sumOf(byType.map((type) => type[key] ?? 0))]);
    return { ...first, ...Object.fromEntries([...shared, ...totals]), types: byType };
  });
}

function grouped<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[][] {
  return [...groupBy(items, (item) => roughName(nameOf(item))).values()];
}

/** The rows again: each product once for each type, with that type alone. Products without types stay as they are. */
export function rowsOfTypes(products: readonly Product[]): Product[] {
  return products.flatMap((product) => product.types?.map((type) => ofType(product, type)) ?? product);
}

function ofType(product: Product, type: TypeRow): Product {
  const { valuation, forecast, share } = type;
  return { ...product, valuation, forecast, share, types: [type] };
}

/** Each type as a market of its own. Shoppers that are given for all are shared out by the forecast, or evenly. */
export function inputsByType({ products, settings }: Inputs): Inputs[] {
  const types = products[0]?.types ?? [];
  requireWithin("shopperTypes", types.length);
  const uncounted = types.find((type) => type.settings.shoppers === undefined);
  if (uncounted && products[0].valuation !== undefined && types.some((type) => type.settings.shoppers !== undefined)) {
    throw new ModelError({
      code: "shoppersMissing",
      field: "shoppers",
      problem: `${quoted(uncounted.name)} has no number of shoppers, though another type has.`,
      cure: "Give one for each type, or for none.",
    });
  }
  const sizes = types.map((_, at) =>
    sumOf(products.map((product) => product.types?.[at].forecast ?? product.types?.[at].share ?? 1)),
  );
  return types.map((type, at) => ({
    products: products.map((product) => ({ ...ofType(product, product.types?.[at] ?? type), types: undefined })),
    settings: {
      ...settings,
      // A type's own answer wins over a scale that is for all.
      ...(type.settings.salesLost !== undefined && { scale: undefined }),
      ...(settings.shoppers !== undefined && { shoppers: (settings.shoppers * sizes[at]) / (sumOf(sizes) || 1) }),
      ...type.settings,
    },
  }));
}

/** The columns that say what these products' types are, for rows that `rowsOfTypes` gives. None where there are no types. */
export function typeColumns(products: readonly Product[]): Column<Product>[] {
  const types = products.flatMap((product) => product.types ?? []);
  if (types.length === 0) return [];
  const column = (header: string, of: (type: TypeRow) => Cell | undefined, format?: string): Column<Product> => ({
    header,
    format,
    value: (row) => (row.types && of(row.types[0])) ?? null,
  });
  return [
    column(TYPE_HEADERS.name, ({ name }) => name),
    ...TYPE_SETTINGS.filter((key) => types.some(({ settings }) => key in settings)).map((key) =>
      column(TYPE_HEADERS[key], ({ settings }) => settings[key], WORDS),
    ),
    ...(types.every(({ seesOpaque }) => seesOpaque)
      ? []
      : [column(TYPE_HEADERS.seesOpaque, ({ seesOpaque }) => yesOrNo(seesOpaque), WORDS)]),
  ];
}
