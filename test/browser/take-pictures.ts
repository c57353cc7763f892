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
  await pane.reads("Hotel");
  async function take(name: string, subject: Pick<typeof page, "screenshot"> = pane.root) {
    await page.mouse.move(0, 0);
    await playground.calculated();
    await playground.header.getByText("Keeping").waitFor({ state: "hidden" });
    await subject.screenshot({ path: `docs/images/${name}.png`, animations: "disabled", style: MARGINS });
    console.log(`Took docs/images/${name}.png`);
  }
  return { playground, page, pane, take };
}

async function takeHotel(site: Site) {
  const { playground, page, pane, take } = await open(site, { width: 1600, height: 1100 }, 1);
  await pane.optimize();
  await pane.button("Fill in my table").click();
  await page.getByRole("button", { name: "Replace" }).click();
  await pane.button("Dismiss").click();
  await playground.select("I5", "Hotel");
  await take("playground", page);
}

async function takeGuide(site: Site) {
  const { playground, pane, take } = await open(site, { width: 1200, height: 700 }, 1.5);
  const scrollTo = (section: string) => pane.section(section).evaluate((element) => element.scrollIntoView());
  await playground.select("A1", "Bookings");
  await pane.reads("Bookings");
  await take("data");
  await pane.step("Shoppers");
  await pane.button("Estimate valuations").click();
  await pane.shows("What your history says");
  await take("shoppers");
  await pane.step("Rules");
  await pane.button("Lowest price and price steps").click();
  await pane.field("Price step").fill("1");
  await pane.field("Price step").blur();
  await take("rules");
  await pane.optimize();
  await take("verdict");
  await scrollTo("Revenue at each opaque price");
  await take("price");
  await scrollTo("If the assumptions are wrong");
  await take("assumptions", pane.section("If the assumptions are wrong"));
}

async function takePictures() {
  const site = await startSite();
  try {
    await takeHotel(site);
    await takeGuide(site);
  } finally {
    await site.close();
  }
}

void takePictures();
