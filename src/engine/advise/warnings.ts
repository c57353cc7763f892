import type { Assumptions } from "../estimate/demand";
import { type Evaluator, type OfferResult, rarelyDelivered, type StockUse } from "../evaluate/evaluator";
import { allOf, costOf, indexesOf, type ChoiceModel, opaqueCostOf, type Outcome } from "../model/choice-model";
import { LIMITS } from "../model/model-error";
import { outcomeWithoutOpaque } from "../model/outcome";
import { choiceModelOf, lowestPoolPrice, type Offer, poolMembers, type Problem, type Rules } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { AllowedPrices } from "../solve/allowed-prices";
import { gainFromListPrices } from "../solve/list-price-search";
import type { Solution } from "../solve/plan";
import { bestByRepricing } from "../solve/repricing";
import { isReal, isWorthwhile } from "./earnings";
import type { Study, Warning } from "./reports";
import { canReprice } from "./strategies";

/** The best offer with an honest pool, and its gain as a share of profit. Null where there is none. */
export type HonestPlan = { readonly offer: Offer; readonly gain: number } | null;

/** What a reader of an offer's figures should know. Each check takes one pass over the products. */
export function warningsFor(study: Study, offer: Offer, outcome: OfferResult, honest?: HonestPlan): Warning[] {
  const members = poolMembers(offer);
  const isForecast = study.assumptions[0].forecast !== undefined;
  const warnings: (Warning | false)[] = [
    !study.scaleGiven && { code: "scaleMissing" },
    study.capacity !== undefined && !study.shoppersGiven && { code: "shoppersMissing" },
    study.checks.includes("lowBuyRate") && lowBuyRate(study),
    isForecast && !study.catalog.stock && !study.capacity && { code: "stockMissing" },
    undercutProduct(offer, study.rules),
    offer.opaque?.price === 0 && { code: "freeOpaque" },
    members.length === 1 && { code: "poolOfOne", product: members[0] },
    productShortage(outcome, study),
    poolShortage(members, outcome, study),
    outcome.stock
      ? !study.hasHonestPool && misleadingPool(offer, outcome.stock, honest)
      : dearerMember(choiceModelOf(study.catalog, study.demand.types[0]), members),
    study.checks.includes("repricing") && canReprice(study) && repricingEarnsMore(study, outcome),
  ];
  return warnings.filter((warning) => warning !== false);
}

/** What most sellers could move their list prices by without a second thought, and in what steps. */
export const MODEST = { change: 0.1, step: 0.05 };

/** Where list prices are fixed, warns if a modest move of them would earn more than the plan does. */
export function* listPriceWarning(
  study: Study,
  evaluator: Evaluator,
  { plan }: Solution,
  today: OfferResult,
): Work<Warning[]> {
  const {
    catalog: { listPrices },
    rules,
    checks,
    demand,
  } = study;
  const isWanted =
    checks.includes("listPrices") &&
    !rules.priceLimits &&
    plan.stopReason !== "cancelled" &&
    demand.shoppers > 0 &&
    today.profit > 0;
  if (!isWanted || listPrices.length > LIMITS.productsWithPrices) return [];
  const [lowest, highest] = [-1, 1].map((sign) => listPrices.map((price) => price * (1 + sign * MODEST.change)));
  const { gain, prices } = yield* gainFromListPrices(study, evaluator, {
    lowest,
    highest,
    step: MODEST.step,
    keepsOrder: true,
  });
  const isMore =
    isWorthwhile(today.profit + gain - plan.profit, today.profit) && gain > (rules.minGain ?? 0) * today.profit;
  // Moves are weighted by sales, so that a rarely sold suite that moves the other way does not blur the direction.
  const moves = prices.map((price, product) => (price - listPrices[product]) * today.shares[product]);
  const net = sumOf(moves) / sumOf(moves.map(Math.abs));
  const direction = net > 0.5 ? "up" : net < -0.5 ? "down" : "up or down";
  return isMore ? [{ code: "listPrices", gain: gain / today.profit, direction }] : [];
}

/** Below this, the buy rate was likely taken from all visitors, and says that hardly anyone takes a second choice. */
export const LOW_BUY_RATE = 0.1;

function lowBuyRate({ catalog, assumptions }: Study): Warning | false {
  const rateOf = (type: Assumptions): number => {
    const model = choiceModelOf(catalog, { ...type, weight: 1 });
    return type.forecast?.recapture ?? 1 - outcomeWithoutOpaque(model, allOf(model)).noPurchaseShare;
  };
  const buyRate = Math.max(...assumptions.map(rateOf));
  return buyRate < LOW_BUY_RATE && { code: "lowBuyRate", buyRate };
}

function misleadingPool(offer: Offer, stock: StockUse, honest?: HonestPlan): Warning | false {
  const products = rarelyDelivered(offer, stock);
  const share = sumOf(products.map((member) => stock.filled[member])) / sumOf(stock.filled);
  const instead = honest && {
    members: poolMembers(honest.offer),
    price: honest.offer.opaque?.price ?? 0,
    gain: honest.gain,
  };
  return products.length > 0 && { code: "rarelyDelivered", products, share, ...(instead !== undefined && { instead }) };
}

/** Warns where the seller's own opaque price undercuts a product that the rules protect. */
function undercutProduct(offer: Offer, { notUndercut }: Rules): Warning | false {
  const { prices, offered, opaque } = offer;
  if (!opaque || !notUndercut) return false;
  const price = new AllowedPrices({ notUndercut }).guardedBelow(lowestPoolPrice(offer), offer, indexesOf(offered));
  const product = prices.findIndex((each, at) => each === price && offered[at] && notUndercut[at]);
  return opaque.price < price && { code: "undercuts", product, price };
}

/** A shortage under this many units is too small for a warning to show. */
const LEAST_SHORTAGE = 0.001;

function isShort(needed: number, left: number): boolean {
  return needed - left >= LEAST_SHORTAGE && isReal(needed - left, left);
}

/** Names the product that is short by the most units. */
function productShortage({ shares }: Outcome, { capacity, demand: { shoppers } }: Study): Warning | false {
  if (!capacity) return false;
  const needed = (product: number): number => shoppers * shares[product];
  const left = (product: number): number => capacity[product] ?? Infinity;
  const short = indexesOf(shares.map((_, product) => isShort(needed(product), left(product))));
  if (short.length === 0) return false;
  const product = short.reduce((a, b) => (needed(b) - left(b) > needed(a) - left(a) ? b : a));
  return {
    code: "overCapacity",
    product,
    otherProducts: short.length - 1,
    needed: needed(product),
    left: left(product),
  };
}

/** Warns where opaque orders exceed the stock that the members' own buyers leave. */
function poolShortage(members: number[], outcome: Outcome, { capacity, demand: { shoppers } }: Study): Warning | false {
  if (!capacity) return false;
  const spare = (member: number): number =>
    Math.max(0, (capacity[member] ?? Infinity) - shoppers * outcome.shares[member]);
  const left = members.reduce((total, member) => total + spare(member), 0);
  const needed = shoppers * outcome.opaqueShare;
  return isShort(needed, left) && { code: "poolOverCapacity", needed, left };
}

/** Warns of a member that costs more than an opaque order is assumed to. Not needed if the user gave that cost. */
function dearerMember(model: ChoiceModel, members: number[]): Warning | false {
  if (model.opaqueCost !== undefined || model.deliversAll || members.length === 0) return false;
  const product = members.reduce((a, b) => (costOf(model, b) > costOf(model, a) ? b : a));
  const [cost, assumedCost] = [costOf(model, product), opaqueCostOf(model, members)];
  return cost > assumedCost && { code: "dearerMember", product, cost, assumedCost };
}

function repricingEarnsMore(problem: Problem, outcome: Outcome): Warning | false {
  const { shoppers } = problem.demand;
  const { profit, repricing } = bestByRepricing(problem);
  if (!isWorthwhile(profit - outcome.profit, outcome.profit)) return false;
  return { code: "repricing", ...repricing, profit: shoppers * profit, offerProfit: shoppers * outcome.profit };
}
