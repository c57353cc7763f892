import { type BrowserContext, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { findBrowser } from "../../../scripts/find-program";
import { serveSite } from "../../../src/cli/site";
import { distPath } from "../../support/dist";

const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
/** An emulated graphics card only slows the drawing down. */
const NO_GPU = ["--disable-gpu", "--disable-software-rasterizer", "--disable-accelerated-2d-canvas"];
/** A test's page lives for seconds, so optimizing all but its hottest code costs more than it saves. */
export const SHORT_LIVED = [
  "--js-flags=--invocation-count-for-maglev=4000 --invocation-count-for-turbofan=20000 --min-semi-space-size=64",
];
/** Generous, as every wait is for a condition: only a failing test waits this long. */
export const PATIENCE = 45_000;

export interface Site {
  /** Where the folder is served. It ends in a slash. */
  readonly url: string;
  /** Every uncaught error of every page, and every request to another host or port, which is refused. */
  readonly problems: string[];
  /** The browser's own profile, the only context in which compiled code outlasts a reload. */
  readonly profile: BrowserContext;
  /** A page with its own storage. */
  newPage(options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

/** Serves a folder, the production build by default, on loopback, and starts a browser that can reach nothing else. */
export async function startSite(root = distPath(), flags: readonly string[] = []): Promise<Site> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("No browser was found. Run `npm test`, which installs one, or set OPQ_BROWSER.");
  const server = await serveSite({ root, port: 0 });
  const { host, port } = new URL(server.url);
  // A route could refuse the other requests too, but it turns the caches off.
  const onlySite = `--host-resolver-rules=MAP ${host} ${server.address}:${port}, MAP * ~NOTFOUND`;
  const args = [...OFFLINE, ...NO_GPU, "--no-proxy-server", onlySite, ...flags];
  const usual = { viewport: { width: 1440, height: 900 }, locale: "en-US" };
  const profile = await chromium.launchPersistentContext("", { executablePath, args, ...usual });
  const problems: string[] = [];

  function watched(context: BrowserContext) {
    context.setDefaultTimeout(PATIENCE);
    context.on("weberror", (failure) => problems.push(failure.error().stack ?? failure.error().message));
    context.on("requestfailed", (request) => {
      if (request.failure()?.errorText.includes("ERR_NAME_NOT_RESOLVED"))
        problems.push(`A request to another host: ${request.url()}`);
    });
    return context;
  }

  return {
    url: server.url,
    problems,
    profile: watched(profile),
    newPage: async (options) => watched(await profile.browser().newContext({ ...usual, ...options })).newPage(),
    async close() {
      await profile.close();
      await server.close();
    },
  };
}
