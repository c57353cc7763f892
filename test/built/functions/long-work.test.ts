import { describe, expect, test } from "vitest";
import { column } from "../../support/built-functions";
import { call, CARS, hardMarket, prepare, refusal, value } from "./formulas";

const same = (size: number) => [Array(size).fill([2]), Array(size).fill([1])];
const nextTurn = () => new Promise((resolve) => setTimeout(resolve, 0));
const MANY_SAMPLES = ["method", "montecarlo", "samples", 100_000_000];

function start(name: string, ...written: unknown[]) {
  const invocation: { onCanceled?: () => void } = {};
  const outcome = prepare(
    name,
    ...written,
  )(invocation).then(
    () => "finished",
    (error) => error.code,
  );
  return { outcome, cancel: () => invocation.onCanceled?.() };
}

describe("limits", () => {
  test("100,000 products in a market", async () => {
    const total = 100_000 / Math.E;
    expect(await value("REVENUE", ...same(100_000), null, null, 1, "method", "exact")).toBeCloseTo(
      (2 * total) / (1 + total),
      9,
    );
    expect(await refusal("REVENUE", ...same(100_001))).toMatch(/^prices: The limit is 100,000 products/);
    expect(await refusal("UNIFORMPRICE", same(100_001)[1])).toMatch(/^valuations: The limit is 100,000 products/);
  });

  test.each(["NRV", "ASSORTMENT", "POOL", "PLAN", "COMPARE"])("2,000 products in the search of %s", async (name) => {
    expect(await refusal(name, ...same(2001))).toContain("The limit is 2,000 products in a search");
  });

  test("products that are not included do not count", async () => {
    const include = Array.from({ length: 2001 }, (_, at) => [at < 2]);
    expect(await call("ASSORTMENT", ...same(2001), include, 1, "search", "exhaustive")).toHaveLength(2001);
  });

  test("24 products in an exhaustive search", async () => {
    expect(await refusal("PLAN", ...same(25), null, 1, "search", "exhaustive")).toContain("The limit is 24 products");
  });

  test("100 million samples", async () => {
    expect(await refusal("REVENUE", ...CARS, null, 38, 20, "samples", 100_000_001)).toMatch(
      /^samples: .*limit of 100,000,000/,
    );
  });

  test("2 million rows in a history", async () => {
    const history = Array(2_000_002).fill([1, "A", 10, 1]).with(0, ["Occasion", "Product", "Price", "Sold"]);
    expect(await refusal("FIT", history)).toContain("The limit is 2,000,000 rows");
  });
});

// Each of these would run for many seconds, and some for hours.
test.each([
  ["many samples", "REVENUE", [...CARS, null, column(30, 35, 40), 20, ...MANY_SAMPLES]],
  ["many samples", "OPTRHO", [...CARS, null, 20, ...MANY_SAMPLES]],
  ["many samples", "NRV", [...hardMarket(30), null, 1, ...MANY_SAMPLES]],
  ["a long range of rho", "REVENUE", [...hardMarket(1000), null, Array(200_000).fill([0.5])]],
  ["a large k", "SHARES", [...hardMarket(50_000), null, 5, 1, "method", "exact", "k", 20_000]],
  ["every assortment", "PLAN", [...hardMarket(24), null, 1, "search", "exhaustive"]],
])("%s in %s can be cancelled", async (_, name, written) => {
  const { outcome, cancel } = start(name, ...written);
  for (let turn = 0; turn < 3; turn++) await nextTurn();
  cancel();
  expect(await outcome).toBe("#N/A");
});

test("a short formula is answered among long ones, and cancelling one leaves the others running", async () => {
  const running = [0, 1, 2].map(() => start("PLAN", ...hardMarket(24), null, 1, "search", "exhaustive"));
  running[0].cancel();
  expect(await value("REVENUE", ...CARS, null, 38.71, 20)).toBeCloseTo(25.511, 3);
  expect(await Promise.race([running[1].outcome, running[2].outcome, nextTurn().then(() => "running")])).toBe(
    "running",
  );
  running.forEach(({ cancel }) => cancel());
  expect(await Promise.all(running.map(({ outcome }) => outcome))).toEqual(["#N/A", "#N/A", "#N/A"]);
});

test("a batch of formulas does not each take a slice before the page gets its turn", async () => {
  let started = 0;
  const [prices, valuations] = hardMarket(24);
  // A formula has started once it looks at its range.
  const watched = () => Object.defineProperty([...prices], 23, { get: () => (started++, prices[23]) });
  const running = Array.from({ length: 50 }, () =>
    start("PLAN", watched(), valuations, null, 1, "search", "exhaustive"),
  );
  expect(started).toBeLessThanOrEqual(1);
  running.forEach(({ cancel }) => cancel());
  await Promise.all(running.map(({ outcome }) => outcome));
});
