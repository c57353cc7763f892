import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { houseFile } from "../../support/planned-runs";
import { workplace } from "./workplace";

const ANSWERS = "--sales-lost 20% --recapture 70% --last-date 2027-01-05 --average-stay 1 --workers 1";

test.for(["--honest-pool", "--same_pool", "--undercut", "--upgrades"])("%s may stand before a file", async (flag) => {
  const { opq } = workplace({ "week.csv": houseFile("week.csv") });
  const [bare, spelled] = await Promise.all(
    [flag, `${flag} yes`].map((words) => opq(`plan ${words} week.csv ${ANSWERS}`)),
  );
  expect(bare).toEqual({ ...spelled, status: 0 });
});

test("a least discount above the deepest is refused at its flag, and nothing is written", async () => {
  const { opq, path } = workplace({ "week.csv": houseFile("week.csv") });
  const { status, stderr } = await opq(`plan week.csv ${ANSWERS} --min-discount 40% --out load.csv`);
  expect([status, existsSync(path("load.csv"))]).toEqual([2, false]);
  expect(stderr).toMatch(/--max-discount.*The least discount, 40%, is above the most, 30%/);
});
