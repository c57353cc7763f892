import { InputError } from "../input-error";
import { labelOf, quoted } from "../values/label";
import { refuseErrorCell } from "../values/refusal";
import type { Product, SoldProduct } from "./product";
import type { RowReader } from "./row-reader";

const OFFERS = new Map<string, Product["offer"]>([
  ["must", "must"],
  ["always", "must"],
  ["never", "never"],
  ...["", "-", "may", "optional"].map((word) => [word, undefined] as const),
]);
const NO_LIMIT = /^(none|no limit|unlimited|∞)$/i;

export function readProduct(reader: RowReader, row: number): Product {
  const common = readCommon(reader, row);
  return Object.assign(common, { valuation: unlessNever(common.offer, () => reader.required(row, "valuation")) ?? 0 });
}

export function readSoldProduct(reader: RowReader, row: number): SoldProduct {
  const common = readCommon(reader, row);
  const read = (): number => (reader.table.columns.sold ? reader.sold(row) : (reader.optional(row, "share") ?? 0));
  return Object.assign(common, { sales: unlessNever(common.offer, read) ?? 0 });
}

type Common = Omit<Product, "valuation">;

function readCommon(reader: RowReader, row: number): Common {
  const [name, offer] = [reader.name(row), readOffer(reader, row)];
  const price = unlessNever(offer, () => reader.required(row, "price")) ?? 0;
  const product: { -readonly [Key in keyof Common]: Common[Key] } = {
    name,
    label: reader.cell(row, "product"),
    row,
    price,
  };
  const cost = unlessNever(offer, () => reader.optional(row, "cost"));
  const isUnlimited = NO_LIMIT.test(labelOf(reader.cell(row, "capacity")));
  const capacity = isUnlimited ? undefined : unlessNever(offer, () => reader.optional(row, "capacity"));
  if (cost !== undefined) product.cost = cost;
  if (capacity !== undefined) product.capacity = capacity;
  if (offer) product.offer = offer;
  if (reader.table.columns.pool) product.eligible = reader.flag(row, "pool");
  return product;
}

function readOffer(reader: RowReader, row: number): Product["offer"] {
  const cell = reader.cell(row, "offer");
  const word = labelOf(cell).toLowerCase();
  if (OFFERS.has(word)) return OFFERS.get(word);
  refuseErrorCell(cell, reader.place(row, "offer"));
  throw reader.fault(row, "offer", {
    code: "unknownOffer",
    problem: `${quoted(cell)} does not say whether this product is to be offered.`,
    cure: "Write must or never, or leave the cell blank for OPQ to decide.",
  });
}

/** A product that is never offered needs no usable numbers. */
function unlessNever(offer: Product["offer"], read: () => number | undefined): number | undefined {
  try {
    return read();
  } catch (error) {
    if (offer === "never" && error instanceof InputError) return undefined;
    throw error;
  }
}
