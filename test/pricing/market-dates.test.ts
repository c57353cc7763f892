import { expect, test } from "vitest";
import { countedMarkets, dateSpanOf } from "../../src/pricing/market-dates";

test.each([
  [["2027-03-01", "2027-03-02"], "2 dates"],
  [["Airport · 2027-03-01", "Airport · 2027-03-02"], "2 dates"],
  [["Airport · 2027-03-01", "Town · 2027-03-01", "Airport · 2027-03-02", "Town · 2027-03-02"], "2 dates at 2 places"],
  [["Airport", "Town", "Port"], "3 markets"],
])("%j are %s", (labels, text) => {
  expect(countedMarkets(labels.map((label) => ({ label })))).toBe(text);
});

test("a span of dates names no place, and is in order", () => {
  const labels = ["Airport · 2027-03-02", "Town · 2027-04-09", "Town · 2027-03-01"];
  expect(dateSpanOf(labels.map((label) => ({ label })))).toBe("Mon 1 Mar 2027 to Fri 9 Apr 2027");
});
