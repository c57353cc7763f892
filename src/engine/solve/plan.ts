import type { Flags, Market, Offer } from "../model/market";
import type { Progress } from "../numerics/work";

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
  readonly market: Market;
  readonly rules?: Rules;
  /** "assortment" if absent. */
  readonly decide?: Decision;
}

export type SearchName = "best" | "exhaustive" | "nrv" | "valuation" | "traditional";

export interface SearchMethod {
  /** "best" if absent. */
  readonly search?: SearchName;
  /** Multiplies the work limit; 1 if absent. */
  readonly effort?: number;
}

export type StopReason = "proven" | "heuristic" | "workLimit" | "cancelled";

/** A search's answer, in money per shopper. Its pool is empty where it has no opaque price. */
export interface Plan {
  readonly offer: Offer;
  readonly revenue: number;
  readonly profit: number;
  /** No offer that keeps the rules earns more profit than this. */
  readonly upperBound: number;
  readonly stopReason: StopReason;
}

export interface SearchProgress extends Progress {
  /** What the search would answer if it were cancelled now. */
  readonly best?: Plan;
}
