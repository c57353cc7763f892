// `npm run pictures` retakes the pictures in docs/images from the built playground.
import { Pane } from "./support/pane";
import { openPlayground } from "./support/playground";
import { type Site, startSite } from "./support/site";

/** Gives the section that is pictured alone the margins of the pane around it. */
const MARGINS = "section[aria-label='How sure'] { margin: -10px -16px; padding: 10px 16px }";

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
  return { page, pane, take };
}

async function takePlayground(site: Site) {
  const { page, pane, take } = await open(site, { width: 1500, height: 900 }, 1);
  await pane.optimize("Reservations load");
  await take("playground", page);
}

async function takeGuide(site: Site) {
  const { pane, take } = await open(site, { width: 1200, height: 900 }, 1.5);
  await take("data");
  await pane.optimize("Reservations load");
  await take("calendar");
  await take("how-sure", pane.section("How sure"));
  await pane.button(/Mon 11 Jan/).click();
  await pane.section("Stock against demand").waitFor();
  await take("night");
}

async function takePictures() {
  const site = await startSite();
  try {
    await takePlayground(site);
    await takeGuide(site);
  } finally {
    await site.close();
  }
}

void takePictures();
