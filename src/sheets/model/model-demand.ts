import { figureHeaders, hint, live, type Row, spilled } from "../../cells/blocks";
import type { LayoutCell } from "../../cells/layout";
import { PERCENT } from "../../cells/number-formats";
import { NEARLY_ALL } from "../../pricing/forecast";
import { DEMAND, ModelCells, numberOrError, WORKINGS } from "./model-cells";
import type { Model } from "./model-results";

/** Any valid answer will do where a scale is given, as the valuations are then stretched to that scale. */
const ANY_SALES_LOST = "0.2";

/**
 * The workings that turn a forecast into valuations, a scale and shoppers, as the pane does (docs/planning.md). Nothing
 * for a table of valuations.
 */
export function demandRows({ cells, products, formats, isInUnits }: Model): Row[] {
  if (!cells.isForecast) return [];
  const quiet = (format: string): { format: string; style: "note" } => ({ format, style: "note" });
  const [prices, amounts] = [cells.range("Price"), cells.range("Forecast", "Share")];
  const [scale, givenScale] = [cells.demand("scale"), cells.demand("scale", DEMAND.given)];
  const lostCell = cells.setting("salesLost");
  const salesLost = cells.setting("scale")
    ? `IF(N(${cells.setting("scale")})>0,${ANY_SALES_LOST},${lostCell})`
    : lostCell;
  const call = `OPQ.DEMAND(${prices},${amounts},${salesLost},${cells.demand("recapture")})`;
  const given = (index: number, format: string): LayoutCell => spilled(call, index, products.length + 2, quiet(format));
  const valuation = (row: number): string => {
    const [price, value] = [cells.cell("Price", row), cells.cell(DEMAND.given, row)];
    return `IF(${value}="","",${price}+(${value}-${price})*${scale}/${givenScale})`;
  };
  const shoppers = isInUnits ? numberOrError(cells.demand("shoppers", DEMAND.given)) : cells.givenShoppers;
  const recapture = cells.settingOr("recapture", cells.settingOr("buyRate", countedBuyRate(cells, amounts, isInUnits)));
  const [price, units] = [quiet(formats.price), quiet(formats.units)];
  return [
    figureHeaders(...Object.values(DEMAND)),
    ...products.map((_, row) => [given(row, formats.price), live(valuation(row), price)]),
    [
      given(products.length, formats.price),
      live(cells.settingOr("scale", givenScale + offeredOnly(cells, prices, amounts)), price),
      hint("The scale used"),
    ],
    [given(products.length + 1, formats.units), live(shoppers, units), hint("The shoppers used")],
    [null, live(recapture, quiet(PERCENT)), hint("The recapture used")],
  ];
}

/** What stands in for a recapture rate that is left blank. */
function countedBuyRate(cells: ModelCells, amounts: string, isInUnits: boolean): string {
  if (isInUnits) return `SUM(${amounts})/${cells.settingOr("shoppers", "NA()")}`;
  return `IF(SUM(${amounts})<${NEARLY_ALL},SUM(${amounts}),NA())`;
}

/** The scale goes with the mean price, and a product that is never offered has no part in that. */
function offeredOnly(cells: ModelCells, prices: string, amounts: string): string {
  const flags = cells.range(WORKINGS.today);
  if (flags === "") return "";
  const mean = (weights: string): string => `(SUMPRODUCT(${prices},${weights})/SUMPRODUCT(${weights}))`;
  return `*${mean(`${amounts},${flags}`)}/${mean(amounts)}`;
}
