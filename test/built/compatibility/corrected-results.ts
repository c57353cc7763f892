export interface Correction {
  /** A case's id, or a pattern where one fix reaches many cases. */
  id: string | RegExp;
  /** What may differ, as a failure prints it: "wording", or "result.json.markets.0.verdict". The rest stays pinned. */
  paths: string[];
  /** Why the release was wrong. */
  reason: string;
}

/**
 * The only answers that may differ from the release's. A fix of a wrong result is declared here and gets a test of the
 * right one elsewhere; the recordings are never edited. An entry that excuses nothing fails the suite.
 */
export const CORRECTED_RESULTS: Correction[] = [];
