import type { Page } from "playwright-core";
import { expect } from "vitest";
import { Pane } from "./pane";
import { Playground } from "./playground";
import { SHORT_LIVED, startSite } from "./site";
import { testOn } from "./site-test";

export { eventually } from "./site-test";

/** For the production build. `playground` is open in `page`, on one empty sheet, and `pane` is its pane. */
export const test = testOn(() => startSite(undefined, SHORT_LIVED)).extend<{ playground: Playground; pane: Pane }>({
  playground: async ({ site, page }, use) => use(await Playground.openBlank(page, site)),
  pane: ({ playground }, use) => use(new Pane(playground)),
});

/** The playground as a first visit finds it. Its examples cost seconds, so this is for tests that are about them. */
export const examplesTest = test.extend<{ playground: Playground }>({
  playground: async ({ site, page }, use) => use(await Playground.open(page, site)),
});

/** The tests of a file share one playground, so each works on sheets of its own. These are deleted after it. */
export const sharedPlaygroundTest = test.extend<{ shared: Playground; page: Page; playground: Playground }>({
  shared: [
    ({ site, tab }, use) => tab.lend(async (page) => use(await Playground.openBlank(page, site))),
    { scope: "file" },
  ],
  page: ({ shared }, use) => use(shared.page),
  playground: async ({ site, shared }, use) => {
    const before = await shared.sheetNames();
    await use(shared);
    await shared.stopTyping();
    await shared.page.mouse.move(0, 0);
    for (const sheet of await shared.sheetNames()) if (!before.includes(sheet)) await shared.deleteSheet(sheet);
    expect(site.problems.splice(0)).toEqual([]);
  },
});
