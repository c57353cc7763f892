// The metadata generator reads this file. It takes only top-level functions whose types are spelled out, and only
// `any` lets blanks and error cells through. It shows the comments to users: keep each within 128 characters.
// Excel needs whole addresses for help. `opq serve` and `opq manifest` put the real site in place of this one.
/* eslint-disable @typescript-eslint/no-explicit-any */
import {
  assortmentCells,
  compareCells,
  demandCells,
  fitCells,
  listPriceCells,
  nrvCells,
  opaquePriceCell,
  planCells,
  poolCells,
  profitCells,
  revenueCells,
  riskCells,
  sampleCountCell,
  scaleCell,
  sensitivityCells,
  shareCells,
  summaryCells,
  uniformPriceCell,
  valuationCells,
} from "./function-bodies";
import { inOneStep, inSlices } from "./in-cell";

/**
 * Revenue per shopper with an opaque (mystery) product at a given price. A range of prices gives a result for each.
 * @customfunction REVENUE
 * @helpurl https://localhost:3000/manual/functions.html#revenue
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [rho] The price of the opaque product, or a range of prices to try. Omitted, blank or "none" means no opaque product.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "pool", E2:E9, "k", 2, or a two-column block of settings.
 */
export function revenue(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  rho?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(revenueCells, { prices, valuations, include, rho, scale, options }, invocation);
}

/**
 * Profit per shopper with an opaque (mystery) product at a given price: revenue less costs.
 * @customfunction PROFIT
 * @helpurl https://localhost:3000/manual/functions.html#profit
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [rho] The price of the opaque product, or a range of prices to try. Omitted, blank or "none" means no opaque product.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "costs", D2:D9, "pool", E2:E9, or a two-column block of settings.
 */
export function profit(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  rho?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(profitCells, { prices, valuations, include, rho, scale, options }, invocation);
}

/**
 * The share of shoppers who buy each product, then the share who buy the opaque product, then the share who buy nothing.
 * @customfunction SHARES
 * @helpurl https://localhost:3000/manual/functions.html#shares
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [rho] The price of the opaque product. Omitted, blank or "none" means that there is no opaque product.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "pool", E2:E9, "k", 2, or a two-column block of settings.
 */
export function shares(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  rho?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(shareCells, { prices, valuations, include, rho, scale, options }, invocation);
}

/**
 * A report on one offer: what it earns, what the opaque product adds, and where its sales come from.
 * @customfunction SUMMARY
 * @helpurl https://localhost:3000/manual/functions.html#summary
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [rho] The price of the opaque product. Omitted, blank or "none" means that there is no opaque product.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "costs", D2:D9, "shoppers", 500, or a two-column block of settings.
 */
export function summary(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  rho?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(summaryCells, { prices, valuations, include, rho, scale, options }, invocation);
}

/**
 * What an offer earns if shoppers are not as you assumed, or if stock runs out. Check this before you launch.
 * @customfunction SENSITIVITY
 * @helpurl https://localhost:3000/manual/functions.html#sensitivity
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [rho] The price of the opaque product. Omitted, blank or "none" means that there is no opaque product.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "shoppers", 500, "capacity", F2:F9, or a two-column block of settings.
 */
export function sensitivity(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  rho?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(sensitivityCells, { prices, valuations, include, rho, scale, options }, invocation);
}

/**
 * How sure an opaque product's gain is, given rough inputs: its chance, its likely range and the input that matters most.
 * @customfunction RISK
 * @helpurl https://localhost:3000/manual/functions.html#risk
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [rho] The price of the opaque product. Omitted, blank or "none" means that there is no opaque product.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "shoppers", 500, "scale_range", 1.5, or a two-column block of settings.
 */
export function risk(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  rho?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(riskCells, { prices, valuations, include, rho, scale, options }, invocation);
}

/**
 * The best price for an opaque (mystery) product. Where no discount pays, it is the pool's lowest price, or "none".
 * @customfunction OPTRHO
 * @helpurl https://localhost:3000/manual/functions.html#optrho
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "floor", 50, "step", 10, "ending", 9, or a two-column block of settings.
 */
export function optRho(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any> {
  return inSlices(opaquePriceCell, { prices, valuations, include, scale, options }, invocation);
}

/**
 * The best list price for each product within your limits, together with an opaque product where that adds to them.
 * @customfunction PRICES
 * @helpurl https://localhost:3000/manual/functions.html#prices
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "max_price_change", 10%, "search", "traditional", or a two-column block of settings.
 */
export function listPrices(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(listPriceCells, { prices, valuations, include, scale, options }, invocation);
}

/**
 * A quick rule of thumb for which products to sell beside an opaque product: 1 or 0 for each. Use it as include.
 * @customfunction NRV
 * @helpurl https://localhost:3000/manual/functions.html#nrv
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product that may be sold, 0 or blank for the rest. For a spilled result add #, as in K2#. All may if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "costs", D2:D9, "max_products", 5, or a two-column block of settings.
 */
export function nrv(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(nrvCells, { prices, valuations, include, scale, options }, invocation);
}

/**
 * The best products to sell beside an opaque product: 1 or 0 for each. Use it as include.
 * @customfunction ASSORTMENT
 * @helpurl https://localhost:3000/manual/functions.html#assortment
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product that may be sold, 0 or blank for the rest. For a spilled result add #, as in K2#. All may if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "must", E2:E9, "max_products", 5, or a two-column block of settings.
 */
export function assortment(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(assortmentCells, { prices, valuations, include, scale, options }, invocation);
}

/**
 * The best products to put behind the opaque product while all stay on sale: 1 or 0 for each, all 0 if none pays.
 * @customfunction POOL
 * @helpurl https://localhost:3000/manual/functions.html#pool
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "min_pool", 3, "floor", 50, or a two-column block of settings.
 */
export function pool(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(poolCells, { prices, valuations, include, scale, options }, invocation);
}

/**
 * A report on the best plan: a verdict, the opaque price, what it earns, and whether it is proven best.
 * @customfunction PLAN
 * @helpurl https://localhost:3000/manual/functions.html#plan
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product that may be sold, 0 or blank for the rest. For a spilled result add #, as in K2#. All may if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "decide", "pool", "shoppers", 500, or a two-column block of settings.
 */
export function plan(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(planCells, { prices, valuations, include, scale, options }, invocation);
}

/**
 * Your strategies side by side: today, adding an opaque product, the best pool, the best assortment, and repricing.
 * @customfunction COMPARE
 * @helpurl https://localhost:3000/manual/functions.html#compare
 * @param prices Today's price of each product, in one column or one row.
 * @param valuations What each product is worth to shoppers, in money, beside its price. OPQ.FIT or OPQ.VALUATIONS finds these from sales.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "costs", D2:D9, "shoppers", 500, or a two-column block of settings.
 */
export function compare(
  prices: any[][],
  valuations: any[][],
  include?: any[][],
  scale?: any,
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(compareCells, { prices, valuations, include, scale, options }, invocation);
}

/**
 * The best single price to charge for all products, with no opaque product.
 * @customfunction UNIFORMPRICE
 * @helpurl https://localhost:3000/manual/functions.html#uniformprice
 * @param valuations What each product is worth to shoppers, in money, in one column or one row.
 * @param [include] 1 or TRUE for each product on sale, 0 or blank for the rest. For a spilled result add #, as in K2#. All are on sale if omitted.
 * @param [scale] Price sensitivity, in money, from OPQ.FIT or OPQ.SCALE. If omitted it is 1, which is far too small for real prices.
 * @param [options] Names and values, such as "costs", D2:D9, or a two-column block of settings.
 */
export function uniformPrice(valuations: any[][], include?: any[][], scale?: any, options?: any[][][]): Promise<any> {
  return inOneStep(uniformPriceCell, { valuations, include, scale, options });
}

/**
 * How many shoppers to simulate for the revenue per shopper to be right within a given amount.
 * @customfunction SAMPLES
 * @helpurl https://localhost:3000/manual/functions.html#samples
 * @param prices Today's price of each product, in one column or one row.
 * @param epsilon The largest error that you accept in the revenue per shopper, in money.
 * @param [delta] The chance that you accept of a larger error. It is 0.05 (one in twenty) if omitted.
 */
export function samples(prices: any[][], epsilon: any, delta?: any): Promise<any> {
  return inOneStep(sampleCountCell, { prices, epsilon, delta });
}

/**
 * What each product is worth to shoppers, worked out from one period's sales.
 * @customfunction VALUATIONS
 * @helpurl https://localhost:3000/manual/functions.html#valuations
 * @param prices The price of each product in that period, in one column or one row.
 * @param sales The units sold of each product, or its share of all shoppers if shoppers is omitted.
 * @param scale Price sensitivity, in money, from OPQ.SCALE or OPQ.FIT.
 * @param [shoppers] How many people shopped in that period, buyers and non-buyers together.
 */
export function valuations(prices: any[][], sales: any[][], scale: any, shoppers?: any): Promise<any[][]> {
  return inOneStep(valuationCells, { prices, sales, scale, shoppers });
}

/**
 * Shoppers from a forecast and two answers: a valuation for each product, then the scale, then the number of shoppers.
 * @customfunction DEMAND
 * @helpurl https://localhost:3000/manual/functions.html#demand
 * @param prices Today's price of each product, in one column or one row.
 * @param forecast The units wanted of each product at that price if nothing sold out. Last period's sales will do.
 * @param sales_lost The share of sales that you would lose if all your prices rose by 10%, such as 20%.
 * @param recapture The share of a missing product's buyers who take another of yours, such as 70%.
 */
export function demand(prices: any[][], forecast: any[][], sales_lost: any, recapture: any): Promise<any[][]> {
  return inOneStep(demandCells, { prices, forecast, sales_lost, recapture });
}

/**
 * Price sensitivity (the scale), from your answer to: if all prices rose by this much, what share of sales would you lose?
 * @customfunction SCALE
 * @helpurl https://localhost:3000/manual/functions.html#scale
 * @param price_rise A rise in every price, in money, such as 10.
 * @param sales_lost The share of sales that you would lose by it, such as 12%.
 * @param buy_rate The share of shoppers who buy today, such as 20%.
 */
export function scale(price_rise: any, sales_lost: any, buy_rate: any): Promise<any> {
  return inOneStep(scaleCell, { price_rise, sales_lost, buy_rate });
}

/**
 * Valuations and price sensitivity (the scale), fitted to a sales history in which prices varied.
 * @customfunction FIT
 * @helpurl https://localhost:3000/manual/functions.html#fit
 * @param history A table with the headers Occasion, Product, Price and Sold, and a row for each product on offer at each occasion.
 * @param [options] Names and values, such as "buy_rate", 0.2, or a two-column block of settings.
 */
export function fit(
  history: any[][],
  options?: any[][][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return inSlices(fitCells, { history, options }, invocation);
}
