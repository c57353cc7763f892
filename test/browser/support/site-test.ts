import type { Page } from "playwright-core";
import { test, expect } from "vitest";
import { PATIENCE, type Site } from "./site";
import { Tab } from "./tab";

/** `site` serves every file that a worker runs. `page` is blank, and fails its test on any problem. */
export const testOn = (start: () => Promise<Site>) =>
  test.extend<{ site: Site; tab: Tab; page: Page }>({
    site: [
      // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
      async ({}, use) => {
        const site = await start();
        await use(site);
        await site.close();
      },
      { scope: "worker" },
    ],
    tab: [({ site }, use) => use(new Tab(site)), { scope: "worker" }],
    page: async ({ site, tab }, use) => {
      await tab.lend(use);
      expect(site.problems.splice(0)).toEqual([]);
    },
  });

/** `await eventually(() => playground.sheetNames()).toContain("Plan")`. */
export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: PATIENCE, interval: 50 });
