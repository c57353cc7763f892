// The types of a pricing problem: what is sold, who buys and what is decided. All amounts are money.
import { kthLowest } from "../numerics/selection";
import { type Flags, indexesOf, type ChoiceModel, type ModelOffer, withoutOpaque } from "./choice-model";

export interface Catalog {
  readonly listPrices: readonly number[];
  /** What the seller gives up by selling a unit; 0 if absent. */
  readonly costs?: readonly number[];
  /** The cost of filling one opaque order; that of the product which fills it if absent. */
  readonly opaqueCost?: number;
  /** Where no stock decides deliveries, whether each pool member is assumed to fill at least `leastFill` orders. */
  readonly deliversAll?: boolean;
  /** The share of the opaque price that is paid as commission. It counts as a cost. */
  readonly commission?: number;
  /** The units left of each product, null for no limit. If absent, nothing runs out. */
  readonly stock?: readonly (number | null)[];
  /** Whether a product that is sold out stays on sale, and is filled from a dearer one. */
  readonly upgrades?: boolean;
  /** The most opaque units that are sold. No limit if absent. */
  readonly allotment?: number;
}

export interface ShopperType extends Pick<ChoiceModel, "valuations" | "scale" | "k"> {
  /** This type's share of all shoppers. */
  readonly weight: number;
  /** True where this type is not offered the opaque product, as on a separate channel. */
  readonly missesOpaque?: boolean;
}

/** Shoppers who value every product alike, the opaque one too, and so take the cheapest. */
export interface FlexibleType {
  /** The index of the shopper type that they were split from, whose channel they share. */
  readonly type: number;
  readonly weight: number;
  readonly valuation: number;
  readonly scale: number;
}

export interface Demand {
  /** Buyers and non-buyers together, over the selling period. */
  readonly shoppers: number;
  /** The shoppers who care which product they get. */
  readonly types: readonly ShopperType[];
  readonly flexible?: readonly FlexibleType[];
}

/** What the seller puts on sale. */
export interface Offer {
  readonly prices: readonly number[];
  readonly offered: Flags;
  /** The pool has at least one product, and only products that are offered. */
  readonly opaque: { readonly pool: Flags; readonly price: number } | null;
}

/** The seller's business rules. An absent rule does not apply. */
export interface Rules {
  /** The products that may be in the pool. */
  readonly eligible?: Flags;
  /** The products that every pool must contain. */
  readonly mustPool?: Flags;
  /** The smallest pool that may be sold. If absent it is 1, or 2 in a search for a pool. */
  readonly minPool?: number;
  /** Under stock, no pool is sold with a member that is almost never delivered. */
  readonly honestPool?: boolean;
  /** The lowest opaque price. */
  readonly floor?: number;
  /** The limits on the discount, as a share of the pool's lowest list price. */
  readonly minDiscount?: number;
  readonly maxDiscount?: number;
  /** The discount is a whole multiple of this share. Its limits apply before the price is rounded to `step`. */
  readonly discountStep?: number;
  /** Protected products: while one is offered and is cheaper than the whole pool, the opaque price is not below it. */
  readonly notUndercut?: Flags;
  /** The opaque price is `ending` plus a whole multiple of `step`. */
  readonly step?: number;
  readonly ending?: number;
  /** The only opaque price that is allowed. It overrides the floor and the steps. */
  readonly price?: number;
  /** Products that stay on sale, in a search for an assortment. */
  readonly must?: Flags;
  /** The most products on sale, in a search for an assortment. */
  readonly maxProducts?: number;
  /** An opaque product is sold only if it adds at least this share of the profit without it. */
  readonly minGain?: number;
  /** If absent, list prices stay as they are. */
  readonly priceLimits?: PriceLimits;
}

/** How far list prices may move. A price that moves must also fit the rules' `step` and `ending`. */
export interface PriceLimits {
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
  /** Prices move by whole multiples of this share of today's price. */
  readonly step?: number;
  /** Whether a dearer product stays at least as dear as a cheaper one. */
  readonly keepsOrder: boolean;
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
  /** "either" asks both questions, and takes the better answer. */
  readonly decide: Decision | "either";
}

/** Every product on sale at its list price, and no opaque product. */
export function todaysOffer({ listPrices }: Catalog): Offer {
  return { prices: listPrices, offered: listPrices.map(() => true), opaque: null };
}

export function poolMembers({ opaque }: Offer): number[] {
  return opaque ? indexesOf(opaque.pool) : [];
}

/** The lowest list price in an offer's pool. Infinity where it has no opaque product. */
export function lowestPoolPrice(offer: Offer): number {
  return kthLowest(
    poolMembers(offer).map((member) => offer.prices[member]),
    1,
  );
}

/** How far the opaque price is below the pool's lowest list price, as a share of that price. */
export function discountOf(offer: Offer): number | null {
  const lowest = lowestPoolPrice(offer);
  return offer.opaque && lowest > 0 ? 1 - offer.opaque.price / lowest : null;
}

/** An offer as one type of shopper sees it. */
export function offerSeenBy<Seen extends Pick<ModelOffer, "opaquePrice">>(
  { missesOpaque }: ShopperType,
  offer: Seen,
): Seen {
  return missesOpaque ? { ...offer, opaquePrice: null } : offer;
}

/** The paper's model for one type of shopper. */
export function choiceModelOf(catalog: Catalog, type: ShopperType, prices = catalog.listPrices): ChoiceModel {
  const { valuations, scale, k } = type;
  return {
    prices,
    valuations,
    scale,
    k,
    costs: catalog.costs,
    opaqueCost: catalog.opaqueCost,
    deliversAll: catalog.deliversAll,
    commission: catalog.commission,
  };
}

export function modelOfferOf({ offered, opaque }: Offer): ModelOffer {
  return opaque ? { offered, pool: opaque.pool, opaquePrice: opaque.price } : withoutOpaque(offered);
}

export function offerAt(prices: readonly number[], { offered, pool, opaquePrice }: ModelOffer): Offer {
  const members = pool.map((flag, product) => flag && offered[product]);
  const isSold = opaquePrice !== null && members.includes(true);
  return { prices, offered, opaque: isSold ? { pool: members, price: opaquePrice } : null };
}

/** Whether a product has a whole unit left, or no limit. */
export function isInStock({ stock }: Pick<Catalog, "stock">, product: number): boolean {
  return (stock?.[product] ?? 1) >= 1;
}

/** Flags the products that are eligible for the pool and in stock. A `mustPool` product counts even when sold out. */
export function deliverable({ catalog, rules }: Problem): boolean[] {
  return catalog.listPrices.map(
    (_, product) =>
      (rules.eligible?.[product] ?? true) && (isInStock(catalog, product) || Boolean(rules.mustPool?.[product])),
  );
}

/** The same problem with its list prices fixed, at today's or at others. */
export function atFixedPrices<Given extends Problem>(problem: Given, listPrices = problem.catalog.listPrices): Given {
  return {
    ...problem,
    catalog: { ...problem.catalog, listPrices },
    rules: { ...problem.rules, priceLimits: undefined },
  };
}

export function haveSamePrices(one: Pick<Offer, "prices">, other: Pick<Offer, "prices">): boolean {
  for (let at = 0; at < one.prices.length; at++) if (one.prices[at] !== other.prices[at]) return false;
  return true;
}

/** Whether two offers are the same, comparing opaque prices in whole cents as a sheet shows them. */
export function isSameOffer(one: Offer, other: Offer): boolean {
  const flagsOf = ({ offered, opaque }: Offer): string => `${offered} ${opaque?.pool} ${opaque?.price.toFixed(2)}`;
  return one === other || (haveSamePrices(one, other) && flagsOf(one) === flagsOf(other));
}

/** The problem in which every product stays on sale and every eligible one is in the pool, which leaves only the price. */
export function withAllInPool(problem: Problem): Problem {
  const rules = { ...problem.rules, must: todaysOffer(problem.catalog).offered, maxProducts: undefined };
  return { ...problem, decide: "assortment", rules };
}
