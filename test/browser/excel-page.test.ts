// The page that Excel loads, from the production build, on the real Office.js with the fake host behind it.
import { HOTEL } from "../../src/sheets/examples/example-inputs";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { distPath, readDist } from "../support/dist";
import { FakeHost } from "../support/fake-excel/host";
import { type OfficeOptions, officeScript } from "../support/fake-excel/office";
import type { Site } from "./support/site";
import { eventually, test } from "./support/test";

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";

/** Serves the build under a path of its own, as a team's web host would. Without `office`, its library fails to load. */
async function openInExcel(page: Page, site: Site, office: OfficeOptions | null = {}) {
  const host = new FakeHost();
  const folder = `${site.url}tools/opq/`;
  await page.route(`${site.url}**`, (route) => {
    const { href } = new URL(route.request().url());
    if (href.startsWith(folder)) return route.fulfill({ path: distPath(href.slice(folder.length).split("?")[0]) });
    site.problems.push(`A request outside the add-in's folder: ${href}`);
    return route.abort();
  });
  await page.route(OFFICE_JS, (route) =>
    office ? route.fulfill({ contentType: "text/javascript", body: officeScript(office) }) : route.abort(),
  );
  await page.exposeFunction("askFakeHost", host.answer.bind(host));
  // The last events of a test may find its page closed.
  host.deliver = (message) => page.evaluate((it) => (window as any).tellOffice(it), message).catch(() => undefined);
  await page.setViewportSize({ width: 320, height: 720 });
  await page.goto(`${folder}taskpane.html?_host_Info=Excel$Win32$16.01$en-US`);

  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const sheetNames = async () => host.book.sheets.map(({ name }) => name);
  const valueBeside = async (sheetName: string, label: string) => {
    const sheet = host.book.sheets.find(({ name }) => name === sheetName);
    const rows = Array.from({ length: sheet?.usedBlock(true)?.rows ?? 0 }, (_, row) => row);
    return sheet?.at(rows.find((row) => sheet.at(row, 0).value === label) ?? -1, 1).value;
  };
  return { host, press, sheetNames, valueBeside };
}

test("an empty workbook gets a hotel quarter, whose load sheet comes from workers and is then updated in place", async ({
  page,
  site,
}) => {
  const { host, press, sheetNames } = await openInExcel(page, site);
  const worker = page.waitForEvent("worker");
  await press("Insert example");
  await page.getByText("91 dates").first().waitFor();
  await press("Optimize");
  await page.getByText("Written to").waitFor();
  expect((await worker).url()).toBe(`${site.url}tools/opq/worker.js`);
  const sheets = ["Sheet1", "Hotel quarter", "Hotel quarter load", "Hotel quarter details"];
  expect(await sheetNames()).toEqual(sheets);
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  await press("Optimize");
  await page.getByText("Nothing has changed since the last load sheet").waitFor();
  expect(host.book.sheets.map(({ name }) => name)).toEqual(sheets);
});

test("one market's plan is written, filled in, and built into a model", async ({ page, site }) => {
  const excel = await openInExcel(page, site);
  await page.getByRole("button", { name: "Insert example" }).waitFor();
  await eventually(async () => excel.host.registered).toContain("_RegisterDataChangedEvent");
  const { book } = excel.host;
  const rooms = HOTEL.products.map(({ name, price, valuation }) => [name, price, valuation]);
  const rows = [["Scale", 67.33], ["Opaque price", 300], [], ["Product", "Price", "Valuation"], ...rooms];
  rows.forEach((cells, row) => cells.forEach((entry, column) => book.active.type(row, column, entry)));
  book.onEvent("Changed", book.active);
  await page.getByText("King Room 3").first().waitFor();
  await excel.press("Optimize");
  await page.getByText("Written to").waitFor();
  expect(await excel.sheetNames()).toEqual(["Sheet1", "OPQ results"]);
  // The best pool and its price, as found by trying every pool.
  expect(await excel.valueBeside("OPQ results", "Opaque price")).toBeCloseTo(264.5, 1);
  expect(await excel.valueBeside("OPQ results", "In the pool")).toBe("King Room 3, Suite 2");

  await excel.press("Fill in my table");
  await excel.press("Replace");
  await eventually(() => excel.valueBeside("Sheet1", "Opaque price")).toBeCloseTo(264.5, 1);

  await page.getByRole("tab", { name: "Share" }).click();
  await excel.press("Build model");
  await eventually(async () => excel.host.book.sheets[2]?.charts.length).toBe(1);
});

test("the pane follows what the user types, and keeps a plan that cannot be written", async ({ page, site }) => {
  const { host, press, sheetNames, valueBeside } = await openInExcel(page, site);
  await page.getByRole("button", { name: "Insert example" }).waitFor();
  await eventually(async () => host.registered).toContain("_RegisterDataChangedEvent");
  const rows = [["Product", "Price", "Valuation"], ["Economy", 74, 35.08], ["Standard", 127, 58.98], [], ["Scale", 20]];
  rows.forEach((cells, row) => cells.forEach((entry, column) => host.book.active.type(row, column, entry)));
  host.book.onEvent("Changed", host.book.active);
  await page.getByText("Economy").first().waitFor();

  host.book.isProtected = true;
  await press("Optimize");
  await page
    .getByText(/could not be written.*Protect Workbook/)
    .first()
    .waitFor();
  expect(await sheetNames()).toEqual(["Sheet1"]);

  host.book.isProtected = false;
  await press("Try again");
  await eventually(() => valueBeside("OPQ results", "Proven best")).toMatch(/^Yes/);
});

test("the page registers every function, and they answer", async ({ page, site }) => {
  await openInExcel(page, site);
  const ids = JSON.parse(readDist("functions.json")).functions.map(({ id }: { id: string }) => id);
  expect(await page.evaluate(() => [...(window as any).associated.keys()])).toEqual(ids);
  const revenue = (price: unknown) =>
    page.evaluate(
      (it) =>
        (window as any).associated
          .get("REVENUE")([[it]], [[3]], null, null, null, [], {})
          .catch(({ code }: any) => code),
      price,
    );
  // One product at its valuation sells to half of the shoppers.
  expect(await revenue(3)).toEqual([[1.5]]);
  expect(await revenue("call us")).toBe("#VALUE!");
});

test("the pane takes Office's theme, and a change of it", async ({ page, site }) => {
  await openInExcel(page, site, { officeTheme: { bodyBackgroundColor: "#262626" } });
  const scheme = () =>
    page.getByRole("region", { name: "OPQ", exact: true }).evaluate((pane) => getComputedStyle(pane).colorScheme);
  expect(await scheme()).toBe("dark");
  await page.evaluate(() => {
    (window as any).Office.context.officeTheme = { bodyBackgroundColor: "#E6E6E6" };
    window.dispatchEvent(new Event("focus"));
  });
  await eventually(scheme).toBe("light");
});

test("outside Excel, the page says what it is and leads to the playground", async ({ page, site }) => {
  await openInExcel(page, site, { host: null });
  await page.getByRole("heading", { name: "OPQ is an add-in for Excel" }).waitFor();
  expect(await page.getByRole("link").getAttribute("href")).toBe("playground/index.html");
});

test("without Microsoft's library, the page says so", async ({ page, site }) => {
  await openInExcel(page, site, null);
  await page.getByRole("heading", { name: "OPQ cannot reach Office" }).waitFor();
  expect(site.problems.splice(0)).toEqual([expect.stringContaining("CustomFunctions is not defined")]);
});
