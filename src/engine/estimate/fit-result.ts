export interface Estimated {
  readonly estimate: number;
  readonly standardError: number;
}

export interface FittedProduct {
  readonly name: string;
  /** In money, with every covariate at 0. */
  readonly valuation: Estimated;
  /** The price for a product table: the median over the rows that offer the product. */
  readonly medianPrice: number;
  /** The valuation for a product table: with each covariate at the product's median. */
  readonly typicalValuation: number;
  /** Its part of all units sold in the history. */
  readonly observedShare: number;
  /** Its part of the units that the fit predicts for the history's own offers and prices. */
  readonly fittedShare: number;
  /** Its part of the units that the fit predicts with every product on sale at its median price. */
  readonly todayShare: number;
}

/** The money that one unit of a covariate adds to a product's valuation. */
export interface FittedCovariate extends Estimated {
  readonly name: string;
}

/** A 95% interval. `high` is null where the history cannot rule out that price does not matter. */
export interface ScaleInterval {
  readonly low: number;
  readonly high: number | null;
}

export type FitWarning =
  | ({ readonly code: "looseScale"; readonly scale: number } & ScaleInterval)
  | { readonly code: "buyRateGap"; readonly buyRate: number; readonly todayBuyRate: number }
  | { readonly code: "buyRateUnused"; readonly buyRate: number }
  /** `pooledScale` is what comparing occasions would give; null where sales then rise with price. */
  | { readonly code: "withinOccasions"; readonly pooledScale: number | null }
  | { readonly code: "pricesMoveTogether" }
  /** Raised by whoever read the history, about its rows. */
  | { readonly code: "doubtfulRows"; readonly sentence: string };

/** Valuations and scale fitted to a sales history. */
export interface Fit {
  /** In order of first appearance. */
  readonly products: readonly FittedProduct[];
  readonly scale: Estimated;
  readonly scaleInterval: ScaleInterval;
  readonly covariates: readonly FittedCovariate[];
  readonly logLikelihood: number;
  /** Units sold, and shoppers who left where they were counted. */
  readonly choices: number;
  /** True where no shopper who left was counted, so that the buy rate is the user's. */
  readonly purchasesOnly: boolean;
  /** The share of the history's shoppers who bought, as counted or as given. */
  readonly buyRate: number;
  /** The share who would buy with every product on sale at its median price. */
  readonly todayBuyRate: number;
  readonly warnings: readonly FitWarning[];
}
