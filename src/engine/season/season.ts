// The nights of one place, planned together because guests keep a room for several (docs/planning.md).
import type { Study } from "../advise/reports";
import type { Offer } from "../model/problem";
import type { Day } from "../numerics/days";
import type { StayPattern } from "./stays";

export interface SeasonNight {
  readonly day: Day;
  /** The night as it would be planned by itself. */
  readonly study: Study;
  /** For each of the study's products and shopper types, its number in the season. A night may lack some. */
  readonly products: readonly number[];
  readonly types: readonly number[];
}

/** The nights of one place, as plain data that can be sent to a worker. */
export interface Season {
  /** By rising day. No stay crosses a day that is missing. */
  readonly nights: readonly SeasonNight[];
  readonly productCount: number;
  readonly typeCount: number;
  readonly stays: StayPattern;
  /** The pool that is already on sale. It is kept unless there is a good reason to change. */
  readonly previousPool?: Pool;
}

/** Products by their number in the season. */
export type Pool = readonly number[];

export interface NightPlan {
  /** Indexed by the products of the night's study, not those of the season. */
  readonly offer: Offer;
  /** No limit if absent. */
  readonly allotment?: number;
}

/** One for each night. */
export type SeasonPlan = readonly NightPlan[];

/** False where nothing is left or nobody is to come, so that no price makes a difference. */
export function canSell({ study: { catalog, demand } }: SeasonNight): boolean {
  return demand.shoppers > 0 && (catalog.stock?.some((left) => (left ?? 1) >= 1) ?? true);
}

export function isOpen({ offer }: NightPlan): boolean {
  return offer.opaque !== null;
}

export function closed(night: NightPlan): NightPlan {
  return isOpen(night) ? { offer: { ...night.offer, opaque: null } } : night;
}
