import type { Flags } from "../../engine/model/market";
import type { Work } from "../../engine/numerics/work";
import { nrvOffer } from "../../engine/optimize/nrv";
import { findPlan } from "../../engine/optimize/search";
import { readMarket, type MarketArguments } from "../arguments/market-arguments";
import type { ProductRows } from "../arguments/product-rows";
import type { Scalar } from "../cell";
import { evaluationFrom, studyFrom } from "../study";
import { besideRows } from "./beside-rows";

export function* nrvCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, columns, settings } = readMarket(given, "NRV");
  const offer = yield* nrvOffer(studyFrom(columns, settings), evaluationFrom(settings), settings.effort);
  return flagCells(rows, offer.offered);
}

export function* assortmentCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, columns, settings } = readMarket(given, "ASSORTMENT");
  const study = studyFrom(columns, settings);
  return flagCells(rows, (yield* findPlan(study, study)).offer.offered);
}

export function* poolCells(given: MarketArguments): Work<Scalar[][]> {
  const { rows, columns, settings } = readMarket(given, "POOL");
  const study = studyFrom(columns, { ...settings, decide: "pool" });
  return flagCells(rows, (yield* findPlan(study, study)).offer.pool);
}

function flagCells(rows: ProductRows, flags: Flags): Scalar[][] {
  return besideRows(rows, flags.map(Number));
}
