import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { findBrowser } from "../../../scripts/find-program";
import { serveSite } from "../../../src/cli/site";
import { distPath } from "../../support/dist";

const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
/** An emulated graphics card only slows the drawing down. */
const NO_GPU = ["--disable-gpu", "--disable-software-rasterizer", "--disable-accelerated-2d-canvas"];
/** Generous, as every wait is for a condition: only a failing test waits this long. */
export const PATIENCE = 45_000;

export interface Site {
  /** Where the folder is served. It ends in a slash. */
  readonly url: string;
  /** Every uncaught error of every page, and every request to another host, which is refused. */
  readonly problems: string[];
  /** A page with its own storage. A route that a test adds to it comes before the guard. */
  newPage(options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

/** Serves a folder, the production build by default, on loopback, and starts a browser that can reach nothing else. */
export async function startSite(root = distPath()): Promise<Site> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("No browser was found. Run `npm test`, which installs one, or set OPQ_BROWSER.");
  const browser = await chromium.launch({ executablePath, args: [...OFFLINE, ...NO_GPU] });
  const server = await serveSite({ root, port: 0 });
  const problems: string[] = [];

  async function newPage(options?: BrowserContextOptions) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: "en-US", ...options });
    context.setDefaultTimeout(PATIENCE);
    context.on("weberror", (failure) => problems.push(failure.error().stack ?? failure.error().message));
    await context.route(
      (url) => url.origin !== new URL(server.url).origin,
      (route) => {
        problems.push(`A request to another host: ${route.request().url()}`);
        return route.abort();
      },
    );
    return context.newPage();
  }

  async function close() {
    await browser.close();
    await server.close();
  }

  return { url: server.url, problems, newPage, close };
}
