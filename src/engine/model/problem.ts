// What is sold, who buys and what is decided, each apart. All amounts are money.
import { kthLowest } from "../numerics/selection";
import { type Flags, indexesOf, type ChoiceModel, type ModelOffer, withoutOpaque } from "./choice-model";

export interface Catalog {
  readonly listPrices: readonly number[];
  /** What the seller gives up by selling a unit; 0 if absent. */
  readonly costs?: readonly number[];
  /** The cost of filling one opaque order; that of the product which fills it if absent. */
  readonly opaqueCost?: number;
  /** Whether, with no stock to decide it, each member of a pool gets an honest share of the orders. */
  readonly deliversAll?: boolean;
  /** The share of the opaque price that is paid away. It counts as a cost. */
  readonly commission?: number;
  /** The units left of each product, null for no limit. If absent, nothing runs out. */
  readonly stock?: readonly (number | null)[];
  /** Whether a product that is sold out stays on sale, and is filled from a dearer one. */
  readonly upgrades?: boolean;
  /** The most opaque units that are sold. No limit if absent. */
  readonly allotment?: number;
}

export interface ShopperType extends Pick<ChoiceModel, "valuations" | "scale" | "k"> {
  /** Its share of all shoppers. */
  readonly weight: number;
  /** True where the opaque product is not offered to it, as on a separate channel. */
  readonly missesOpaque?: boolean;
}

/** Shoppers who value every product alike, the opaque one too, and so take the cheapest. */
export interface FlexibleType {
  /** The type that they were split from, whose channel they share. */
  readonly type: number;
  readonly weight: number;
  readonly valuation: number;
  readonly scale: number;
}

export interface Demand {
  /** Buyers and non-buyers together, over the selling period. */
  readonly shoppers: number;
  /** Those who mind which product they get. */
  readonly types: readonly ShopperType[];
  readonly flexible?: readonly FlexibleType[];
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
  /** Products that are in any pool. */
  readonly mustPool?: Flags;
  /** No opaque product is sold with a smaller pool. 1 if absent, and 2 in a search for a pool. */
  readonly minPool?: number;
  /** Under stock, no pool is sold with a member that is almost never delivered. */
  readonly honestPool?: boolean;
  /** The lowest opaque price. */
  readonly floor?: number;
  /** How far the opaque price is below the pool's lowest list price, as a share of that price. */
  readonly minDiscount?: number;
  readonly maxDiscount?: number;
  /** The discount is a whole multiple of this share, and keeps its limits before the price is rounded to `step`. */
  readonly discountStep?: number;
  /** While one of these is offered and is cheaper than the whole pool, the opaque price is not under its price. */
  readonly notUndercut?: Flags;
  /** The opaque price is `ending` plus a whole multiple of `step`. */
  readonly step?: number;
  readonly ending?: number;
  /** The one opaque price that is allowed. It sets aside the floor and the steps. */
  readonly price?: number;
  /** Products that stay on sale, in a search for an assortment. */
  readonly must?: Flags;
  /** The most products on sale, in a search for an assortment. */
  readonly maxProducts?: number;
  /** No opaque product is sold that adds less than this share of the profit without it. */
  readonly minGain?: number;
  /** If absent, list prices stay as they are. */
  readonly priceLimits?: PriceLimits;
}

/** How far list prices may move. One that moves also keeps to the rules' `step` and `ending`. */
export interface PriceLimits {
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
  /** They move by whole multiples of this share of today's. */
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

/** How far the opaque price is below the pool's lowest list price, as a share of that price. */
export function discountOf(offer: Offer): number | null {
  const lowest = kthLowest(
    poolMembers(offer).map((member) => offer.prices[member]),
    1,
  );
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

/** The products that may be in the pool and have a unit to deliver. One that must be in it stays, stock or not. */
export function deliverable({ catalog: { listPrices, stock }, rules }: Problem): boolean[] {
  return listPrices.map(
    (_, product) =>
      (rules.eligible?.[product] ?? true) && ((stock?.[product] ?? 1) >= 1 || Boolean(rules.mustPool?.[product])),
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

/** As a sheet would show them, in whole cents. */
export function isSameOffer(one: Offer, other: Offer): boolean {
  const flagsOf = ({ offered, opaque }: Offer): string => `${offered} ${opaque?.pool} ${opaque?.price.toFixed(2)}`;
  return one === other || (haveSamePrices(one, other) && flagsOf(one) === flagsOf(other));
}

/** The problem in which every product stays on sale and every eligible one is in the pool, which leaves only the price. */
export function withAllInPool(problem: Problem): Problem {
  const rules = { ...problem.rules, must: todaysOffer(problem.catalog).offered, maxProducts: undefined };
  return { ...problem, decide: "assortment", rules };
}
