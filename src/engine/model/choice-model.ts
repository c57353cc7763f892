import { kthLowest } from "../numerics/selection";

/** One yes or no for each product. */
export type Flags = readonly boolean[];

/**
 * The paper's model: products at fixed prices, and one type of shopper who chooses among them. All amounts are money.
 * The library exports it, with more options, as `Market`.
 */
export interface ChoiceModel {
  readonly prices: readonly number[];
  readonly valuations: readonly number[];
  /** The price rise that divides a product's odds by e. */
  readonly scale: number;
  /** Unit costs; 0 if absent. */
  readonly costs?: readonly number[];
  /** The cost of filling one opaque order; the lowest in the pool if absent. */
  readonly opaqueCost?: number;
  /** If true and `opaqueCost` is absent, every member fills at least `leastFill` of the orders, at its own cost. */
  readonly deliversAll?: boolean;
  /** The share of the opaque price that is paid as commission; 0 if absent. */
  readonly commission?: number;
  /** Shoppers value the opaque product at the pool's k-th lowest value; 1 if absent. */
  readonly k?: number;
}

/** What is on sale, at the list prices of a `ChoiceModel`. */
export interface ModelOffer {
  readonly offered: Flags;
  /** The products that may fill an opaque order. Only offered ones do. */
  readonly pool: Flags;
  /** Null where there is no opaque product. */
  readonly opaquePrice: number | null;
}

/** The result of an offer, per shopper. Shares are fractions of all shoppers. */
export interface Outcome {
  /** One for each product; 0 where it is not offered. */
  readonly shares: readonly number[];
  readonly opaqueShare: number;
  readonly noPurchaseShare: number;
  /** The part of the opaque share that would have bought nothing. */
  readonly newDemand: number;
  /** The part of the opaque share that would have bought each product. */
  readonly takenFrom: readonly number[];
  readonly revenue: number;
  readonly profit: number;
}

export function allOf(model: ChoiceModel): boolean[] {
  return model.prices.map(() => true);
}

export function countOf(flags: Flags): number {
  return flags.reduce((count, flag) => count + Number(flag), 0);
}

export function indexesOf(flags: Flags): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < flags.length; index++) if (flags[index]) indexes.push(index);
  return indexes;
}

export function flagsOf(model: ChoiceModel, indexes: readonly number[]): boolean[] {
  const flags = model.prices.map(() => false);
  for (const index of indexes) flags[index] = true;
  return flags;
}

export function withoutOpaque(offered: Flags): ModelOffer {
  return { offered, pool: offered.map(() => false), opaquePrice: null };
}

/** The indexes of the products that are both offered and in the pool. */
export function membersOf({ offered, pool }: Pick<ModelOffer, "offered" | "pool">): number[] {
  const members: number[] = [];
  for (let index = 0; index < pool.length; index++) if (pool[index] && offered[index]) members.push(index);
  return members;
}

export function costOf(model: ChoiceModel, product: number): number {
  return model.costs?.[product] ?? 0;
}

export function marginOf(model: ChoiceModel, product: number): number {
  return model.prices[product] - costOf(model, product);
}

/** A member is rarely delivered if it fills under `ofAll` of the orders and also under `ofEven` of an even share. */
const RARELY = { ofAll: 0.05, ofEven: 0.2 };

/** The fewest orders that each member must fill for the pool to be honest, that is, to have no member in name only. */
export function leastFill(orders: number, poolSize: number): number {
  return orders * Math.min(RARELY.ofAll, RARELY.ofEven / poolSize);
}

export function opaqueCostOf(model: ChoiceModel, members: readonly number[]): number {
  const lowest = lowestOpaqueCostOf(model, members);
  if (!model.deliversAll || model.opaqueCost !== undefined) return lowest;
  return members.reduce((cost, member) => cost + leastFill(costOf(model, member) - lowest, members.length), lowest);
}

/** A lower bound on the cost of an opaque order, for any pool made of these products. */
export function lowestOpaqueCostOf(model: ChoiceModel, members: readonly number[]): number {
  if (model.opaqueCost !== undefined) return model.opaqueCost;
  if (members.length === 0 || model.costs === undefined) return 0;
  return members.reduce((lowest, member) => Math.min(lowest, costOf(model, member)), Infinity);
}

/** The share of the opaque price that the seller keeps. */
export function keptShare({ commission = 0 }: ChoiceModel): number {
  return 1 - commission;
}

/** The model's k, capped at the pool's size. */
export function rankIn(model: ChoiceModel, poolSize: number): number {
  return Math.min(model.k ?? 1, poolSize);
}

/** The lowest price among some products. Infinity if there are none. */
export function lowestPriceOf({ prices }: ChoiceModel, products: readonly number[]): number {
  let lowest = Infinity;
  for (const product of products) lowest = Math.min(lowest, prices[product]);
  return lowest;
}

/** The highest opaque price at which anyone buys: the k-th lowest price of a pool that is not empty. */
export function ceilingOf(model: ChoiceModel, members: readonly number[]): number {
  const prices = members.map((member) => model.prices[member]);
  return kthLowest(prices, rankIn(model, members.length));
}
