import { reportPlan } from "../../src/engine/advise/plan-report";
import type { Study } from "../../src/engine/advise/reports";
import { demandOf } from "../../src/engine/estimate/demand";
import { evaluatorFor } from "../../src/engine/evaluate/stock/selling-period";
import type { Offer } from "../../src/engine/model/problem";
import { finish } from "../../src/engine/numerics/work";
import { randomShop, shopStudy } from "../engine/shops";
import { drawShoppers, everyOffer, playLiterally } from "../support/literal-period";
import { between, listOf, seeded } from "../support/markets";
import { formatRatio, formatTime, heading, report, timeOnce, timeWarm } from "./measure";

const SHOPS = 12;
const DRAWS = 300;

const plan = (study: Study) => finish(reportPlan(study));

/** What a chance of gain will add: the plan and today on the screen's flow, in so many draws of what may be true. */
function judgeInDraws(study: Study, offer: Offer): void {
  const random = seeded(1);
  for (let draw = 0; draw < DRAWS; draw++) {
    const { assumptions, catalog } = study;
    const drawn = { ...assumptions, scale: assumptions.scale * between(random, 0.7, 1.4), k: 1 + (draw % 2) };
    const evaluator = evaluatorFor({ ...study, demand: demandOf(catalog.listPrices, drawn) }).at("screen");
    finish(evaluator.earnings(offer, [offer.opaque?.price ?? null, null]));
  }
}

export async function run(): Promise<void> {
  heading(`A plan under stock with its verdict, mean of ${SHOPS} made-up markets of 6 products`);
  const shops = listOf(SHOPS, (seed) => randomShop(seed, 6));
  const studies = shops.map((shop) => shopStudy(shop));
  const alone = (await timeWarm(() => studies.forEach(plan), 3000)) / SHOPS;
  const offers = studies.map((study) => plan(study).offer);
  const draws = (await timeWarm(() => studies.forEach((study, at) => judgeInDraws(study, offers[at])), 2000)) / SHOPS;
  report("The plan", formatTime(alone));
  report(`With ${DRAWS} draws for a chance of gain`, formatTime(alone + draws));

  let [playing, drawing] = [0, 0];
  for (const shop of shops) {
    const every = everyOffer(shop);
    let shoppers: Float64Array;
    drawing += every.length * (await timeOnce(() => (shoppers = drawShoppers(shop, 100_000, 1))));
    playing += await timeOnce(() => every.forEach((offer) => playLiterally(shop, offer, shoppers)));
  }
  const against = (time: number) =>
    `${formatTime(time / SHOPS)}, ${formatRatio(time / SHOPS / (alone + draws))} times as long`;
  report("Every pool at 11 prices on 100,000 shoppers", against(playing + drawing), "100 times; aim 500");
  report("  if their Gumbel draws are made only once", against(playing));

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
