import fc from "fast-check";
import { expect, test } from "vitest";
import { isoOf } from "../../src/engine/numerics/days";
import { JobClient } from "../../src/jobs/job-client";
import { solvedAmong } from "../../src/pricing/outcomes";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { byNight, listCsv, roomsCsv, simulateHotel, START } from "../support/simulated-hotel";
import { read } from "../tables/sheets";

const count = (max: number) => fc.integer({ min: 1, max });

test("no allotment exceeds what its pool has left", async () => {
  const hotels = fc.record({
    seed: count(1000),
    rooms: fc.record({ Standard: count(20), Superior: count(20), Suite: count(10) }),
    load: fc.constantFrom(0.4, 0.7, 0.9, 1.2),
    meanStay: count(4),
    cancels: fc.constantFrom(0, 0.15, 0.4),
    upgrades: fc.boolean(),
  });
  let open = 0;
  const property = fc.asyncProperty(hotels, async (given) => {
    const { bookings, rooms } = simulateHotel({ ...given, days: 200 });
    const morning = START + 150;
    const dates = { asOf: isoOf(morning), lastDate: isoOf(morning + 9) };
    const { reading, totals } = read({ List: listCsv(bookings), Rooms: roomsCsv({ ...rooms }) }, dates);
    const flags = { salesLost: 0.3, recapture: 0.5, upgrades: given.upgrades, minChance: 0, minGain: 0, samples: 2000 };
    const { outcomes } = await planRun(resolveRun(reading, { flags }), {
      jobs: new JobClient(),
      locate: reading.locate,
    });
    for (const { key, name, view } of solvedAmong(outcomes)) {
      const held = byNight(bookings)(key.date).filter(
        ({ bookedOn, cancelledOn = Infinity }) => bookedOn < morning && cancelledOn >= morning,
      );
      const unsold = (types: string[]) =>
        types.reduce((sum, type) => sum + rooms[type] - held.filter(({ product }) => product === type).length, 0);
      const pooled = view.pool.reduce((sum, type) => sum + Math.max(0, unsold([type])), 0);
      const left = Math.min(pooled, unsold(Object.keys(rooms))) + totals("Cancellations")[name];
      expect(view.report.opaque.allotment).toBeLessThanOrEqual(Math.max(0, left));
      expect(view.report.opaque.allotment).toBeLessThanOrEqual(
        view.fillers.reduce((sum, { product }) => sum + product.capacity, 0),
      );
      open += Number(view.status === "Open");
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
  expect(open).toBeGreaterThan(50);
});
