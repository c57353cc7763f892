// What the runs of a simulated season have sold.
import type { House } from "./house";
import type { Request } from "./shoppers";

/** In place of a product, for a shopper who takes none. */
export const NO_PRODUCT = -1;

/** Sales in lots (see `House.lot`), summed over the runs. Each table has a cell for each night and product. */
export class Ledger {
  runs = 0;
  /** Sales at list price, under the product that the shopper chose. */
  readonly sold: Float64Array;
  readonly filled: Float64Array;
  readonly used: Float64Array;

  constructor(house: House) {
    this.sold = new Float64Array(house.stock.length);
    this.filled = new Float64Array(house.stock.length);
    this.used = new Float64Array(house.stock.length);
  }
}

/** The breakdown of sales that only a report needs. */
export class Details {
  /** By shopper type: list-price sales, opaque orders by the product that they displace, and new opaque orders. */
  readonly types: readonly Record<"sold" | "switched" | "gained", Float64Array>[];
  /** By night: the opaque orders for stays of several nights, and in `orders` all opaque orders of each run. */
  readonly longer: Float64Array;
  readonly orders: number[][];

  private readonly width: number;

  constructor({ season: { nights, typeCount }, stock, width }: House) {
    this.width = width;
    this.types = Array.from({ length: typeCount }, () => ({
      sold: new Float64Array(stock.length),
      switched: new Float64Array(stock.length),
      gained: new Float64Array(nights.length),
    }));
    this.longer = new Float64Array(nights.length);
    this.orders = nights.map(() => []);
  }

  add({ arrival, end, type }: Request, choice: number, own: number, opaque: number): void {
    const { sold, switched, gained } = this.types[type];
    for (let night = arrival; night < end; night++) {
      if (end - arrival > 1) this.longer[night] += opaque;
      if (choice === NO_PRODUCT) gained[night] += opaque;
      else {
        sold[night * this.width + choice] += own;
        switched[night * this.width + choice] += opaque;
      }
    }
  }
}
