// What the advice consists of. All of it is plain data. Money and units are for the study's number of shoppers,
// shares are fractions of all shoppers, and a product is an index into the study's market.
import type { Assumptions } from "../estimate/demand";
import type { Earnings } from "../evaluate/model-evaluation";
import type { Sampling } from "../evaluate/monte-carlo";
import type { Offer, Problem } from "../model/problem";
import type { Obstacle } from "../solve/offer-rules";
import type { SearchMethod, StopReason } from "../solve/plan";
import type { Repricing } from "../solve/repricing";

/** One market with all that is needed to advise on it, as plain data that can be sent to a worker. */
export interface Study extends Problem, SearchMethod {
  /** What `demand` was made from: one for each type of shopper. */
  readonly assumptions: readonly Assumptions[];
  /** Units left of each product, null for no limit, where a plan is checked against them but not steered by them. */
  readonly capacity?: readonly (number | null)[];
  /** False where the scale was left out and is 1 by default. */
  readonly scaleGiven: boolean;
  readonly shoppersGiven: boolean;
  /** The seller's own decision: no opaque product, or one at this price. */
  readonly override?: number | "closed";
  /** The warnings that are looked for only on request. */
  readonly checks: readonly ("lowBuyRate" | "listPrices" | "repricing")[];
  /** No opaque product is sold with a lower chance of gain. */
  readonly minChance?: number;
  /** Only what a verdict quotes of a risk: no profiles, and no risk for a plan that only closes products. */
  readonly hasBriefRisk?: boolean;
  /** That of the run which it is part of, where it falls short of `minChance`. */
  readonly runChance?: number;
  readonly sampling: Sampling;
  /** True where its pool is known to be honest over all the markets that share it, whatever it fills in this one. */
  readonly hasHonestPool?: boolean;
  /** What the last load sheet says of this market. The seller's `ownAllotment` and `staysOpen` overrule the search. */
  readonly loaded?: { readonly row?: LoadedOffer; readonly ownAllotment?: number; readonly staysOpen?: boolean };
}

/** An offer that is on sale already, and whether it was planned on today's rules, and on all of today's inputs. */
export interface LoadedOffer {
  readonly offer: Offer;
  readonly allotment: number | null;
  readonly hasSameRules: boolean;
  readonly hasSameInputs: boolean;
}

/** Why a loaded offer does not stay, and what the new one earns over it. */
export interface Revision {
  readonly reason: Obstacle | "chance" | "gain";
  readonly worth: number;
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
      /** The plan that the rule for honest pools gives, and the share that it adds. Null where none gains. */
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
  /** Of the revenue. */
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
  /** The uplift that chance alone could give, where the case is simulated. */
  readonly noise?: number;
}

/** The rule that leaves no opaque product to choose from, with the figures that show it. */
export type RuleInTheWay =
  | { readonly rule: "pool" | "soldOut" | "maxProducts"; readonly available: number; readonly minPool: number }
  | { readonly rule: "floor"; readonly floor: number; readonly highest: number }
  | { readonly rule: "undercut" }
  | { readonly rule: "step" };

/** Why there is no opaque product, or none worth having. */
export type NoGain =
  | { readonly reason: "noGain" | "tinyGain" | "noneFound" | "notSearched" | "noDemand" | "noHonestPool" }
  /** It is loaded as closed, and opening it would add little: this much, where a date has a gain of its own. */
  | { readonly reason: "smallChange"; readonly gain?: number }
  | { readonly reason: "sellsOut"; readonly sellThrough: number }
  | { readonly reason: "leastGain"; readonly gain: number; readonly minGain: number }
  | { readonly reason: "leastChance"; readonly chance: number; readonly minChance: number }
  | { readonly reason: "listPrices"; readonly isMarkdown: boolean }
  | ({ readonly reason: "ruledOut" } & RuleInTheWay);

/** Whether the opaque product is worth selling. It is judged against the best plan without one, not against today. */
export type Verdict =
  | { readonly kind: "goAhead" }
  | { readonly kind: "testFirst"; readonly worstCase: SensitivityCase }
  | {
      readonly kind: "testFirst";
      readonly doubt: "stockShort" | "stockUntested" | "rarelyDelivered" | "untriedPrice" | "cutShort";
    }
  | { readonly kind: "testFirst"; readonly chance: number }
  /** A night of a season has the verdict of its run, and the words for that doubt. */
  | { readonly kind: "testFirst"; readonly runDoubt: string }
  | ({ readonly kind: "notWorthIt" } & NoGain)
  /** `cost` is the profit given up against the search's own plan. It means nothing after a cancel. */
  | { readonly kind: "overruled"; readonly cost: number }
  | { readonly kind: "cancelled" };

/** The chance of a gain above 0, and the range that holds eight draws in ten. */
export interface Chances {
  readonly chance: number;
  readonly low: number;
  readonly high: number;
}

export type Answer = "salesLost" | "scale" | "recapture" | "buyRate" | "flexible" | "k" | "level";

/** The gain over today as one answer moves, and the others stay as given. */
export interface Profile {
  readonly answer: Answer;
  readonly given: number;
  /** Where there are several types, its values are those of the largest. */
  readonly isOfOneType: boolean;
  readonly points: readonly { readonly value: number; readonly gain: number; readonly isInRange: boolean }[];
}

export interface Risk {
  /** The expected gain over today in each draw. */
  readonly gains: readonly number[];
  /** What the opaque product itself adds in each draw. */
  readonly added: readonly number[];
  /** Of that. */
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
  /** Of each product, under its own name. */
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
  /** At its own price. Units that fill opaque orders are not in it. */
  readonly planned: Sales;
  /** Opaque units bought by shoppers who would have taken this product. */
  readonly lostToOpaque: number;
  /** The opaque orders that it fills. */
  readonly filled: number;
  /** Where stock steers the plan and this product has a limit: its units at the start, and those left at the end. */
  readonly stock?: { readonly start: number; readonly leftToday: number; readonly left: number };
}

export interface OpaqueSales extends Sales {
  /** Units bought by shoppers who would have left. */
  readonly newDemand: number;
  /** Units bought by shoppers who would have taken a product. */
  readonly takenFromProducts: number;
  /** A safety stop: the units that nine periods in ten do not exceed. Null without a number of shoppers. */
  readonly allotment: number | null;
}

/** A search's plan, judged. It is also all that is kept of each of many markets. */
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
  /** The baseline. For the pool question it is today. */
  readonly bestWithoutOpaque: Earnings;
  /** Profit less the baseline's: what the opaque product itself adds. */
  readonly uplift: number;
  readonly provenBest: boolean;
  readonly stopReason: StopReason;
  /** On profit. Null where the search has no bound. */
  readonly upperBound: number | null;
  readonly products: readonly ProductSales[];
  readonly opaque: OpaqueSales;
  readonly warnings: readonly Warning[];
  /** Absent where the plan is today's offer, and where nothing has asked for it. */
  readonly risk?: Risk;
  readonly revision?: Revision;
  /** For a night of a season, whose figures are its part of the whole. */
  readonly stays?: {
    /** Its opaque orders that are for more nights. */
    readonly longer: number;
    /** Its part in a move that would pay over the season. That is no advice for the night by itself. */
    readonly listPrices?: ListPriceMove;
  };
  /** Where list prices may move. */
  readonly levers?: Readonly<Record<Lever, LeverResult>>;
  /** Where there are several types. */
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
  /** Whether it is proven the best of its kind. Null for today, where nothing is chosen. */
  readonly provenBest: boolean | null;
  /** Only for "bestByRepricing". */
  readonly repricing?: Repricing;
}

export interface PricePoint extends Earnings {
  readonly opaquePrice: number;
}

/** All that there is to say about one market. */
export interface Advice extends PlanReport {
  /** In the order of `StrategyName`. After a cancel, a strategy that was not searched is left out. */
  readonly strategies: readonly Strategy[];
  /** The plan against the best of the offers without an opaque product, in the order of `CaseName`. */
  readonly sensitivity: readonly SensitivityCase[];
  /**
   * Earnings by rising opaque price, the plan's own price among them. For a plan without an opaque product they show
   * what the best that was turned down would earn, or else one out of every eligible product on sale, if there is any.
   */
  readonly curve: readonly PricePoint[];
  readonly curvePoolSize: number;
}
