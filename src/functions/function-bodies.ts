import { labelOf, type Scalar } from "../cells/cell";
import { InputError } from "../cells/input-error";
import { ModelError } from "../engine/model/model-error";
import type { Work } from "../engine/numerics/work";
import { NO_CHOICES, readingChoicesOf } from "../pricing/choices";
import {
  bestListPrices,
  bestOffer,
  bestPriceFor,
  earningsAtPrices,
  fitHistory,
  nrvAssortment,
  outcomeAtPrice,
  planReport,
  riskReport,
  samplesNeeded,
  scaleFromPriceRise,
  sensitivityReport,
  shoppersFromForecast,
  strategiesReport,
  summaryReport,
  uniformPriceFor,
  valuationsFromSales,
} from "../pricing/formula-answers";
import type { NumberEntry } from "../pricing/option";
import { readSetting } from "../pricing/option-values";
import { OPTIONS, type SettingOption } from "../pricing/options";
import { NO_OPAQUE_PRICE } from "../pricing/wording/labels";
import { fitRows } from "../pricing/wording/report-rows";
import { type HistoryReading, withCovariates, withDoubts } from "../tables/read-history";
import { readTables } from "../tables/read-tables";
import {
  historyGrid,
  isOmitted,
  loneCell,
  readOpaquePrice,
  readOpaquePrices,
  readSingleNumber,
  singleCell,
} from "./argument-cells";
import { type MarketArguments, readMarket, readUnpricedMarket } from "./market-arguments";
import { readOptions } from "./option-list";
import {
  amountsIn,
  atItsRow,
  besideRows,
  findProductRows,
  namesByRow,
  readLine,
  readLineBeside,
} from "./product-ranges";

// The body of each function: read its arguments, ask src/pricing, and give the answer the shape of the ranges.

export function revenueCells(given: MarketArguments): Work<number[][]> {
  return earningsCells(given, "REVENUE");
}

export function profitCells(given: MarketArguments): Work<number[][]> {
  return earningsCells(given, "PROFIT");
}

/** A result in the shape of the range of opaque prices. */
function* earningsCells(given: MarketArguments, reader: "REVENUE" | "PROFIT"): Work<number[][]> {
  const market = readMarket(given, reader);
  const { prices, columns: width } = readOpaquePrices(given.rho);
  const amounts = yield* earningsAtPrices(market, reader === "PROFIT" ? "profit" : "revenue", prices);
  const cells: number[][] = [];
  for (let start = 0; start < amounts.length; start += width) cells.push(amounts.slice(start, start + width));
  return cells;
}

export function* shareCells(given: MarketArguments): Work<Scalar[][]> {
  const market = readMarket(given, "SHARES");
  const { shares, opaqueShare, noPurchaseShare } = yield* outcomeAtPrice(market, readOpaquePrice(given.rho));
  return besideRows(market.rows, shares, opaqueShare, noPurchaseShare);
}

export function* summaryCells(given: MarketArguments): Work<Scalar[][]> {
  const market = readMarket(given, "SUMMARY");
  return yield* summaryReport(market, readOpaquePrice(given.rho), namesByRow(market.rows, market.names));
}

export function* sensitivityCells(given: MarketArguments): Work<Scalar[][]> {
  return yield* sensitivityReport(readMarket(given, "SENSITIVITY"), readOpaquePrice(given.rho));
}

export function* opaquePriceCell(given: MarketArguments): Work<Scalar> {
  return (yield* bestPriceFor(readMarket(given, "OPTRHO"))) ?? NO_OPAQUE_PRICE;
}

export function* riskCells(given: MarketArguments): Work<Scalar[][]> {
  return yield* riskReport(readMarket(given, "RISK"), readOpaquePrice(given.rho));
}

export function* listPriceCells(given: MarketArguments): Work<Scalar[][]> {
  const market = readMarket(given, "PRICES");
  try {
    return besideRows(market.rows, yield* bestListPrices(market));
  } catch (error) {
    throw atItsRow(error, market.rows);
  }
}

export function* nrvCells(given: MarketArguments): Work<Scalar[][]> {
  const market = readMarket(given, "NRV");
  return besideRows(market.rows, (yield* nrvAssortment(market)).map(Number));
}

export function* assortmentCells(given: MarketArguments): Work<Scalar[][]> {
  const market = readMarket(given, "ASSORTMENT");
  return besideRows(market.rows, (yield* bestOffer(market, "assortment")).offered.map(Number));
}

export function* poolCells(given: MarketArguments): Work<Scalar[][]> {
  const market = readMarket(given, "POOL");
  const { offered, opaque } = yield* bestOffer(market, "pool");
  return besideRows(
    market.rows,
    offered.map((_, product) => Number(opaque?.pool[product] ?? false)),
  );
}

export function* planCells(given: MarketArguments): Work<Scalar[][]> {
  const market = readMarket(given, "PLAN");
  return yield* planReport(market, namesByRow(market.rows, market.names));
}

export function* compareCells(given: MarketArguments): Work<Scalar[][]> {
  return yield* strategiesReport(readMarket(given, "COMPARE"));
}

export function uniformPriceCell(given: MarketArguments): number {
  const { columns, settings } = readUnpricedMarket(given);
  return uniformPriceFor(columns, settings);
}

const DEFAULT_DELTA = 0.05;

export function sampleCountCell(given: Record<"prices" | "epsilon" | "delta", unknown>): number {
  const line = readLine(given.prices, "prices");
  // Only the highest price counts, so a blank that arrives as 0 can be dropped with no harm.
  const priced = { ...line, cells: line.cells.map((cell) => (cell === 0 ? null : cell)) };
  const prices = amountsIn(priced, findProductRows(priced, undefined).included);
  const epsilon = readSingleNumber(given.epsilon, "epsilon", { above: 0 });
  const delta = isOmitted(given.delta) ? DEFAULT_DELTA : readSingleNumber(given.delta, "delta", { above: 0, below: 1 });
  return samplesNeeded(prices, epsilon, delta);
}

export function valuationCells(given: Record<"prices" | "sales" | "scale" | "shoppers", unknown>): Scalar[][] {
  const prices = readLine(given.prices, "prices");
  const sales = readLineBeside(given.sales, "sales", prices);
  const rows = findProductRows(prices, sales);
  const areShares = isOmitted(given.shoppers) || loneCell(given.shoppers) === 0;
  const period = {
    prices: amountsIn(prices, rows.included),
    sales: amountsIn(sales, rows.included),
    scale: readSingleNumber(given.scale, "scale", OPTIONS.scale.bounds),
    shoppers: areShares ? undefined : readSingleNumber(given.shoppers, "shoppers", OPTIONS.shoppers.bounds),
  };
  try {
    return besideRows(rows, valuationsFromSales(period));
  } catch (error) {
    throw atItsRow(error, rows);
  }
}

export function demandCells(given: Record<"prices" | "forecast" | "sales_lost" | "recapture", unknown>): Scalar[][] {
  const prices = readLine(given.prices, "prices");
  const forecast = readLineBeside(given.forecast, "forecast", prices);
  const rows = findProductRows(prices, forecast);
  const { valuations, scale, shoppers } = shoppersFromForecast(amountsIn(prices, rows.included), {
    units: amountsIn(forecast, rows.included, { blank: 0 }),
    sensitivity: { salesLost: readShare(given.sales_lost, OPTIONS.salesLost) },
    recapture: readShare(given.recapture, OPTIONS.recapture),
  });
  return besideRows(rows, valuations, scale, shoppers);
}

function readShare(argument: unknown, option: SettingOption<NumberEntry>): number {
  // As an option first, for its advice on 20 that is meant as 20%.
  readSetting(option, singleCell(argument, option.name), option.name);
  return readSingleNumber(argument, option.name, option.bounds);
}

export function scaleCell(given: Record<"price_rise" | "sales_lost" | "buy_rate", unknown>): number {
  // The engine words the bounds of these three, as it does for the pane.
  return scaleFromPriceRise({
    priceRise: readSingleNumber(given.price_rise, "price_rise"),
    salesLost: readSingleNumber(given.sales_lost, "sales_lost"),
    buyRate: readSingleNumber(given.buy_rate, "buy_rate"),
  });
}

export function* fitCells(given: Record<"history" | "options", unknown>): Work<Scalar[][]> {
  const { settings } = readOptions(given.options, "FIT");
  const { buyRate, covariates } = settings;
  const grid = yield* historyGrid(given.history);
  const found = yield* readTables([grid], readingChoicesOf(NO_CHOICES, settings), {
    kinds: ["history"],
    aim: "to read",
  });
  const reading = yield* withCovariates(found.history as HistoryReading, covariates);
  const { history, productLabels } = reading;
  // A product numbered 101 stays a number, so that a lookup by the history's own cell finds its row.
  const names = productLabels.map((label) => (typeof label === "number" ? label : labelOf(label)));
  try {
    return fitRows(withDoubts(yield* fitHistory(history, { buyRate }), reading), names);
  } catch (error) {
    throw error instanceof ModelError ? new InputError(reading.locate(error.fault)) : error;
  }
}
