import { expect, test } from "vitest";
import { marketNamed, readMarketName } from "../../src/pricing/market-key";

// 5 January 2027 is 57 years, 14 leap days and 4 days after 1 January 1970.
const date = 57 * 365 + 14 + 4;

test.each([
  [{ date }, "2027-01-05", expect.objectContaining({ value: 46_392 })],
  [{ date: 0 }, "1970-01-01", expect.objectContaining({ value: 25_569 })],
  [{ date, place: "Airport" }, "Airport · 2027-01-05", "Airport · 2027-01-05"],
  [{ place: "Airport" }, "Airport", "Airport"],
  [{}, "", null],
])("the key %j is named %s, and is read back from its cell", (key, name, label) => {
  const market = marketNamed(key);
  expect(market).toEqual({ name, label, key });
  expect(readMarketName(market.label)).toEqual(market);
});

test("a name stays as it was written, since decisions are stored under it", () => {
  const name = "2027-01-05 · Airport";
  expect(readMarketName(name)).toEqual({ name, label: name, key: { date, place: "Airport" } });
});
