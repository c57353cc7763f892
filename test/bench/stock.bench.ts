import { reportPlan } from "../../src/engine/advise/plan-report";
import type { Study } from "../../src/engine/advise/reports";
import { evaluatorFor } from "../../src/engine/evaluate/evaluator-for";
import { studyOf } from "../../src/pricing/study";
import { finish } from "../../src/engine/numerics/work";
import { offerFor, randomShop, shopStudy } from "../engine/shops";
import { drawShoppers, everyOffer, playLiterally } from "../support/literal-period";
import { listOf } from "../support/markets";
import { formatRatio, formatTime, heading, report, timeOnce, timeWarm } from "./measure";

const SHOPS = 12;

const plan = (study: Study) => finish(reportPlan(study));

export async function run(): Promise<void> {
  heading(`A plan under stock with its verdict, mean of ${SHOPS} made-up markets of 6 products`);
  const shops = listOf(SHOPS, (seed) => randomShop(seed, 6));
  const studies = shops.map((shop) => shopStudy(shop));
  const timeOf = async (some: Study[]) => (await timeWarm(() => some.forEach(plan), 3000)) / SHOPS;
  const alone = await timeOf(studies);
  report("The plan, with its chance of gain", formatTime(alone));
  const joint = await timeOf(shops.map((shop) => shopStudy(shop, { maxPriceChange: 0.1 })));
  report(
    "With list prices that may move by 10%",
    `${formatTime(joint)}, ${formatRatio(joint / alone)} plans`,
    "at most about 5",
  );

  let [playing, drawing] = [0, 0];
  for (const shop of shops) {
    const every = everyOffer(shop);
    let shoppers: Float64Array;
    drawing += every.length * (await timeOnce(() => (shoppers = drawShoppers(shop, 100_000, 1))));
    playing += await timeOnce(() => every.forEach((offer) => playLiterally(shop, offer, shoppers)));
  }
  const against = (time: number) => `${formatTime(time / SHOPS)}, ${formatRatio(time / SHOPS / alone)} times as long`;
  report("Every pool at 11 prices on 100,000 shoppers", against(playing + drawing), "100 times; aim 500");
  report("  if their Gumbel draws are made only once", against(playing));

  heading("One revenue for several types of shopper, at 6 products");
  const { prices, valuations, scale } = shops[0];
  const revenueFor = (count: number) => {
    const types = count > 1 ? listOf(count, (at) => ({ weight: 1 / count, valuations, scale: scale + at })) : undefined;
    const evaluator = evaluatorFor(studyOf({ columns: { prices, valuations }, settings: { scale }, types }));
    const offer = offerFor(shops[0], { pool: [1, 2, 3], price: 0.8 * prices[1] });
    return timeWarm(() => finish(evaluator.earnings(offer, [offer.opaque.price])));
  };
  const one = await revenueFor(1);
  for (const count of [2, 5, 10])
    report(`${count} types`, `${formatRatio((await revenueFor(count)) / one)} revenues`, `about ${count}`);

  heading("More products, at 30 units of each, and more shoppers; mean of 4");
  const timeFor = async (size: number, units: number) => {
    const many = listOf(4, (seed) => shopStudy(randomShop(seed, size, { units, load: 0.7 + seed / 10 })));
    const stopped = many.filter((study) => plan(study).stopReason === "workLimit").length;
    const time = (await timeOnce(() => many.forEach(plan))) / many.length;
    return `${formatTime(time)}${stopped > 0 ? `, ${stopped} at the work limit` : ""}`;
  };
  for (const size of [6, 12, 50, 200]) report(`${size} products`, await timeFor(size, 30 * size));
  for (const units of [30, 3000, 30_000, 3_000_000])
    report(`6 products, ${units.toLocaleString("en-US")} units`, await timeFor(6, units));
}
