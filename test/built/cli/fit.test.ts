import { expect, test } from "vitest";
import { hasShared, readShared } from "../../support/shared-data";
import { workplace } from "./workplace";

// Two days and two unknowns, so the fit is exact: half buy at 10, and a fifth at 20.
const HISTORY = "Occasion,Product,Price,Sold,Shoppers\nMon,__proto__,10,50,100\nTue,__proto__,20,20,100";
const SCALE = 10 / Math.log(4);

test("prints a table", async () => {
  const { status, stdout } = await workplace().opq("fit -", HISTORY);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^__proto__ +10\.00 /m);
  expect(stdout).toMatch(/^Scale +7\.21 /m);
});

test("prints JSON, in which any name is a key of its own", async () => {
  const fit = JSON.parse((await workplace().opq("fit - --json", HISTORY)).stdout);
  expect(Object.entries(fit.valuations)).toEqual([["__proto__", expect.closeTo(10, 8)]]);
  expect(fit.scale).toBeCloseTo(SCALE, 8);
  expect(fit.logLikelihood).toBeCloseTo(100 * Math.log(0.5) + 20 * Math.log(0.2) + 80 * Math.log(0.8), 8);
});

test.each(["csv", "xlsx"])("what it writes as %s, optimize reads, with the scale", async (format) => {
  const { opq } = workplace();
  await opq(`fit - --out products.${format}`, HISTORY);
  const [market] = JSON.parse((await opq(`optimize products.${format} --json`)).stdout).markets;
  // At the median price, 15, the odds are half way between 1 and 1/4 on a log scale.
  expect(market.today).toBeCloseTo(15 / 3, 8);
});

test("asks for the buy rate by its flag", async () => {
  const purchases = "Occasion,Product,Price,Sold\nMon,A,10,5\nMon,B,10,5\nTue,A,20,2\nTue,B,10,8";
  const { opq } = workplace();
  expect(await opq("fit -", purchases)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^opq: --buy-rate: /),
  });
  expect(JSON.parse((await opq("fit - --buy-rate 20% --json", purchases)).stdout).scale).toBeCloseTo(SCALE, 8);
});

test.skipIf(!hasShared("choices/hotel.csv"))("real bookings lead to the hotel's plan through a pipe", async () => {
  const { opq } = workplace();
  const fitted = await opq("fit - --buy-rate 0.2 --out -", readShared("choices/hotel.csv"));
  expect(fitted.stderr).toContain("loosely determined");
  const [market] = JSON.parse((await opq("optimize - --decide pool --json", fitted.stdout)).stdout).markets;
  expect(market).toMatchObject({ pool: ["King Room 4", "Suite 2"], opaquePrice: expect.closeTo(264.21, 2) });
});
