import type { ChoiceModel } from "../../src/engine/model/choice-model";
import type { Rules } from "../../src/engine/model/problem";
import type { ModelProblem } from "../../src/engine/solve/search-space";

// The right answers by brute force, sharing no code with the engine.

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const ways = (n: number, k: number) => (k === 0 ? 1 : (ways(n - 1, k - 1) * n) / k);

export function subsetsOf<T>(items: readonly T[]): T[][] {
  return items.reduce<T[][]>((subsets, item) => [...subsets, ...subsets.map((subset) => [...subset, item])], [[]]);
}

function logitProfit(model: ChoiceModel, sold: { product: number; price: number; cost: number }[]) {
  const utilities = sold.map(({ product, price }) => (model.valuations[product] - price) / model.scale);
  const shift = Math.max(0, ...utilities);
  let [total, earned] = [Math.exp(-shift), 0];
  sold.forEach(({ price, cost }, index) => {
    const odds = Math.exp(utilities[index] - shift);
    total += odds;
    earned += odds * (price - cost);
  });
  return earned / total;
}

/**
 * The paper's 2^n sum (Lemma 2.1), as a function of the opaque price. The k-th lowest of some values is a signed sum of
 * the maxima of their subsets, and a shopper who values the opaque product at a maximum faces a plain logit choice.
 */
export function paperCurve(model: ChoiceModel, offered: readonly number[], pool: readonly number[]) {
  const costOf = (product) => model.costs?.[product] ?? 0;
  const listed = (product) => ({ product, price: model.prices[product], cost: costOf(product) });
  const k = Math.min(model.k ?? 1, pool.length);
  const opaqueCost = model.opaqueCost ?? fillCost(pool.map(costOf), model.deliversAll);
  const terms = subsetsOf(pool).filter((subset) => subset.length >= k);
  return (opaquePrice: number | null): number => {
    if (opaquePrice === null || pool.length === 0) return logitProfit(model, offered.map(listed));
    const inTerm = (subset, product) =>
      subset.includes(product) && model.prices[product] >= opaquePrice
        ? { product, price: opaquePrice, cost: opaqueCost + (model.commission ?? 0) * opaquePrice }
        : listed(product);
    const signed = terms.map((subset) => {
      const sold = offered.map((product) => inTerm(subset, product));
      return (-1) ** (subset.length - k) * ways(subset.length - 1, k - 1) * logitProfit(model, sold);
    });
    return sum(signed);
  };
}

function goldenPeak(curve, low: number, high: number) {
  for (let step = 0; step < 24; step++) {
    const [left, right] = [low + 0.45 * (high - low), high - 0.45 * (high - low)];
    if (curve(left) >= curve(right)) high = right;
    else low = left;
  }
  return curve((low + high) / 2);
}

/** The best profit of one choice: every allowed price, or else a fine scan with each peak polished. */
export function bestProfitOf(
  model: ChoiceModel,
  rules: Rules,
  offered: readonly number[],
  pool: readonly number[],
  cells = 40,
) {
  const curve = paperCurve(model, offered, pool);
  let best = curve(null);
  if (pool.length < Math.max(1, rules.minPool ?? 1)) return best;
  if (rules.mustPool?.some((flag, product) => flag && !pool.includes(product))) return best;
  const { step, ending = 0, minDiscount = -Infinity, maxDiscount = 1 } = rules;
  const prices = pool.map((product) => model.prices[product]).sort((a, b) => a - b);
  const discounted = (discount) => Number((prices[0] * (1 - discount)).toPrecision(15));
  const floor = Math.max(rules.floor ?? 0, discounted(maxDiscount));
  const ceiling = Math.min(prices[Math.min(model.k ?? 1, pool.length) - 1], discounted(minDiscount) || Infinity);
  if (step !== undefined) {
    for (let count = 0; ending + count * step <= ceiling * (1 + 1e-14); count++) {
      const price = Number((ending + count * step).toPrecision(15));
      if (price >= floor) best = Math.max(best, curve(price));
    }
    return best;
  }

  const reach = Math.min(
    ceiling,
    Math.max(floor, ...model.valuations, ...(model.costs ?? []).map((cost) => cost / (1 - (model.commission ?? 0)))) +
      12 * model.scale,
  );
  const scan = Array.from({ length: cells + 1 }, (_, cell) => floor + ((reach - floor) * cell) / cells);
  const tried = [...scan, ceiling, ...prices, ...prices.map((price) => price * (1 + 1e-12))]
    .filter((price) => price >= floor && price <= ceiling)
    .sort((a, b) => a - b);
  const profits = tried.map(curve);
  profits.forEach((profit, index) => {
    const [before, after] = [Math.max(0, index - 1), Math.min(tried.length - 1, index + 1)];
    if (profit < profits[before] || profit < profits[after]) return;
    best = Math.max(best, profit, goldenPeak(curve, tried[before], tried[after]));
  });
  return best;
}

/** Every choice that keeps the rules, with its best profit. */
export function enumerate({ model, rules = {}, decide }: ModelProblem) {
  const products = [...model.prices.keys()];
  const eligible = (product) => rules.eligible?.[product] ?? true;
  if (decide === "pool") {
    return subsetsOf(products.filter(eligible)).map((chosen) => ({
      chosen,
      profit: bestProfitOf(model, { ...rules, minPool: rules.minPool ?? 2 }, products, chosen),
    }));
  }
  return subsetsOf(products)
    .filter((chosen) => chosen.length <= (rules.maxProducts ?? Infinity))
    .filter((chosen) => products.every((product) => !rules.must?.[product] || chosen.includes(product)))
    .map((chosen) => ({ chosen, profit: bestProfitOf(model, rules, chosen, chosen.filter(eligible)) }));
}

export const highestProfit = (choices: { profit: number }[]) => Math.max(...choices.map(({ profit }) => profit));

/** NRV's candidates as the paper defines them. */
export function nestedSets({ prices, valuations }: ChoiceModel): number[][] {
  const top = (scores, count) => [...prices.keys()].sort((a, b) => scores[b] - scores[a]).slice(0, count);
  const counts = [...prices.keys()].map((index) => index + 1);
  return counts.flatMap((i) =>
    counts.map((j) => top(prices, i).filter((product) => top(valuations, j).includes(product))),
  );
}

/** Each member fills its least share, if it has one, and the cheapest fills the rest. */
function fillCost(costs: number[], deliversAll = false) {
  const share = deliversAll ? Math.min(1 / 20, 1 / (5 * costs.length)) : 0;
  return costs.reduce((sum, cost) => sum + share * cost, (1 - share * costs.length) * Math.min(...costs));
}
