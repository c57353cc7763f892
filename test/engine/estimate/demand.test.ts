import { test } from "vitest";
import { demandOf, shoppersFromForecast } from "../../../src/engine/estimate/demand";
import { EvaluatorWithoutStock } from "../../../src/engine/evaluate/evaluator";
import { evaluatorFor } from "../../../src/engine/evaluate/evaluator-for";
import { todaysOffer } from "../../../src/engine/model/problem";
import { sumOf } from "../../../src/engine/numerics/statistics";
import { finish } from "../../../src/engine/numerics/work";
import { expectClose } from "../../support/expect-close";
import { drawShoppers, playLiterally, type Shop } from "../../support/literal-period";
import { logitShares } from "../advise/studies";
import { offerFor, shopStudy } from "../shops";

const PRICES = [40, 40, 55, 90];
const UNITS = [120, 60, 0, 20];
const SHOPPERS = shoppersFromForecast(PRICES, { units: UNITS, recapture: 0.7, sensitivity: { salesLost: 0.2 } });
const unitsAt = (prices: number[]) => logitShares({ ...SHOPPERS, prices }).map((share) => share * SHOPPERS.shoppers);

test("the shoppers buy what is forecast, and give back both answers", () => {
  unitsAt(PRICES).forEach((units, product) => expectClose(units, UNITS[product], { absolute: 1e-3 }));
  const meanPrice = (180 * 40 + 20 * 90) / 200;
  expectClose(sumOf(unitsAt(PRICES.map((price) => price + 0.1 * meanPrice))), 160, { absolute: 1e-3 });
  // A product of next to no sales loses to the others just the recapture rate of its buyers.
  const [without, usual] = [unitsAt([40, 40, 1e9, 90]), unitsAt(PRICES)];
  expectClose(1 - (sumOf(usual) - sumOf(without)) / usual[2], 0.7, { absolute: 1e-5 });
});

test.each([0.01, 0.3, 0.95])("splitting off %d as flexible leaves today's sales as they are", (flexible) => {
  const catalog = { listPrices: PRICES };
  const demand = demandOf(PRICES, [{ ...SHOPPERS, flexible, flexibleScale: 3 }]);
  const { shares } = finish(new EvaluatorWithoutStock(catalog, demand).outcome(todaysOffer(catalog)));
  unitsAt(PRICES).forEach((units, product) =>
    expectClose(shares[product] * demand.shoppers, units, { relative: 1e-12 }),
  );
  expectClose(demand.flexible[0].weight, (flexible * 180) / 200, { relative: 1e-5 });
});

test.each([30, 40, 45])("at an opaque price of %d the mixture buys as a literal simulation does", (price) => {
  const shop = { ...SHOPPERS, prices: PRICES, flexible: 0.4, stock: Array(4).fill(Infinity), shoppers: 1000 } as Shop;
  const offer = { pool: [2, 3], price };
  const literal = playLiterally(shop, offer, drawShoppers(shop, 400_000, 1));
  const { shares, opaqueShare } = finish(evaluatorFor(shopStudy(shop)).outcome(offerFor(shop, offer)));
  // A share of 400,000 shoppers has an error under 0.0008.
  shares.forEach((share, product) => expectClose(share, literal.sold[product] / 1000, { absolute: 0.003 }));
  expectClose(opaqueShare, sumOf(literal.filled) / 1000, { absolute: 0.003 });
});
