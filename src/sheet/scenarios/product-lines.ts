import type { Cell } from "../cell";
import type { Product } from "../tables/product";
import type { ProductResult, Scenario } from "./scenario";

/** One product through all the scenarios. A scenario that lacks it has a gap. */
export interface ProductLine {
  readonly label: Cell;
  readonly entries: Map<Scenario, { readonly product: Product; readonly result: ProductResult }>;
}

/** In order of first appearance, matched by name. */
export function productLines(scenarios: readonly Scenario[]): ProductLine[] {
  const lines = new Map<string, ProductLine>();
  for (const scenario of scenarios) {
    scenario.products.forEach((product, index) => {
      const line = lines.get(product.name) ?? { label: product.label, entries: new Map() };
      line.entries.set(scenario, { product, result: scenario.result.products[index] });
      lines.set(product.name, line);
    });
  }
  return [...lines.values()];
}
