// `npm run pictures` retakes the pictures in docs/images from the built playground.
import { readFileSync } from "node:fs";
import { finish } from "../../src/engine/numerics/work";
import { parseCsv } from "../../src/files/csv";
import { forecastTable } from "../../src/sheets/examples/made-up";
import { inputSheet } from "../../src/sheets/product-sheet";
import { Pane } from "./support/pane";
import { openPlayground } from "./support/playground";
import { type Site, startSite } from "./support/site";

/** Gives a section that is pictured alone the margins of the pane around it. */
const MARGINS = "[role=tabpanel] > section:last-child { margin: -10px -16px; padding: 10px 16px }";

async function open(site: Site, viewport: { width: number; height: number }, deviceScaleFactor: number) {
  const playground = await openPlayground(site, { viewport, deviceScaleFactor, reducedMotion: "reduce" });
  const { page } = playground;
  const pane = new Pane(playground);
  await pane.reads("Reservations");
  async function take(name: string, subject: Pick<typeof page, "screenshot"> = pane.root) {
    await page.mouse.move(0, 0);
    await playground.calculated();
    await playground.header.getByText("Keeping").waitFor({ state: "hidden" });
    await subject.screenshot({ path: `docs/images/${name}.png`, animations: "disabled", style: MARGINS });
    console.log(`Took docs/images/${name}.png`);
  }
  return { playground, page, pane, take };
}

async function takePlayground(site: Site) {
  const { page, pane, take } = await open(site, { width: 1500, height: 900 }, 1);
  await pane.optimize("Reservations load");
  await take("playground", page);
}

async function takeGuide(site: Site) {
  const { pane, take } = await open(site, { width: 1200, height: 760 }, 1.5);
  const scrollTo = (section: string) => pane.section(section).evaluate((element) => element.scrollIntoView());
  await take("data");
  await pane.step("Shoppers");
  await take("shoppers");
  await pane.step("Rules");
  await take("rules");
  await pane.optimize("Reservations load");
  await take("calendar");
  await pane.button(/Mon 11 Jan/).click();
  await pane.shows("Revenue at each opaque price");
  await take("verdict");
  await scrollTo("Stock against demand");
  await take("price");
  await scrollTo("If the assumptions are wrong");
  await take("assumptions", pane.section("If the assumptions are wrong"));
}

async function takePilot(site: Site) {
  const { playground, pane, take } = await open(site, { width: 1200, height: 1100 }, 1.5);
  const { rows } = finish(parseCsv(readFileSync("examples/pilot-sales.csv", "utf8").trim()));
  await playground.addSheet({ name: "Pilot actuals", rows });
  await playground.addSheet(
    inputSheet("Car counter week", { settings: { salesLost: 0.2, recapture: 0.7 } }, forecastTable()),
  );
  await playground.select("A1", "Car counter week");
  await pane.reads("Car counter week");
  await pane.optimize();
  await take("how-sure", pane.section("How sure"));
  await pane.button("Read the outcome").click();
  await pane.button("Write it to a sheet").waitFor();
  await take("review", pane.section("Try it, and see if it worked"));
}

async function takePictures() {
  const site = await startSite();
  try {
    await takePlayground(site);
    await takeGuide(site);
    await takePilot(site);
  } finally {
    await site.close();
  }
}

void takePictures();
