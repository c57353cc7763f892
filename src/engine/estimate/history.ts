/**
 * A sales history, by column: a row for each product on offer at each occasion, in any order. Products and
 * occasions are numbered from 0 in order of first appearance.
 */
export interface History {
  readonly productNames: readonly string[];
  readonly occasionCount: number;
  readonly occasions: Int32Array;
  readonly products: Int32Array;
  readonly prices: Float64Array;
  /** 1 or 0 for one shopper, or units for a day. */
  readonly sold: Float64Array;
  /** One for each occasion, buyers and non-buyers together, where they were counted. */
  readonly shoppers?: Float64Array;
  readonly covariates: readonly Covariate[];
}

export interface Covariate {
  readonly name: string;
  /** One for each row. */
  readonly values: Float64Array;
}
