import type { Page } from "playwright-core";
import { vi } from "vitest";
import type { Site } from "./site";

/** What these leave in a page outlasts a navigation. */
const LASTING = ["addInitScript", "exposeBinding", "exposeFunction"] as const;

/**
 * One tab for test after test. It keeps the code that it has compiled and nothing else, which takes the start of the
 * playground down to less than half.
 */
export class Tab {
  private page?: Page;

  constructor(private readonly site: Site) {}

  /** Lends out a blank page with empty storage. */
  async lend(use: (page: Page) => Promise<void>): Promise<void> {
    const page = this.page ?? (await this.site.newPage());
    this.page = undefined;
    const viewport = page.viewportSize();
    const spies = LASTING.map((method) => vi.spyOn(page, method));
    await use(page);

    const isAltered = spies.some(({ mock }) => mock.calls.length > 0);
    spies.forEach((spy) => spy.mockRestore());
    const context = page.context();
    const kept = isAltered || page.isClosed() ? await context.newPage() : page;
    for (const other of context.pages()) if (other !== kept) await other.close();
    try {
      await this.clear(kept);
      if (viewport) await kept.setViewportSize(viewport);
      this.page = kept;
    } catch (error) {
      await context.close();
      throw error;
    }
  }

  private async clear(page: Page): Promise<void> {
    // With no listener for dialogs, Playwright agrees to leave a page that has unsaved work.
    page.removeAllListeners("dialog");
    await page.goto("about:blank");
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await page.emulateMedia({ colorScheme: "light", contrast: null, forcedColors: null, reducedMotion: null });
    await page.mouse.move(0, 0);
    await page.context().clearPermissions();
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("Storage.clearDataForOrigin", { origin: new URL(this.site.url).origin, storageTypes: "all" });
    await devtools.detach();
  }
}
