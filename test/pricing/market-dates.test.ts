import { expect, test } from "vitest";
import { listMarkets, countedMarkets, dateSpanOf } from "../../src/pricing/market-dates";
import { readMarketName } from "../../src/pricing/market-key";

test.each([
  [["2027-03-01", "2027-03-02"], "2 dates"],
  [["Airport · 2027-03-01", "Airport · 2027-03-02"], "2 dates"],
  [["Airport · 2027-03-01", "Town · 2027-03-01", "Airport · 2027-03-02", "Town · 2027-03-02"], "2 dates at 2 places"],
  [["2027-04-01", "2027-04-33"], "2 dates"],
  [["Airport", "Town", "Port"], "3 markets"],
])("%j are %s", (labels, text) => {
  expect(countedMarkets(labels.map(readMarketName))).toBe(text);
});

test("a span of dates names no place, and is in order", () => {
  const labels = ["Airport · 2027-03-02", "Town · 2027-04-09", "Town · 2027-03-01"];
  expect(dateSpanOf(labels.map(readMarketName))).toBe("Mon 1 Mar 2027 to Fri 9 Apr 2027");
});

test("dates are listed in runs, month by month", () => {
  const days = ["2027-02-01", "2027-01-04", "2027-01-05", "2027-01-06", "2027-01-09", "2027-01-31"];
  const markets = days.map(readMarketName);
  expect(listMarkets(markets)).toBe("4–6, 9, 31 Jan 2027; 1 Feb 2027");
  const places = ["Port · 2027-01-04", "Town · 2027-01-04", "Port · 2027-01-05"].map(readMarketName);
  expect(listMarkets(places)).toBe("Port: 4–5 Jan 2027. Town: 4 Jan 2027");
  expect(listMarkets(["Port", "Town"].map(readMarketName))).toBe("Port, Town");
});
