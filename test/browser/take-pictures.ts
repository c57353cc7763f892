// `npm run pictures` retakes the pictures in docs/images from the built playground.
import { Pane } from "./support/pane";
import { openPlayground } from "./support/playground";
import { type Site, startSite } from "./support/site";

/** Gives a section that is pictured alone the margins of the pane around it. */
const MARGINS = "[role=tabpanel] > section:last-child { margin: -10px -16px; padding: 10px 16px }";

async function open(site: Site, viewport: { width: number; height: number }, deviceScaleFactor: number) {
  const playground = await openPlayground(site, { viewport, deviceScaleFactor, reducedMotion: "reduce" });
  const { page } = playground;
  const pane = new Pane(playground);
  await pane.reads("Hotel quarter");
  async function take(name: string, subject: Pick<typeof page, "screenshot"> = pane.root) {
    await page.mouse.move(0, 0);
    await playground.calculated();
    await playground.header.getByText("Keeping").waitFor({ state: "hidden" });
    await subject.screenshot({ path: `docs/images/${name}.png`, animations: "disabled", style: MARGINS });
    console.log(`Took docs/images/${name}.png`);
  }
  return { page, pane, take };
}

async function takeQuarter(site: Site) {
  const { page, pane, take } = await open(site, { width: 1500, height: 900 }, 1);
  await pane.optimize("Hotel quarter load");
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
  await pane.optimize("Hotel quarter load");
  await take("calendar");
  await pane.button(/Mon 15 Mar/).click();
  await pane.shows("Revenue at each opaque price");
  await take("verdict");
  await scrollTo("Stock against demand");
  await take("price");
  await scrollTo("If the assumptions are wrong");
  await take("assumptions", pane.section("If the assumptions are wrong"));
}

async function takePictures() {
  const site = await startSite();
  try {
    await takeQuarter(site);
    await takeGuide(site);
  } finally {
    await site.close();
  }
}

void takePictures();
