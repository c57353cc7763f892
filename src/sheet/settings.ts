import type { Decision, SearchName } from "../engine/optimize/problem";
import type { Evaluation } from "../engine/simulate/sampling";

/** The options that take one value, from a formula, a settings block, the pane or a command. Absent is the default. */
export interface Settings {
  readonly scale?: number;
  readonly opaqueCost?: number;
  readonly k?: number;
  readonly method?: Evaluation["method"];
  readonly exactLimit?: number;
  readonly samples?: number;
  readonly seed?: number;
  readonly minPool?: number;
  readonly floor?: number;
  readonly step?: number;
  readonly ending?: number;
  readonly maxProducts?: number;
  readonly effort?: number;
  readonly search?: SearchName;
  readonly decide?: Decision;
  readonly shoppers?: number;
  readonly buyRate?: number;
  readonly covariates?: readonly string[];
}
