// From a click on Optimize in a playground that has just opened, to the first dates in the pane.
import { Pane } from "../browser/support/pane";
import { openPlayground } from "../browser/support/playground";
import { startSite } from "../browser/support/site";
import { compare } from "./earlier-build";
import { heading } from "./measure";

const ROUNDS = 5;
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

async function toFirstDates(dist: string, sheet: string): Promise<number> {
  const site = await startSite(dist);
  try {
    const playground = await openPlayground(site);
    const [{ page }, pane] = [playground, new Pane(playground)];
    if (!(await playground.sheetNames()).includes(sheet)) throw new Error(`It has no example "${sheet}".`);
    await playground.select("A1", sheet);
    await pane.reads(sheet);
    await page.waitForTimeout(LOOKING_MILLISECONDS);
    await page.evaluate(WATCH);
    await pane.button("Optimize").click();
    return await (await page.waitForFunction("window.toFirstDates", null, { polling: 200 })).jsonValue();
  } finally {
    await site.close();
  }
}

export async function run(): Promise<void> {
  heading("Playground: from Optimize to the first dates, by the clock");
  for (const sheet of ["Reservations", "Hotel quarter"])
    await compare(sheet, ROUNDS, (dist) => () => toFirstDates(dist, sheet));
}
