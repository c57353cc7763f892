// The types that advice is made of, all plain data. Money and units are for the study's number of shoppers, shares are
// fractions of all shoppers, and a product is an index into the study's catalog.
import type { Assumptions } from "../estimate/demand";
import type { Earnings } from "../evaluate/model-evaluation";
import type { Sampling } from "../evaluate/monte-carlo";
import type { Offer, Problem } from "../model/problem";
import type { Obstacle } from "../solve/offer-rules";
import type { SearchMethod, StopReason } from "../solve/plan";
import type { Repricing } from "../solve/repricing";

/** One market with all that is needed to advise on it, as plain data that can be sent to a worker. */
export interface Study extends Problem, SearchMethod {
  /** The assumptions that `demand` was built from, one for each type of shopper. */
  readonly assumptions: readonly Assumptions[];
  /** Units left of each product, null for no limit, where a plan is checked against them but not steered by them. */
  readonly capacity?: readonly (number | null)[];
  /** False where the scale was left out and is 1 by default. */
  readonly scaleGiven: boolean;
  readonly shoppersGiven: boolean;
  /** The seller's own decision: no opaque product, or one at this price. */
  readonly override?: number | "closed";
  /** The optional warnings to look for. */
  readonly checks: readonly ("lowBuyRate" | "listPrices" | "repricing")[];
  /** An opaque product is sold only if its chance of gain is at least this. */
  readonly minChance?: number;
  /** Only what a verdict quotes of a risk: no profiles, and no risk for a plan that only closes products. */
  readonly hasBriefRisk?: boolean;
  /** The whole run's chance of gain, where that is below `minChance`. It replaces this market's own chance. */
  readonly runChance?: number;
  readonly sampling: Sampling;
  /** True where the pool is honest over all the markets that share it, so this market's deliveries need no check. */
  readonly hasHonestPool?: boolean;
  /** What the last load sheet says of this market. The seller's `ownAllotment` and `staysOpen` overrule the search. */
  readonly loaded?: { readonly row?: LoadedOffer; readonly ownAllotment?: number; readonly staysOpen?: boolean };
}

/** An offer that is already on sale, and whether its rules and inputs were the same as the current ones. */
export interface LoadedOffer {
  readonly offer: Offer;
  readonly allotment: number | null;
  readonly hasSameRules: boolean;
  readonly hasSameInputs: boolean;
}

/** Why a loaded offer is replaced, and how much more the new one earns. */
export interface Revision {
  readonly reason: Obstacle | "misleads" | "chance" | "gain";
  readonly worth: number;
  /** Set for a night of a season that shares stays with one that the seller has decided. */
  readonly isNearDecision?: boolean;
}

export type Warning =
  | { readonly code: "scaleMissing" }
  | { readonly code: "shoppersMissing" }
  | { readonly code: "lowBuyRate"; readonly buyRate: number }
  | { readonly code: "stockMissing" }
  | {
      readonly code: "rarelyDelivered";
      readonly products: readonly number[];
      readonly share: number;
      /** The best plan with an honest pool, and its gain as a share of profit. Null where no such plan gains. */
      readonly instead?: { readonly members: readonly number[]; readonly price: number; readonly gain: number } | null;
    }
  | { readonly code: "undercuts"; readonly product: number; readonly price: number }
  | { readonly code: "freeOpaque" }
  | { readonly code: "poolOfOne"; readonly product: number }
  | ({ readonly code: "overCapacity"; readonly product: number; readonly otherProducts: number } & Shortage)
  | ({ readonly code: "poolOverCapacity" } & Shortage)
  | { readonly code: "dearerMember"; readonly product: number; readonly cost: number; readonly assumedCost: number }
  | ({ readonly code: "listPrices" } & ListPriceMove)
  | ({ readonly code: "repricing"; readonly profit: number; readonly offerProfit: number } & Repricing);

/** `gain` is the share of today's profit that list prices alone would add. */
export interface ListPriceMove {
  readonly gain: number;
  readonly direction: "up" | "down" | "up or down";
}

export interface Shortage {
  readonly needed: number;
  readonly left: number;
}

/** A report on one given offer. */
export interface Summary extends Earnings {
  readonly profitWithoutOpaque: number;
  readonly uplift: number;
  readonly opaqueShare: number;
  readonly newDemand: number;
  readonly takenFromProducts: number;
  readonly buyRate: number;
  readonly method: "exact" | "montecarlo";
  /** The standard error of the revenue. */
  readonly standardError: number;
  readonly warnings: readonly Warning[];
}

export type CaseName =
  | "asGiven"
  | "scaleHalved"
  | "scaleDoubled"
  | "scaleLower"
  | "scaleHigher"
  | "buyOddsHalved"
  | "buyOddsDoubled"
  | "recaptureLower"
  | "recaptureHigher"
  | "lessCautious"
  | "fewerFlexible"
  | "demandLower"
  | "demandHigher"
  | "limitedStock";

/** What a fixed offer earns if one assumption is wrong. */
export interface SensitivityCase {
  readonly name: CaseName;
  readonly profit: number;
  readonly profitWithoutOpaque: number;
  readonly uplift: number;
  /** How much uplift sampling noise could explain, where the case is simulated. */
  readonly noise?: number;
}

/** The rule that makes every opaque product impossible, with the figures that show why. */
export type RuleInTheWay =
  | {
      readonly rule: "pool" | "soldOut" | "maxProducts";
      readonly available: number;
      readonly minPool: number;
      /** True where no product is barred, and the market just has too few. */
      readonly isEveryProduct?: boolean;
    }
  | { readonly rule: "floor"; readonly floor: number; readonly highest: number }
  | { readonly rule: "undercut" }
  | { readonly rule: "step" };

/** Why there is no opaque product, or none worth having. */
export type NoGain =
  | { readonly reason: "noGain" | "tinyGain" | "noneFound" | "notSearched" | "noDemand" | "noHonestPool" }
  /** The row is loaded as closed, and opening it would add little. `gain` is the amount, if the date has its own. */
  | { readonly reason: "smallChange"; readonly gain?: number }
  | { readonly reason: "sellsOut"; readonly sellThrough: number }
  | { readonly reason: "leastGain"; readonly gain: number; readonly minGain: number }
  | { readonly reason: "leastChance"; readonly chance: number; readonly minChance: number }
  | { readonly reason: "listPrices"; readonly isMarkdown: boolean }
  | ({ readonly reason: "ruledOut" } & RuleInTheWay);

/** Whether the opaque product is worth selling, compared with the best plan without one and not with today. */
export type Verdict =
  | { readonly kind: "goAhead" }
  | { readonly kind: "testFirst"; readonly worstCase: SensitivityCase }
  | {
      readonly kind: "testFirst";
      readonly doubt: "stockShort" | "stockUntested" | "rarelyDelivered" | "untriedPrice" | "cutShort";
    }
  | { readonly kind: "testFirst"; readonly chance: number }
  /** A night of a season takes its run's verdict. `runDoubt` is the reason for it, already in words. */
  | { readonly kind: "testFirst"; readonly runDoubt: string }
  | ({ readonly kind: "notWorthIt" } & NoGain)
  /** `cost` is the profit given up against the search's own plan. It means nothing after a cancel. */
  | { readonly kind: "overruled"; readonly cost: number }
  | { readonly kind: "cancelled" };

/** The chance of a gain above 0, and the gain's 10th and 90th percentiles. */
export interface Chances {
  readonly chance: number;
  readonly low: number;
  readonly high: number;
}

export type Answer = "salesLost" | "scale" | "recapture" | "buyRate" | "flexible" | "k" | "level";

/** How the gain over today changes as one of the seller's answers varies and the others stay as given. */
export interface Profile {
  readonly answer: Answer;
  readonly given: number;
  /** True where there are several shopper types. The values are then those of the largest type. */
  readonly isOfOneType: boolean;
  readonly points: readonly { readonly value: number; readonly gain: number; readonly isInRange: boolean }[];
}

export interface Risk {
  /** The expected gain over today in each random draw of the uncertain assumptions. */
  readonly gains: readonly number[];
  /** What the opaque product itself adds in each draw. */
  readonly added: readonly number[];
  /** The chance of gain and the range of `added`. */
  readonly ofOpaque: Chances;
  readonly profiles: readonly Profile[];
}

export type Lever = "today" | "pricesOnly" | "opaqueOnly" | "both";

export interface LeverResult extends Earnings {
  /** The units that are left at the end, of the products that have a limit. */
  readonly left: number;
}

/** The units that one type of shopper buys. */
export interface TypePurchases {
  /** The units of each product bought at its list price, `today` and as `planned`. */
  readonly today: readonly number[];
  readonly planned: readonly number[];
  readonly opaque: number;
  /** The opaque units whose buyers would have paid a list price. */
  readonly tradedDown: number;
}

export interface Sales {
  readonly units: number;
  readonly revenue: number;
}

export interface ProductSales {
  readonly today: Sales;
  /** Sales at the product's own list price, without the units that fill opaque orders. */
  readonly planned: Sales;
  /** Opaque units bought by shoppers who would have taken this product. */
  readonly lostToOpaque: number;
  /** The opaque orders that this product fills. */
  readonly filled: number;
  /** Where stock steers the plan and this product has a limit: its units at the start, and those left at the end. */
  readonly stock?: { readonly start: number; readonly leftToday: number; readonly left: number };
}

export interface OpaqueSales extends Sales {
  /** Units bought by shoppers who would otherwise have bought nothing. */
  readonly newDemand: number;
  /** Units bought by shoppers who would have taken a product. */
  readonly takenFromProducts: number;
  /** A safety cap on opaque units: the 90th percentile of their sales. Null without a number of shoppers. */
  readonly allotment: number | null;
}

/** A plan with its figures, warnings and verdict. A run of many markets keeps only this for each. */
export interface PlanReport extends Earnings {
  readonly verdict: Verdict;
  readonly decide: Problem["decide"];
  /** Whether stock steered the plan, and bounds its figures. */
  readonly isUnderStock: boolean;
  readonly shoppers: number;
  readonly offer: Offer;
  /** The products whose list price the plan moves. */
  readonly repriced: readonly number[];
  readonly today: Earnings;
  /** The baseline: the best plan without an opaque product. When only the pool is chosen, that is today's offer. */
  readonly bestWithoutOpaque: Earnings;
  /** Profit less the baseline's: what the opaque product itself adds. */
  readonly uplift: number;
  readonly provenBest: boolean;
  readonly stopReason: StopReason;
  /** An upper bound on any plan's profit. Null where the search has no bound. */
  readonly upperBound: number | null;
  readonly products: readonly ProductSales[];
  readonly opaque: OpaqueSales;
  readonly warnings: readonly Warning[];
  /** Absent where the plan is today's offer, or where the risk was not needed (`needsRisk`). */
  readonly risk?: Risk;
  readonly revision?: Revision;
  /** Set for a night of a season. The report's figures are then this night's share of the season's. */
  readonly stays?: {
    /** This night's opaque orders that are for more than one night. */
    readonly longer: number;
    /** This night's share of a list price move that would pay over the season. It is not advice for one night. */
    readonly listPrices?: ListPriceMove;
  };
  /** Earnings with new list prices, the opaque product, both or neither. Set where list prices may move. */
  readonly levers?: Readonly<Record<Lever, LeverResult>>;
  /** Purchases by shopper type, where there are several types. */
  readonly byType?: readonly TypePurchases[];
}

export type StrategyName =
  | "today"
  | "opaqueAdded"
  | "bestPool"
  | "bestAssortment"
  | "bestWithoutOpaque"
  | "bestByRepricing"
  | "bestPrices"
  | "bestPricesWithOpaque";

export interface Strategy extends Earnings {
  readonly name: StrategyName;
  /** Profit less today's. */
  readonly uplift: number;
  readonly offer: Offer;
  /** Whether the offer is proven the best of its kind. Null for today, where nothing is chosen. */
  readonly provenBest: boolean | null;
  /** Only for "bestByRepricing". */
  readonly repricing?: Repricing;
}

export interface PricePoint extends Earnings {
  readonly opaquePrice: number;
}

/** The full advice on one market: its report, rival strategies, sensitivity cases and the price curve. */
export interface Advice extends PlanReport {
  /** In the order of `StrategyName`. After a cancel, a strategy that was not searched is left out. */
  readonly strategies: readonly Strategy[];
  /** The plan against the best of the offers without an opaque product, in the order of `CaseName`. */
  readonly sensitivity: readonly SensitivityCase[];
  /**
   * Earnings by rising opaque price, including the plan's own price. If the plan has no opaque product, the curve is
   * for the best pool that was declined, or else for a pool of every eligible product on sale.
   */
  readonly curve: readonly PricePoint[];
  readonly curvePoolSize: number;
}
