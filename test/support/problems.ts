import type { ModelProblem } from "../../src/engine/solve/search-space";
import {
  between,
  hardMarket,
  hotelLikeMarket,
  inUnit,
  listOf,
  paperMarket,
  seeded,
  tiedMarket,
  withCosts,
} from "./markets";

/** A scale far below the prices, as when it was left out: choices are all but certain, and odds overflow a double. */
function sharpMarket(random, size) {
  const prices = listOf(size, () => Math.round(between(random, 50, 1500)));
  return { prices, valuations: prices.map((price) => price * between(random, 0.3, 1.9)), scale: 1 };
}

function popularMarket(random, size) {
  const prices = listOf(size, () => between(random, 1, 6));
  return { prices, valuations: prices.map((price) => price + between(random, -2, 4)), scale: 1 };
}

const KINDS = [paperMarket, hardMarket, hotelLikeMarket, tiedMarket, popularMarket, sharpMarket];

/** A market of any kind, in any unit of money, under a random mix of every rule. */
export function randomProblem(seed: number, mostProducts: number): ModelProblem {
  const random = seeded(seed);
  const sometimes = (chance, value) => (random.uniform() < chance ? value() : undefined);
  const whole = (low, high) => Math.floor(between(random, low, high + 1));
  const size = whole(1, mostProducts);
  const flags = (chance) => listOf(size, () => random.uniform() < chance);

  const bare = KINDS[seed % KINDS.length](random, size);
  const costed = sometimes(0.5, () => withCosts(random, bare, between(random, 0.1, 1.2))) ?? bare;
  const converted = inUnit(costed, [1, 1, 0.01, 67.33, 1e5][whole(0, 4)]);
  const typical = [...converted.prices].sort((a, b) => a - b)[size >> 1];
  const model = {
    ...converted,
    k: sometimes(0.4, () => whole(1, 4)),
    opaqueCost: sometimes(0.25, () => typical * between(random, 0, 0.5)),
    deliversAll: seed % 3 === 0,
  };
  const must = sometimes(0.3, () => flags(0.25));
  const step = sometimes(0.3, () => Number((typical * between(random, 0.02, 0.3)).toPrecision(1)));
  const rules = {
    eligible: sometimes(0.35, () => flags(0.65)),
    minPool: sometimes(0.5, () => whole(1, 3)),
    floor: sometimes(0.25, () => typical * between(random, 0.2, 0.9)),
    step,
    ending: step && sometimes(0.5, () => 0.9 * step),
    must,
    maxProducts: sometimes(0.3, () => Math.max(whole(1, size), must?.filter(Boolean).length ?? 0)),
  };
  return { model, rules, decide: random.uniform() < 0.4 ? "pool" : "assortment" };
}

/** The same with a random mix of a seller's own limits, for half of the seeds. */
export function randomLimitedProblem(seed: number, mostProducts: number): ModelProblem {
  const { model, rules, decide } = randomProblem(seed, mostProducts);
  const random = seeded(seed + 1e6);
  const sometimes = (chance, value) => (seed % 4 < 2 && random.uniform() < chance ? value() : undefined);
  const mustPool = sometimes(0.3, () =>
    model.prices.map((_, product) => random.uniform() < 0.25 && (rules.eligible?.[product] ?? true)),
  );
  const forced = model.prices.filter((_, product) => mustPool?.[product] || rules.must?.[product]).length;
  return {
    model: { ...model, commission: sometimes(0.5, () => between(random, 0, 0.4)) },
    rules: {
      ...rules,
      mustPool,
      maxProducts: rules.maxProducts && Math.max(rules.maxProducts, forced),
      minDiscount: sometimes(0.5, () => between(random, 0, 0.2)),
      maxDiscount: sometimes(0.6, () => between(random, 0.2, 0.7)),
    },
    decide,
  };
}

/** Any products on sale and in the pool, at an opaque price that is often exactly a product's. */
export function randomOffer(seed: number, mostProducts: number) {
  const { model } = randomProblem(seed, mostProducts);
  const random = seeded(-seed - 1);
  const flags = () => model.prices.map(() => random.uniform() < 0.8);
  const price = model.prices[Math.floor(random.uniform() * model.prices.length)];
  const opaquePrice = random.uniform() < 0.2 ? price : price * between(random, 0.2, 1);
  return { model, offer: { offered: flags(), pool: flags(), opaquePrice } };
}
