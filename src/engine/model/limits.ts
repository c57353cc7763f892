import { ModelError } from "./model-error";

export const LIMITS = {
  productsInMarket: 100_000,
  productsInSearch: 2_000,
  productsInExhaustiveSearch: 24,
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
  samples: { field: "samples", what: "samples", cure: "Ask for fewer, or use the exact method." },
};

export function requireWithin(limit: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[limit]) return;
  const { field, what, cure } = WORDING[limit];
  const [most, given] = [LIMITS[limit], count].map((amount) => amount.toLocaleString("en-US"));
  throw new ModelError({ code: "limit", field, problem: `The limit is ${most} ${what}, and this has ${given}.`, cure });
}
