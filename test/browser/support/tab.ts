import type { Page } from "playwright-core";
import { vi } from "vitest";
import type { Site } from "./site";

/** Small, as every pixel is drawn in software. The playground's pane still has its full width. */
const VIEWPORT = { width: 1100, height: 700 };
/** Not the caches. */
const STORAGE = "cookies,indexeddb,local_storage,file_systems";
/** What these leave in a page outlasts a navigation. */
const LASTING = ["addInitScript", "exposeBinding", "exposeFunction"] as const;

/** The grid pulses while it starts, which takes up to a third of that time. */
function stopGridAnimations() {
  const styles = new CSSStyleSheet();
  styles.replaceSync("[class*=univer-animate] { animation: none !important }");
  document.adoptedStyleSheets.push(styles);
}

/** One tab for test after test. It keeps only the code that it has compiled, which halves the playground's start. */
export class Tab {
  private page?: Page;

  constructor(private readonly site: Site) {}

  /** Lends out a blank page with empty storage. A test adds routes and scripts to it, and not to its context. */
  async lend(use: (page: Page) => Promise<void>): Promise<void> {
    const page = this.page ?? (await this.open());
    // A page that cannot be cleared is not lent again.
    this.page = undefined;
    const spies = LASTING.map((method) => vi.spyOn(page, method));
    await use(page);
    for (const spy of spies) {
      for (const { value } of spy.mock.results) await (await value).dispose();
      spy.mockRestore();
    }
    await this.clear(page);
    this.page = page;
  }

  private async open(): Promise<Page> {
    const page = await this.site.profile.newPage();
    await page.addInitScript(stopGridAnimations);
    // A page that was not cleared has left its storage behind.
    await this.clear(page);
    return page;
  }

  private async clear(page: Page): Promise<void> {
    const context = page.context();
    for (const other of context.pages()) if (other !== page) await other.close();
    // With no listener for dialogs, Playwright agrees to leave a page that has unsaved work.
    page.removeAllListeners("dialog");
    await page.goto("about:blank");
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await page.setViewportSize(VIEWPORT);
    await page.emulateMedia({ colorScheme: "light", contrast: null, forcedColors: null, reducedMotion: null });
    await page.mouse.move(0, 0);
    await context.clearPermissions();
    const devtools = await context.newCDPSession(page);
    await devtools.send("Storage.clearDataForOrigin", { origin: new URL(this.site.url).origin, storageTypes: STORAGE });
    await devtools.detach();
  }
}
