// From what a seller knows to the model's shoppers: docs/planning.md.
import { weigh } from "../model/baseline";
import type { ChoiceModel } from "../model/choice-model";
import { ModelError } from "../model/model-error";
import type { Demand, FlexibleType, ShopperType } from "../model/problem";
import { kthLowest } from "../numerics/selection";
import { sumOf, zeros } from "../numerics/statistics";
import { logOdds, scaleFromPriceRise } from "./one-period";

/** The units wanted of each product at today's prices if nothing sold out, and the seller's answers about them. */
export interface Forecast {
  readonly units: readonly number[];
  /** Those of products that are no longer offered, whose buyers are still shoppers. */
  readonly withdrawn?: number;
  /** The share of a missing product's buyers who take another. In a logit model that is the buy rate. */
  readonly recapture: number;
  /** The scale, or the share of sales that a rise of 10% would lose. */
  readonly sensitivity: { readonly scale: number } | { readonly salesLost: number };
}

/** How far each input may be off, from the 5th percentile to the 95th. One that is absent has its usual range. */
export interface Ranges {
  /** Times or over this: the odds of the two answers, the scale and the level of demand. */
  readonly salesLost?: number;
  readonly recapture?: number;
  readonly scale?: number;
  readonly level?: number;
  /** Plus or minus this share of the answer, evenly. */
  readonly flexible?: number;
}

/** What is taken to be true of one type of shopper at today's prices. A sensitivity case changes one of these. */
export interface Assumptions extends Pick<ChoiceModel, "valuations" | "scale" | "k"> {
  readonly shoppers: number;
  /** Of those who buy the cheapest product, the share who would take whatever is cheapest. */
  readonly flexible?: number;
  /** Their scale; the others' if absent. */
  readonly flexibleScale?: number;
  /** True where they are not offered the opaque product. */
  readonly missesOpaque?: boolean;
  readonly ranges?: Ranges;
  /** What the valuations, the scale and the shoppers were worked out from, if not given. */
  readonly forecast?: Forecast;
}

const PRICE_RISE = 0.1;

/** What a forecast of 0 is taken as, in parts of the whole. */
const LEAST_SHARE = 1e-6;

/** The shoppers who would buy just what is forecast. */
export function shoppersFromForecast(
  prices: readonly number[],
  forecast: Forecast,
): Pick<Assumptions, "valuations" | "scale" | "shoppers"> {
  const { units, withdrawn = 0, recapture, sensitivity } = forecast;
  const total = sumOf(units) + withdrawn;
  const shares = zeros(units.length);
  let spent = 0;
  for (let product = 0; product < units.length; product++) {
    shares[product] = total > 0 ? Math.max(units[product] / total, LEAST_SHARE) : 1 / units.length;
    spent += shares[product] * prices[product];
  }
  const meanPrice = spent / sumOf(shares);
  if (!("scale" in sensitivity) && !(meanPrice > 0)) {
    const [problem, cure] = ["No product has a price, so a rise of 10% says nothing.", "Enter today's prices."];
    throw new ModelError({ code: "noPrices", field: "prices", problem, cure });
  }
  const scale =
    "scale" in sensitivity
      ? sensitivity.scale
      : scaleFromPriceRise({ salesLost: sensitivity.salesLost, priceRise: PRICE_RISE * meanPrice, buyRate: recapture });
  const [valuations, ofBuying] = [zeros(prices.length), logOdds(recapture)];
  for (let product = 0; product < prices.length; product++)
    valuations[product] = prices[product] + scale * (Math.log(shares[product]) + ofBuying);
  return { valuations, scale, shoppers: total / recapture };
}

/** All the types of a market together. */
export function demandOf(prices: readonly number[], types: readonly Assumptions[]): Demand {
  // Without spreads, which took most of the time: a risk asks for hundreds of these.
  let shoppers = 0;
  for (const type of types) shoppers += type.shoppers;
  let flexible: FlexibleType[] | undefined;
  const picky = types.map((given, type): ShopperType => {
    const share = shoppers > 0 ? given.shoppers / shoppers : 1 / types.length;
    const { scale, k, missesOpaque } = given;
    const part = split(prices, given);
    if (!part) return { weight: share, valuations: given.valuations, scale, k, missesOpaque };
    (flexible ??= []).push({ type, weight: share * part.weight, valuation: part.valuation, scale: part.scale });
    return { weight: share * (1 - part.weight), valuations: part.pickyValuations, scale, k, missesOpaque };
  });
  return { shoppers, types: picky, flexible };
}

/** Splits off the flexible shoppers, if there are any, in such a way that sales at these prices stay as they are. */
function split(
  prices: readonly number[],
  assumptions: Assumptions,
): (Omit<FlexibleType, "type"> & { pickyValuations: number[] }) | undefined {
  const { valuations, scale, flexible, flexibleScale = scale } = assumptions;
  if (!flexible || prices.length === 0) return undefined;

  const lowest = kthLowest(prices, 1);
  const { logSum: logOddsOfBuying, proportions } = weigh(
    prices.map((price, product) => (valuations[product] - price) / scale),
  );
  const taken = prices.map((price) => (price === lowest ? flexible : 0));
  const weight = sumOf(proportions.map((share, product) => share * taken[product]));
  const pickyValuations = valuations.map(
    (valuation, product) => valuation + scale * (Math.log1p(-taken[product]) - Math.log1p(-weight)),
  );
  return { weight, valuation: lowest + flexibleScale * logOddsOfBuying, scale: flexibleScale, pickyValuations };
}
