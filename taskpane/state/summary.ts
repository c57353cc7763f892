import { counted } from "../../src/sheet/sentences/names";
import type { Source } from "./source";

/** What a source is, in a few words. */
export function summaryOf(source: Source): string {
  switch (source.kind) {
    case "products":
      return counted(source.market.products.length, "product");
    case "markets":
      return `${counted(source.markets.length, "market")}, ${counted(source.table.rows.length, "row")}`;
    case "sales":
      return `Sales of ${counted(source.market.products.length, "product")}`;
    case "history":
      return `History of ${counted(source.history.occasionCount, "occasion")}`;
    case "faulty":
      return "Needs a correction";
  }
}
