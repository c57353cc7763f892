export interface ModelFault {
  /** A stable identifier, for programs and tests. */
  readonly code: string;
  /** The argument or option at fault, by its public name: "prices", "min_pool". */
  readonly field?: string;
  /** The product or history row at fault, from 0. */
  readonly index?: number;
  /** A sentence in the user's words. */
  readonly problem: string;
  /** A sentence that says what to do about it. */
  readonly cure: string;
}

/** Input that the model cannot answer for. The engine knows no cells, so its caller adds the place. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(readonly fault: ModelFault) {
    super(`${fault.problem} ${fault.cure}`);
  }
}

export const LIMITS = {
  productsInMarket: 100_000,
  productsInSearch: 2_000,
  productsInExhaustiveSearch: 24,
  productsUnderStock: 200,
  productsWithFlexible: 200,
  productsWithTypes: 200,
  productsWithPrices: 200,
  productsWithStays: 30,
  datesWithStays: 750,
  nightsInStay: 28,
  shopperTypes: 10,
  samples: 100_000_000,
} as const;

const WORDING: Record<keyof typeof LIMITS, { field: string; what: string; cure: string }> = {
  productsInMarket: { field: "prices", what: "products in a market", cure: "Split them into several markets." },
  productsInSearch: { field: "prices", what: "products in a search", cure: "Include fewer of them." },
  productsInExhaustiveSearch: {
    field: "search",
    what: "products in an exhaustive search",
    cure: 'Use the search "best", which also proves its plan.',
  },
  productsUnderStock: {
    field: "stock",
    what: "products in a search under stock",
    cure: 'Set stock to "check", or include fewer of them.',
  },
  productsWithFlexible: {
    field: "flexible",
    what: "products in a search with flexible shoppers",
    cure: 'Set flexible to 0 and stock to "check", or include fewer products.',
  },
  productsWithTypes: {
    field: "prices",
    what: "products in a search with several shopper types",
    cure: "Include fewer of them.",
  },
  productsWithPrices: {
    field: "prices",
    what: "products in a search for list prices",
    cure: "Include fewer of them, or leave list prices as they are.",
  },
  productsWithStays: {
    field: "average_stay",
    what: "products where bookings last several dates",
    cure: "Include fewer of them, or set the average stay to 1, which plans the dates apart.",
  },
  datesWithStays: {
    field: "average_stay",
    what: "dates for one place where bookings last several dates",
    cure: "Set a first and a last date to plan, or set the average stay to 1, which plans the dates apart.",
  },
  nightsInStay: {
    field: "stay_lengths",
    what: "lengths of stay",
    cure: "Count the longer stays with those of 28 nights.",
  },
  shopperTypes: { field: "weights", what: "shopper types", cure: "Join those that are most alike." },
  samples: { field: "samples", what: "samples", cure: "Ask for fewer, or use the exact method." },
};

export function requireWithin(limit: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[limit]) return;
  const { field, what, cure } = WORDING[limit];
  const [most, given] = [LIMITS[limit], count].map((amount) => amount.toLocaleString("en-US"));
  throw new ModelError({ code: "limit", field, problem: `The limit is ${most} ${what}, and this has ${given}.`, cure });
}
