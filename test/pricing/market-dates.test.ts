import { expect, test } from "vitest";
import { countedMarkets } from "../../src/pricing/market-dates";

test.each([
  [["2027-03-01", "2027-03-02"], "2 dates"],
  [["Airport · 2027-03-01", "Airport · 2027-03-02"], "2 dates"],
  [["Airport · 2027-03-01", "Town · 2027-03-01", "Airport · 2027-03-02", "Town · 2027-03-02"], "2 dates at 2 places"],
  [["Airport", "Town", "Port"], "3 markets"],
])("%j are %s", (labels, text) => {
  expect(countedMarkets(labels.map((label) => ({ label })))).toBe(text);
});
