import { expect, test } from "vitest";
import { finish } from "../../../src/engine/numerics/work";
import { House } from "../../../src/engine/season/house";
import { SeasonRisk } from "../../../src/engine/season/season-risk";
import { marketNamed } from "../../../src/pricing/market-key";
import { resolveRun } from "../../../src/pricing/resolve-settings";
import { inputsOf, studyIn } from "../../../src/pricing/run";
import { seasonsOf } from "../../../src/pricing/seasons";
import { correlation } from "../../support/correlation";
import { listOf } from "../../support/markets";
import { ANSWERS } from "../../support/planned-runs";

const PRICES = [100, 100];
/** A rise of 10% loses 20% of 200 rooms, and no stock runs out. */
const GAIN = 160 * 110 - 200 * 100;

/** The gains of a rise of 10% by night and draw, where only the forecast is in doubt. */
function drawnGains(reported: number): number[][] {
  const products = PRICES.map((price, row) => {
    return { name: `Room ${row}`, label: `Room ${row}`, row, price, forecast: 100, capacity: 1000 };
  });
  const markets = listOf(6, (night) => ({ ...marketNamed({ date: 20_820 + night }), products, settings: {} }));
  // So wide a range drowns the noise of the simulation.
  const ranges = { salesLostRange: 1, recaptureRange: 1, forecastRange: 2.5 };
  const run = resolveRun({ markets, settings: { ...ANSWERS, ...ranges, averageStay: 2 } });
  const studied = markets.map((market) => ({ market, study: studyIn(run, inputsOf(run, market)) }));
  const [{ season }] = seasonsOf(run, studied);
  const plan = markets.map(() => ({ offer: { prices: [110, 110], offered: [true, true], opaque: null } }));
  const gains = { added: markets.map(() => 0), repriced: markets.map(() => reported) };
  return finish(new SeasonRisk(new House(season), plan, plan, gains).byNight()).map((risk) => risk.gains);
}

const nights = drawnGains(GAIN);

test("the draws move with the gain that is reported", () => {
  const moved = nights.map((gains) => gains.map((gain) => expect.closeTo(gain + 1000, 6)));
  expect(drawnGains(GAIN + 1000)).toEqual(moved);
});

test("with stays of two nights, the arrivals of three days in a row miss their forecast together", () => {
  expect(correlation(nights[0], nights[2])).toBeGreaterThan(0.8);
  // Other arrivals share 22% of their error, and an eighth of these guests have stayed on.
  expect(correlation(nights[2], nights[5])).toBeLessThan(0.5);
});
