import { type Baseline, baselineOf } from "../model/baseline";
import { allOf, type Flags, indexesOf, marginOf, type ChoiceModel } from "../model/choice-model";
import { ModelError } from "../model/model-error";
import { type Decision, choiceModelOf, type Problem, type Rules } from "../model/problem";
import { sortedByScore } from "../numerics/selection";
import { AllowedPrices } from "./allowed-prices";

/** A problem with one type of shopper and no limit on stock, which is what the proof covers. */
export interface ModelProblem {
  readonly model: ChoiceModel;
  readonly rules?: Rules;
  /** "assortment" if absent. */
  readonly decide?: Decision;
}

/**
 * A problem with its defaults filled in. Both decisions come down to *choosing* a set of products: the assortment, whose
 * eligible products are the pool, or the pool itself.
 */
export interface SearchSpace {
  readonly model: ChoiceModel;
  readonly margins: readonly number[];
  readonly eligible: Flags;
  readonly minPool: number;
  readonly allowed: AllowedPrices;
  /** Products that every choice holds. */
  readonly forced: readonly number[];
  /** The other products that a choice may hold, by falling margin. */
  readonly optional: readonly number[];
  readonly mostChosen: number;
  /** Where everything stays on sale, the baseline is the same for every choice. */
  readonly fixedBaseline?: Baseline;
}

export function searchSpaceOf({ model, rules = {}, decide = "assortment" }: ModelProblem): SearchSpace {
  const products = indexesOf(allOf(model));
  const margins = products.map((product) => marginOf(model, product));
  const eligible = rules.eligible ?? allOf(model);
  const choosesPool = decide === "pool";
  const { must = [], maxProducts = Infinity } = choosesPool ? {} : rules;
  requireEligible(rules);
  const isForced = (product: number): boolean => Boolean(must[product] || rules.mustPool?.[product]);
  const forced = products.filter(isForced);
  if (forced.length > maxProducts) {
    throw new ModelError({
      code: "contradiction",
      field: "max_products",
      problem: `${forced.length} products must stay on sale${rules.mustPool ? " or be in the pool" : ""}, but at most ${maxProducts} may be on sale.`,
      cure: "Allow more products on sale, or mark fewer as must.",
    });
  }
  const optional = products.filter((product) => !isForced(product) && (!choosesPool || eligible[product]));
  return {
    model,
    margins,
    eligible,
    minPool: Math.max(1, rules.minPool ?? (choosesPool ? 2 : 1)),
    allowed: new AllowedPrices(rules),
    forced,
    optional: sortedByScore(optional, margins),
    mostChosen: maxProducts,
    fixedBaseline: choosesPool ? baselineOf(model, products) : undefined,
  };
}

/** The same problem without `mustPool`, which does not apply to a plan with no opaque product. */
export function withoutPoolRules<Ruled extends { readonly rules?: Rules }>(problem: Ruled): Ruled {
  return { ...problem, rules: { ...problem.rules, mustPool: undefined } };
}

export function requireEligible({ mustPool, eligible }: Rules): void {
  const index = mustPool?.findIndex((flag, product) => flag && eligible?.[product] === false) ?? -1;
  if (index < 0) return;
  const [problem, cure] = [
    'A product must be in the pool, but "pool" keeps it out.',
    "Allow it in pool, or clear its flag in must_pool.",
  ];
  throw new ModelError({ code: "contradiction", field: "must_pool", index, problem, cure });
}

export function baselineFor({ model, fixedBaseline }: SearchSpace, chosen: readonly number[]): Baseline {
  return fixedBaseline ?? baselineOf(model, chosen);
}

/** The products that a choice keeps on sale. Undefined stands for all. */
export function onSaleWith({ fixedBaseline }: SearchSpace, chosen: readonly number[]): readonly number[] | undefined {
  return fixedBaseline ? undefined : chosen;
}

export function membersAmong({ eligible }: SearchSpace, chosen: readonly number[]): number[] {
  return chosen.filter((product) => eligible[product]);
}

/** The choices that hold every product of `inside` and any of `open`. */
export interface SearchNode {
  readonly inside: readonly number[];
  /** By falling margin. With none, the node is the one choice `inside`. */
  readonly open: readonly number[];
  /** True where `inside` alone is not one of the choices. */
  readonly needsMore: boolean;
}

/** A node that can be cut into smaller ones, which between them hold each choice that the search must see. */
export interface Branch extends SearchNode {
  split(nodeBound: NodeBound): Branch[];
}

/** What the bound found out about a node, against a target profit. */
export interface NodeBound {
  /** No choice earns more than this, or than the target. */
  readonly bound: number;
  /** No choice earns more than this without its opaque product. */
  readonly bestPlain: number;
  /** No choice earns more than the target at an opaque price outside these two. */
  readonly low: number;
  readonly high: number;
  /** A single opaque price at which the bound beats the target, where one was seen. */
  readonly witness?: number;
}

export function* everyChoice({ forced, optional }: SearchSpace): Generator<number[]> {
  for (let bits = 0; bits < 2 ** optional.length; bits++)
    yield [...forced, ...optional.filter((_, place) => (bits >> place) & 1)];
}

export function modelProblemOf({ catalog, demand, rules, decide }: Problem): ModelProblem {
  // The least cautious type sets how high the opaque price may go.
  const k = demand.types.reduce((most, type) => Math.max(most, type.k ?? 1), 1);
  return {
    model: choiceModelOf(catalog, { ...demand.types[0], k }),
    rules,
    decide: decide === "pool" ? "pool" : "assortment",
  };
}
