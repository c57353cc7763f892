/** One for each product of the engine's market. A formula has none. */
export type Names = readonly string[] | undefined;

const MOST_LISTED = 3;

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "Suite", "King, Queen and Suite", or "12 products" where names are unknown or too many. */
export function listProducts(products: readonly number[], names: Names): string {
  if (!names || products.length > MOST_LISTED) return counted(products.length, "product");
  const listed = products.map((product) => names[product]);
  return listed.length === 1 ? listed[0] : `${listed.slice(0, -1).join(", ")} and ${listed[listed.length - 1]}`;
}
