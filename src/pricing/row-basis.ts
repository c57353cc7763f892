// What a row of the load sheet was planned on, which the sheet keeps so that a later change can be given its cause.
import { fingerprint } from "../cells/fingerprint";
import type { Product } from "./product-fields";

export interface ProductFigures {
  readonly price: number;
  readonly left?: number;
  readonly forecast?: number;
  /** The last few list prices that the row has had in place of `price`, the latest first. */
  readonly advised: readonly number[];
}

export interface RowBasis {
  /** Hashes of the name of the table's sheet, and of the last run's rules and inputs. */
  readonly table: string;
  readonly rules: string;
  readonly inputs: string;
  /** Whether the seller had decided the status or the price. */
  readonly isDecided: boolean;
  /** Whether the last run as a whole was to be tested first. */
  readonly wasUnsure: boolean;
  /** Each product's figures when the row last changed, keyed by a hash of its name. */
  readonly products: ReadonlyMap<string, ProductFigures>;
}

/** With more products than this, their figures would not fit in a cell and are not kept. */
const MOST_PRODUCTS = 200;
/** The selling system may be a few changes behind the sheet. */
const MOST_ADVISED = 4;
const UNSURE = "?";

export function codeOfName(name: string): string {
  return fingerprint(name).slice(-6);
}

export function isSamePrice(one: number, other: number): boolean {
  // A sheet holds whole cents.
  return one.toFixed(2) === other.toFixed(2);
}

/** `planned` gives a product's list price in the plan. */
export function figuresOf(
  products: readonly Product[],
  planned: (name: string) => number | null,
  before?: RowBasis,
): RowBasis["products"] {
  const kept = products.length > MOST_PRODUCTS ? [] : products;
  return new Map(
    kept.map(({ name, price, capacity, forecast }) => {
      const then = before?.products.get(codeOfName(name));
      const listed = [planned(name) ?? price, ...(then && isSamePrice(then.price, price) ? then.advised : [])];
      const advised = [...new Set(listed)].filter((each) => !isSamePrice(each, price)).slice(0, MOST_ADVISED);
      return [codeOfName(name), { price, left: capacity, forecast, advised }];
    }),
  );
}

/** The text that is stored on the sheet. docs/formats.md has its format. */
export function basisText({ table, rules, inputs, isDecided, wasUnsure, products }: RowBasis): string {
  const short = (amount?: number): string => (amount === undefined ? "" : String(Number(amount.toFixed(2))));
  const figures = [...products].map(([code, { price, left, forecast, advised }]) =>
    [code, ...[price, left, forecast, ...advised].map(short)].join("/"),
  );
  return [table, rules, inputs, `${Number(isDecided)}${wasUnsure ? UNSURE : ""}`, ...figures].join(" ");
}

export function readBasis(text: string): RowBasis | undefined {
  const [table, rules, inputs, decided, ...figures] = text.split(" ");
  if (decided === undefined) return undefined;
  const products = figures.map((each): [string, ProductFigures] => {
    const [code, ...amounts] = each.split("/");
    const [price = 0, left, forecast, ...advised] = amounts.map((amount) => (amount ? Number(amount) : undefined));
    return [code, { price, left, forecast, advised: advised.map(Number) }];
  });
  return {
    table,
    rules,
    inputs,
    isDecided: decided.startsWith("1"),
    wasUnsure: decided.endsWith(UNSURE),
    products: new Map(products),
  };
}
