import type { ChoiceModel } from "../../src/engine/model/choice-model";
import { Random } from "../../src/engine/numerics/random";

// Seeded random markets, for tests and benchmarks.

export const between = (random: Random, low: number, high: number) => low + (high - low) * random.uniform();
export const listOf = <T>(length: number, item: (index: number) => T) =>
  Array.from({ length }, (_, index) => item(index));

/** The paper's test bed: prices Lognormal(0.5, 1.5), valuations Lognormal(0, 0.3). */
export function paperMarket(random: Random, size: number): ChoiceModel {
  const prices = listOf(size, () => Math.exp(0.5 + 1.5 * random.normal()));
  return { prices, valuations: listOf(size, () => Math.exp(0.3 * random.normal())), scale: 1 };
}

/** Similar, overpriced products, which are the hardest to tell apart: v = 5 ± 0.5, r = v + 3 to 6. */
export function hardMarket(random: Random, size: number): ChoiceModel {
  const valuations = listOf(size, () => between(random, 4.5, 5.5));
  return { prices: valuations.map((valuation) => valuation + between(random, 3, 6)), valuations, scale: 1 };
}

/** Like the hotel: whole prices from 250 to 550, each one to three and a half scales above its valuation. */
export function hotelLikeMarket(random: Random, size: number): ChoiceModel {
  const prices = listOf(size, () => Math.round(between(random, 250, 550)));
  const crowding = 67 * Math.log(Math.max(1, size / 10));
  return { prices, valuations: prices.map((price) => price - crowding - between(random, 60, 230)), scale: 67 };
}

/** Few distinct prices and valuations, so that many products and many plans are equal. */
export function tiedMarket(random: Random, size: number): ChoiceModel {
  const pick = (values: number[]) => values[Math.floor(values.length * random.uniform())];
  return {
    prices: listOf(size, () => pick([3, 4, 4, 7])),
    valuations: listOf(size, () => pick([1, 2, 2.5])),
    scale: 1,
  };
}

export function withCosts(random: Random, model: ChoiceModel, mostOfPrice = 0.3): ChoiceModel {
  return { ...model, costs: model.prices.map((price) => price * between(random, 0, mostOfPrice)) };
}

/** The same market in another unit of money. */
export function inUnit(model: ChoiceModel, unit: number): ChoiceModel {
  const converted = (amounts?: readonly number[]) => amounts?.map((amount) => amount * unit);
  return {
    ...model,
    prices: converted(model.prices) as number[],
    valuations: converted(model.valuations) as number[],
    costs: converted(model.costs),
    opaqueCost: model.opaqueCost === undefined ? undefined : model.opaqueCost * unit,
    scale: model.scale * unit,
  };
}

export const seeded = (seed: number) => new Random(seed);
