import { judge, judgeJointly, randomShop } from "../engine/shops";
import { heading, report } from "./measure";

const MARKETS = 120;
const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

export async function run(): Promise<void> {
  heading(`Plans under stock for ${MARKETS} made-up markets of 4 to 8 products, judged by a literal simulation`);
  const rounds: [number, number][] = [
    [10_000, 60],
    [100_000, 8],
    [500_000, 1],
  ];
  const judged = Array.from({ length: MARKETS }, (_, seed) =>
    judge(randomShop(seed, 4 + (seed % 5)), rounds, 2_000_000),
  );
  const total = (key: "claimed" | "real" | "possible") => judged.reduce((sum, each) => sum + each[key], 0);
  report("Open", `${judged.filter((each) => each.report.offer.opaque).length} of ${MARKETS}`);
  report(
    "Mean gain: claimed, real, brute force's",
    (["claimed", "real", "possible"] as const).map((key) => percent(total(key) / MARKETS)).join(", "),
  );
  report("Part of brute force's gain", percent(total("real") / total("possible")), "at least 95%");
  report("Worst real gain", percent(Math.min(...judged.map(({ real }) => real))), "at least −0.2%");
  report(
    "Widest gap of a claim",
    percent(Math.max(...judged.map(({ claimed, real }) => Math.abs(claimed - real)))),
    "at most 0.5%",
  );
  report(
    "Widest shortfall against brute force",
    percent(Math.max(...judged.map(({ possible, real }) => possible - real))),
  );

  heading("List prices within 10% and the opaque product together, for 30 markets of 3 products");
  const joint = Array.from({ length: 30 }, (_, seed) =>
    judgeJointly({ ...randomShop(seed, 3), flexible: undefined }, 1_000_000),
  );
  const [real, possible] = (["real", "possible"] as const).map((key) =>
    joint.reduce((sum, each) => sum + each[key], 0),
  );
  report("Part of enumeration's gain", percent(real / possible), "at least 95%");
}
