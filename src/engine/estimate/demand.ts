import type { Market } from "../model/market";
import type { Demand } from "../model/problem";

/** What is taken to be true of a market's shoppers at today's prices. A sensitivity case changes one of these. */
export interface Assumptions extends Pick<Market, "valuations" | "scale" | "k"> {
  readonly shoppers: number;
}

export function demandOf({ shoppers, valuations, scale, k }: Assumptions): Demand {
  return { shoppers, types: [{ weight: 1, valuations, scale, k }] };
}
