// What is sold, who buys and what is decided, each apart. All amounts are money.
import { type Flags, indexesOf, type Market, type MarketOffer, withoutOpaque } from "./market";

export interface Catalog {
  readonly listPrices: readonly number[];
  /** What the seller gives up by selling a unit; 0 if absent. */
  readonly costs?: readonly number[];
  /** The cost of filling one opaque order; that of the product which fills it if absent. */
  readonly opaqueCost?: number;
}

export interface ShopperType extends Pick<Market, "valuations" | "scale" | "k"> {
  /** Its share of all shoppers. */
  readonly weight: number;
}

export interface Demand {
  /** Buyers and non-buyers together, over the selling period. */
  readonly shoppers: number;
  readonly types: readonly ShopperType[];
}

/** What the seller puts on sale. */
export interface Offer {
  readonly prices: readonly number[];
  readonly offered: Flags;
  /** Its pool holds only products that are offered, and at least one. */
  readonly opaque: { readonly pool: Flags; readonly price: number } | null;
}

/** The seller's business rules. Each one that is absent does not bind. */
export interface Rules {
  /** The products that may be in the pool. */
  readonly eligible?: Flags;
  /** No opaque product is sold with a smaller pool. 1 if absent, and 2 in a search for a pool. */
  readonly minPool?: number;
  /** The lowest opaque price. */
  readonly floor?: number;
  /** The opaque price is `ending` plus a whole multiple of `step`. */
  readonly step?: number;
  readonly ending?: number;
  /** Products that stay on sale, in a search for an assortment. */
  readonly must?: Flags;
  /** The most products on sale, in a search for an assortment. */
  readonly maxProducts?: number;
}

/**
 * "assortment": choose what to sell; every eligible product on sale is in the pool.
 * "pool": keep everything on sale, and choose the pool among the eligible products.
 */
export type Decision = "assortment" | "pool";

export interface Problem {
  readonly catalog: Catalog;
  readonly demand: Demand;
  readonly rules: Rules;
  readonly decide: Decision;
}

/** Every product on sale at its list price, and no opaque product. */
export function todaysOffer({ listPrices }: Catalog): Offer {
  return { prices: listPrices, offered: listPrices.map(() => true), opaque: null };
}

export function poolMembers({ opaque }: Offer): number[] {
  return opaque ? indexesOf(opaque.pool) : [];
}

/** The paper's model for one type of shopper. */
export function marketOf(catalog: Catalog, type: ShopperType, prices = catalog.listPrices): Market {
  const { valuations, scale, k } = type;
  return { prices, valuations, scale, k, costs: catalog.costs, opaqueCost: catalog.opaqueCost };
}

export function marketOfferOf({ offered, opaque }: Offer): MarketOffer {
  return opaque ? { offered, pool: opaque.pool, opaquePrice: opaque.price } : withoutOpaque(offered);
}

export function offerAt(prices: readonly number[], { offered, pool, opaquePrice }: MarketOffer): Offer {
  const members = pool.map((flag, product) => flag && offered[product]);
  const isSold = opaquePrice !== null && members.includes(true);
  return { prices, offered, opaque: isSold ? { pool: members, price: opaquePrice } : null };
}
