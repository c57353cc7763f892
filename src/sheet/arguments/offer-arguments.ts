import { allOf, type Market, type Offer } from "../../engine/model/market";
import type { FunctionName } from "../options/option";
import { marketFrom } from "../study";
import { readMarket, type GivenMarket, type MarketArguments } from "./market-arguments";
import { readOpaquePrice } from "./opaque-prices";

export interface GivenOffer extends GivenMarket {
  readonly market: Market;
  readonly offer: Offer;
}

/** The included products, all on sale, with an opaque product at one price. */
export function readOffer(given: MarketArguments, reader: FunctionName): GivenOffer {
  const { rows, columns, settings } = readMarket(given, reader);
  const market = marketFrom(columns, settings);
  const offered = allOf(market);
  const offer = { offered, pool: columns.pool ?? offered, opaquePrice: readOpaquePrice(given.rho) };
  return { rows, columns, settings, market, offer };
}
