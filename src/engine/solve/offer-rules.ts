// Checks an existing offer, such as a loaded one, against the current rules and stock.
import { countOf, indexesOf } from "../model/choice-model";
import { choiceModelOf, isInStock, type Offer, poolMembers, type Problem } from "../model/problem";
import { sumOf } from "../numerics/statistics";
import { AllowedPrices, type PriceGrid } from "./allowed-prices";
import { PriceLadder } from "./price-ladder";

/** What keeps an offer from being sold: the stock, the rules for the pool, or any other rule. */
export type Obstacle = "stock" | "pool" | "rule";

export function obstacleTo(problem: Problem, offer: Offer): Obstacle | undefined {
  return (
    obstacleToPool(problem, offer) ??
    (keepsProductRules(problem, offer) && hasAllowedPrice(problem, offer) ? undefined : "rule")
  );
}

/** What keeps an offer's pool from being sold. Sold-out members are ignored, since they are never delivered. */
export function obstacleToPool({ catalog, rules }: Problem, offer: Offer): Obstacle | undefined {
  if (!offer.opaque) return undefined;
  const { pool } = offer.opaque;
  const members = indexesOf(pool).filter((member) => isInStock(catalog, member));
  const { minPool = 1, eligible, mustPool = [] } = rules;
  if (members.length < Math.min(Math.max(2, minPool), countOf(pool))) return "stock";
  const isBarred = members.some((member) => eligible?.[member] === false);
  const lacksOne = indexesOf(mustPool).some((product) => isInStock(catalog, product) && !pool[product]);
  return isBarred || lacksOne || members.length < minPool ? "pool" : undefined;
}

/** The whole units that an offer's pool has. Infinity where a member has no limit. */
export function leftInPool({ catalog: { stock } }: Problem, offer: Offer): number {
  return sumOf(poolMembers(offer).map((member) => Math.floor(stock?.[member] ?? Infinity)));
}

function keepsProductRules({ catalog: { listPrices }, rules, decide }: Problem, { prices, offered }: Offer): boolean {
  const { priceLimits, must = [], maxProducts = Infinity } = rules;
  const { lowest = listPrices, highest = listPrices } = priceLimits ?? {};
  if (prices.some((price, product) => price < lowest[product] || price > highest[product])) return false;
  if (priceLimits && !new PriceLadder(listPrices, priceLimits, rules).isInOrder(prices, 2 * HALF_A_CENT)) return false;
  if (decide === "pool") return offered.every(Boolean);
  return indexesOf(must).every((product) => offered[product]) && countOf(offered) <= maxProducts;
}

function hasAllowedPrice(problem: Problem, offer: Offer): boolean {
  if (!offer.opaque) return true;
  const { price } = offer.opaque;
  const { low, high, allowed } = allowedFor(problem, offer);
  // A sheet holds whole cents.
  const nearest = allowed.atOrAbove(Math.max(low, price - HALF_A_CENT));
  return nearest <= Math.min(high, price + HALF_A_CENT);
}

const HALF_A_CENT = 0.005000001;

/** The price at the least discount that the rules allow for an offer's pool, if they allow any. */
export function highestAllowedPrice(problem: Problem, offer: Offer): number | undefined {
  const { low, high, allowed } = allowedFor(problem, offer);
  const price = allowed.atOrBelow(high);
  return price >= low ? price : undefined;
}

function allowedFor(
  { catalog, demand, rules }: Problem,
  offer: Offer,
): { low: number; high: number; allowed: PriceGrid } {
  const [allowed, members] = [new AllowedPrices(rules), poolMembers(offer)];
  const model = choiceModelOf(catalog, demand.types[0], offer.prices);
  return { ...allowed.rangeFor(model, members, indexesOf(offer.offered)), allowed: allowed.gridFor(model, members) };
}
