// A forecast, or last period's sales, and the seller's answers stand in for valuations, a scale and shoppers.
import { type Forecast, shoppersFromForecast } from "../engine/estimate/demand";
import { ModelError } from "../engine/model/model-error";
import { sumOf } from "../engine/numerics/statistics";
import { includedProducts, type Inputs } from "./inputs";
import type { Settings } from "./options";
import type { Product } from "./product-fields";

export { LOW_BUY_RATE } from "../engine/advise/warnings";

export function isForecast({ products }: Pick<Inputs, "products">): boolean {
  return products.some(({ valuation, offer }) => valuation === undefined && offer !== "never");
}

/** Whether the forecast is in units, so that money is for its whole period. With shares it is for `shoppers`. */
export function isInUnits(inputs: Pick<Inputs, "products">): boolean {
  return isForecast(inputs) && inputs.products.some(({ forecast }) => forecast !== undefined);
}

/** Throws a `ModelError` that names the first answer that is missing. */
export function forecastOf(inputs: Inputs): Forecast {
  const { products, settings } = inputs;
  const least = Math.min(ROUNDED_OFF.units, ROUNDED_OFF.share * sumOf(products.map(({ forecast = 0 }) => forecast)));
  const amountOf = ({ forecast, share, capacity = 0 }: Product): number =>
    forecast === 0 && capacity >= 1 ? least : (forecast ?? share ?? 0);
  const total = sumOf(products.map(amountOf));
  const sensitivity = sensitivityIn(settings);
  const recapture = settings.recapture ?? settings.buyRate ?? countedBuyRate(total, inputs);
  const toUnits = isInUnits(inputs) || total === 0 ? 1 : ((settings.shoppers ?? 1) * recapture) / total;
  const units = includedProducts(products).map((product) => toUnits * amountOf(product));
  return { units, withdrawn: Math.max(0, toUnits * total - sumOf(units)), recapture, sensitivity };
}

/**
 * The forecast used for an in-stock product whose forecast is 0, which is taken as a small one rounded down. A true 0
 * would mean that nobody wants the product, and would spoil any pool that has it.
 */
const ROUNDED_OFF = { units: 0.1, share: 0.005 };

function sensitivityIn({ scale, salesLost }: Settings): Forecast["sensitivity"] {
  if (scale !== undefined) return { scale };
  if (salesLost !== undefined) return { salesLost };
  throw new ModelError({
    code: "salesLostMissing",
    field: "sales_lost",
    problem: "This is needed first: the share of sales that you would lose if all your prices rose by 10%.",
    cure: "If 100 sales would become 80, that is 20%.",
  });
}

/** Shares of sales that were rounded add up to only about 100%. */
export const NEARLY_ALL = 0.97;

/** In a logit model the buy rate is the recapture rate, so a count of shoppers can stand in for that answer. */
function countedBuyRate(total: number, inputs: Inputs): number {
  const { shoppers } = inputs.settings;
  if (!isInUnits(inputs)) {
    if (total > 0 && total < NEARLY_ALL) return total;
  } else if (shoppers !== undefined) {
    if (total < shoppers) return total / shoppers || 0.5;
    throw new ModelError({
      code: "moreSalesThanShoppers",
      field: "shoppers",
      problem: "These sales leave no shopper who did not buy.",
      cure: "Count all who looked, whether they bought or not, or give the recapture rate instead.",
    });
  }
  throw new ModelError({
    code: "recaptureMissing",
    field: "recapture",
    problem: "This is needed first: the share of a missing product's buyers who take another of yours.",
    cure: "If 7 in 10 do, that is 70%.",
  });
}

/** Converts a forecast into valuations, a scale and shoppers, which is the form that formulas take. */
export function withValuations(inputs: Inputs): Inputs {
  if (!isForecast(inputs)) return inputs;
  const included = includedProducts(inputs.products);
  const { valuations, scale, shoppers } = shoppersFromForecast(
    included.map(({ price }) => price),
    forecastOf(inputs),
  );
  const byProduct = new Map(included.map((product, at) => [product, valuations[at]]));
  const products = inputs.products.map((product) => ({
    ...product,
    forecast: undefined,
    share: undefined,
    valuation: byProduct.get(product) ?? 0,
  }));
  const settings = {
    ...inputs.settings,
    salesLost: undefined,
    recapture: undefined,
    scale,
    shoppers: shoppers || undefined,
  };
  return { products, settings };
}

/** The scale at which these prices, all up by 10%, would lose that share of sales. */
export function scaleFromAnswers(prices: readonly number[], salesLost: number, recapture: number): number {
  return shoppersFromForecast(prices, { units: prices.map(() => 1), recapture, sensitivity: { salesLost } }).scale;
}
