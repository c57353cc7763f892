import type { Page } from "playwright-core";
import { expect } from "vitest";
import { Pane } from "./pane";
import { Playground } from "./playground";
import { startSite } from "./site";
import { testOn } from "./site-test";

export { eventually } from "./site-test";

/** For the production build. `playground` is open in `page`, and its `pane` has read the real hotel. */
export const test = testOn(startSite).extend<{ playground: Playground; pane: Pane }>({
  playground: async ({ site, page }, use) => use(await Playground.open(page, site)),
  pane: async ({ playground }, use) => {
    const pane = new Pane(playground);
    await pane.reads("Reservations");
    await playground.select("A1", "Hotel");
    await pane.reads("Hotel");
    await use(pane);
  },
});

/** The tests of a file share one playground, so each works on sheets of its own. These are deleted after it. */
export const sharedPlaygroundTest = test.extend<{ shared: Playground; page: Page; playground: Playground }>({
  shared: [({ site, tab }, use) => tab.lend(async (page) => use(await Playground.open(page, site))), { scope: "file" }],
  page: ({ shared }, use) => use(shared.page),
  playground: async ({ site, shared }, use) => {
    const examples = await shared.sheetNames();
    await use(shared);
    await shared.stopTyping();
    await shared.page.mouse.move(0, 0);
    for (const sheet of await shared.sheetNames()) if (!examples.includes(sheet)) await shared.deleteSheet(sheet);
    expect(site.problems.splice(0)).toEqual([]);
  },
});
