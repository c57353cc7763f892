// From a click on Optimize in a playground that has just opened, to the first dates in the pane. Then planning again.
import { Pane, QUESTIONS } from "../browser/support/pane";
import { openPlayground, type Playground } from "../browser/support/playground";
import { startSite } from "../browser/support/site";
import { compare } from "./earlier-build";
import { heading } from "./measure";

const ROUNDS = 5;
const SHEETS = ["Reservations", "Hotel quarter"];
/** About as long as a user looks at the page before she clicks. */
const LOOKING_MILLISECONDS = 3000;

/** In the page, since a wait from outside looks too seldom. */
const WATCH = `{
  const pane = document.querySelector("#pane");
  let clicked;
  pane.addEventListener("click", () => (clicked = performance.now()), true);
  new MutationObserver(() => {
    if (clicked && pane.querySelector("button[data-market]:is([aria-label*=pen], [aria-label*=losed])")) window.toFirstDates ??= performance.now() - clicked;
  }).observe(pane, { childList: true, subtree: true });
}`;

async function toFirstDates(playground: Playground, pane: Pane): Promise<number> {
  const { page } = playground;
  await page.evaluate(WATCH);
  await pane.button("Optimize").click();
  return (await page.waitForFunction("window.toFirstDates", null, { polling: 200 })).jsonValue();
}

async function toPlanAgain(playground: Playground, pane: Pane): Promise<number> {
  await pane.button("Optimize").click();
  await pane.section("Verdict").waitFor();
  await pane.idle();
  await pane.step("Shoppers");
  await pane.field(QUESTIONS.salesLost).fill("25");
  await playground.page.waitForTimeout(LOOKING_MILLISECONDS);
  const start = performance.now();
  await pane.button("Optimize").click();
  await pane.root.getByRole("progressbar").first().waitFor();
  await pane.idle();
  return performance.now() - start;
}

async function timeOn(dist: string, sheet: string, measure: typeof toFirstDates): Promise<number> {
  const site = await startSite(dist);
  try {
    const playground = await openPlayground(site);
    const [{ page }, pane] = [playground, new Pane(playground)];
    if (!(await playground.sheetNames()).includes(sheet)) throw new Error(`It has no example "${sheet}".`);
    await playground.select("A1", sheet);
    await pane.reads(sheet);
    await page.waitForTimeout(LOOKING_MILLISECONDS);
    return await measure(playground, pane);
  } finally {
    await site.close();
  }
}

export async function run(): Promise<void> {
  heading("Playground: from Optimize to the first dates, by the clock");
  for (const sheet of SHEETS) await compare(sheet, ROUNDS, (dist) => () => timeOn(dist, sheet, toFirstDates));
  heading("Playground: from Optimize to the load sheet, after a changed answer");
  await compare(SHEETS[0], ROUNDS, (dist) => () => timeOn(dist, SHEETS[0], toPlanAgain));
}
