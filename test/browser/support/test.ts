import type { Page } from "playwright-core";
import { test as base, expect } from "vitest";
import { Playground } from "./playground";
import { PATIENCE, type Site, startSite } from "./site";

/** `site` lasts for a file. `page` is blank, and fails its test on any problem. `playground` is open in that page. */
export const test = base.extend<{ site: Site; page: Page; playground: Playground }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await startSite();
      await use(site);
      await site.close();
    },
    { scope: "file" },
  ],
  page: async ({ site }, use) => {
    const page = await site.newPage();
    await use(page);
    await page.context().close();
    expect(site.problems.splice(0)).toEqual([]);
  },
  playground: async ({ site, page }, use) => use(await Playground.open(page, site)),
});

/** `await eventually(() => playground.sheetNames()).toContain("Plan")`. */
export const eventually = <Value>(read: () => Promise<Value>) =>
  expect.poll(read, { timeout: PATIENCE, interval: 100 });
