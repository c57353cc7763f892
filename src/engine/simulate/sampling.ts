/** How many shoppers to simulate, and from which seed. */
export interface Sampling {
  readonly samples: number;
  readonly seed: number;
}

export const DEFAULT_SAMPLING: Sampling = { samples: 100_000, seed: 0 };

/** How to evaluate an offer. "auto" is exact up to `exactLimit` products on sale, and simulates above. */
export interface Evaluation extends Sampling {
  readonly method: "auto" | "exact" | "montecarlo";
  readonly exactLimit: number;
}

export const DEFAULT_EVALUATION: Evaluation = { ...DEFAULT_SAMPLING, method: "auto", exactLimit: 1000 };

export function simulates({ method, exactLimit }: Evaluation, productsOnSale: number): boolean {
  return method === "montecarlo" || (method === "auto" && productsOnSale > exactLimit);
}

export function standardErrorOfMean(mean: number, meanSquare: number, samples: number): number {
  return Math.sqrt(Math.max(0, meanSquare - mean ** 2) / Math.max(1, samples - 1));
}
