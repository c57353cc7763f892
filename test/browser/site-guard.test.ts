import { serveSite } from "../../src/cli/site";
import { expect } from "vitest";
import { distPath } from "../support/dist";
import { eventually, test } from "./support/test";

test("a request to any other server is refused, and fails its test", async ({ page, site }) => {
  const other = await serveSite({ root: distPath(), port: 0 });
  const urls = [other.url, other.url.replace("localhost", other.address)].map((url) => `${url}functions.json`);
  await page.goto(`${site.url}assets/icon.svg`);
  for (const url of urls) {
    expect((await fetch(url)).ok).toBe(true);
    await expect(page.evaluate((url) => fetch(url), url)).rejects.toThrow("Failed to fetch");
  }
  await eventually(async () => site.problems).toEqual(urls.map((url) => `A request to another host: ${url}`));
  site.problems.length = 0;
  await other.close();
});
