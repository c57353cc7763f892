import { describe, expect, test } from "vitest";
import { scaleFromPriceRise, valuationsFromSales } from "../../../src/engine/estimate/one-period";
import { expectClose } from "../../support/expect-close";

const refusal = (fault: object) => expect.objectContaining({ fault: expect.objectContaining(fault) });

describe("valuations from one period's sales", () => {
  const [prices, scale] = [[74, 80, 127], 20];

  test.each([
    { sales: [120, 60, 20], shoppers: 1000 },
    { sales: [0.12, 0.06, 0.02], shoppers: undefined },
  ])("give back the shares of $sales", (period) => {
    const valuations = valuationsFromSales({ prices, scale, ...period });
    const odds = valuations.map((valuation, product) => Math.exp((valuation - prices[product]) / scale));
    const total = 1 + odds[0] + odds[1] + odds[2];
    [0.12, 0.06, 0.02].forEach((share, product) => expectClose(odds[product] / total, share, { relative: 1e-13 }));
  });

  test.each([
    [[5, 0, 5], 100, { code: "neverSold", index: 1 }],
    [[50, 40, 20], 100, { code: "moreSalesThanShoppers", field: "shoppers" }],
    [[50, 30, 20], 100, { code: "nobodyLeft", field: "shoppers" }],
    [[0.7, 0.2, 0.1], undefined, { code: "nobodyLeft", field: "sales" }],
    [[50, 30, 20], undefined, { code: "moreSalesThanShoppers", field: "sales" }],
  ])("refuse sales of %j to %s shoppers", (sales, shoppers, fault) => {
    expect(() => valuationsFromSales({ prices, scale, sales, shoppers })).toThrow(refusal(fault));
  });
});

describe("the scale from one question", () => {
  test.each([
    { priceRise: 10, salesLost: 0.3, buyRate: 0.2 },
    { priceRise: 0.05, salesLost: 0.001, buyRate: 0.99 },
    { priceRise: 500, salesLost: 0.999, buyRate: 0.01 },
  ])("loses $salesLost of sales to a rise of $priceRise", (answer) => {
    const odds = (answer.buyRate / (1 - answer.buyRate)) * Math.exp(-answer.priceRise / scaleFromPriceRise(answer));
    expectClose(1 - odds / (1 + odds) / answer.buyRate, answer.salesLost, { relative: 1e-10 });
  });

  test.each([
    [{ priceRise: 0 }, "price_rise"],
    [{ salesLost: 0 }, "sales_lost"],
    [{ salesLost: 1 }, "sales_lost"],
    [{ salesLost: 30 }, "sales_lost"],
    [{ salesLost: 1e-320 }, "sales_lost"],
    [{ buyRate: 0 }, "buy_rate"],
    [{ buyRate: 1 }, "buy_rate"],
  ])("refuses %j", (change, field) => {
    const answer = { priceRise: 10, salesLost: 0.3, buyRate: 0.2, ...change };
    expect(() => scaleFromPriceRise(answer)).toThrow(refusal({ field }));
  });
});
