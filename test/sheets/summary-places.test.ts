import { expect, test } from "vitest";
import { JobClient } from "../../src/jobs/job-client";
import { planRun } from "../../src/pricing/plan-run";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { summaryLayout } from "../../src/sheets/summary-sheet";
import { ANSWERS } from "../support/planned-runs";
import { beside, valuesOf } from "../support/sheets";
import { tableFrom } from "../tables/support";

test("the page for a manager names each station's own pool", async () => {
  // Made up: at each station the smallest class runs short, and the other two stand idle.
  const fleets = { Airport: ["Compact", "Estate", "SUV"], Town: ["Mini", "Saloon", "Van"] };
  const rows = Object.entries(fleets).flatMap(([station, classes]) =>
    ["2027-03-01", "2027-03-08"].flatMap((date) =>
      classes.map((name, at) => [date, station, name, ...(at === 0 ? [40, 30, 10] : [60, 8, 40])]),
    ),
  );
  const Table = ["Date,Station,Car class,Price,Forecast,Stock", ...rows].join("|");
  const run = resolveRun(tableFrom({ Table }, { columns: { Station: "Market" } }), { flags: ANSWERS });
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  const page = valuesOf(summaryLayout(outcomes, run.settings, {}));
  expect(beside(page, "Its buyers may get")[0]).toBe("Airport: Estate, SUV. Town: Saloon, Van");
});
