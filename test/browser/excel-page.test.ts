// The page that Excel loads, from the production build, on the real Office.js with the fake host behind it.
import { withHelpAt } from "../../src/cli/site-address";
import { HOTEL } from "../../src/sheets/examples/example-inputs";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { distPath, readDist } from "../support/dist";
import { type Block, positionsIn } from "../support/fake-excel/book";
import { FakeHost } from "../support/fake-excel/host";
import { type OfficeOptions, officeScript } from "../support/fake-excel/office";
import { CARS, HEADER, WEEK } from "../support/pane-tables";
import type { Site } from "./support/site";
import { eventually, test } from "./support/test";

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";
/** Longer than the pane waits for events to settle. */
const QUIET_MILLISECONDS = 500;

/** Serves the build under a path of its own, as a team's web host would. Without `office`, its library fails to load. */
async function openInExcel(page: Page, site: Site, office: OfficeOptions | null = {}) {
  const host = new FakeHost();
  const { functions } = JSON.parse(readDist("functions.json"));
  const connectFunctions = () =>
    host.calculator.connect(functions, (call) => page.evaluate((it) => (window as any).callFunction(it), call));
  const folder = `${site.url}tools/opq/`;
  await page.route(`${site.url}**`, (route) => {
    const { href } = new URL(route.request().url());
    if (href === `${folder}functions.json`)
      return route.fulfill({ body: withHelpAt(readDist("functions.json"), folder) });
    if (href.startsWith(folder)) return route.fulfill({ path: distPath(href.slice(folder.length).split("?")[0]) });
    site.problems.push(`A request outside the add-in's folder: ${href}`);
    return route.abort();
  });
  await page.route(OFFICE_JS, (route) =>
    office
      ? route.fulfill({ contentType: "text/javascript", body: officeScript({ excelApi: 17, ...office }) })
      : route.abort(),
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
  const idle = () => page.getByRole("progressbar").waitFor({ state: "detached" });
  /** Types rows into the first sheet from A1, once the pane is listening. */
  const enter = async (rows: (string | number)[][]) => {
    await eventually(async () => host.registered).toContain("_RegisterDataChangedEvent");
    host.book.enter(host.book.sheets[0], 0, 0, rows);
  };
  return { host, press, sheetNames, valueBeside, idle, enter, connectFunctions };
}

test("an empty workbook gets a hotel's reservations, whose load sheet comes from workers and is then updated in place", async ({
  page,
  site,
}) => {
  const { host, press, sheetNames } = await openInExcel(page, site);
  const worker = page.waitForEvent("worker");
  await press("Insert example");
  await page.getByText("90 dates").first().waitFor();
  // A week will do: a test of the pane plans them all.
  await page.getByLabel("Last date to plan").fill("2027-01-10");
  await page
    .getByText(/\b7 dates/)
    .first()
    .waitFor();
  await press("Optimize");
  await page.getByText("Written to").waitFor();
  expect((await worker).url().split("?build=")).toEqual([`${site.url}tools/opq/worker.js`, expect.any(String)]);
  const sheets = [
    "Sheet1",
    "Example rooms",
    "Example rates",
    "Reservations",
    "OPQ inputs",
    "Reservations load",
    "Reservations details",
    "Reservations record",
  ];
  expect(await sheetNames()).toEqual(sheets);
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  await press("Optimize");
  await page.getByText("Nothing has changed since the last load sheet").waitFor();
  expect(host.book.sheets.map(({ name }) => name)).toEqual(sheets);
});

test("a forecast is planned, and a changed date is replanned into its rows of a filtered load sheet", async ({
  page,
  site,
}) => {
  const { host, press, idle, enter } = await openInExcel(page, site);
  const { book } = host;
  const weeks = ["Week 1", "Week 2", "Week 3"];
  const table = weeks.flatMap((week) => WEEK.slice(1).map((car) => [week, ...car]));
  await enter([["Sales lost", 0.2], ["Recapture", 0.7], [], ["Market", ...WEEK[0]], ...table]);
  await page.getByText("3 markets").first().waitFor();
  await press("Optimize");
  await page.getByText("Written to").waitFor();
  await idle();
  const load = book.sheet("Sheet1 load");
  const used = load.usedBlock(true) as Block;
  const rowsOf = (week: string) =>
    positionsIn(used)
      .map((line) => line.map((at) => load.at(...at).value))
      .filter(([market]) => market === week);
  const plansOf = (week: string) => rowsOf(week).map((row) => row.slice(1, 5));
  const before = weeks.map(plansOf);

  load.filter(used, 0, ["Week 1", "Week 3"]);
  // Nothing is short in the second week any more, and the first and third are as they were.
  book.enter(book.sheets[0], 8, 3, [[5], [5], [60], [50]]);
  await press("Optimize");
  await eventually(async () => plansOf("Week 2")).not.toEqual(before[1]);
  await idle();
  expect([plansOf("Week 1"), plansOf("Week 3")]).toEqual([before[0], before[2]]);
  expect(rowsOf("Week 2")).toHaveLength(before[1].length);
  expect(book.sheets.map(({ name }) => name)).toEqual(["Sheet1", "Sheet1 load", "Sheet1 details"]);
});

test("one market's plan is written, filled into a filtered Excel table, saved and built into a model", async ({
  page,
  site,
}) => {
  const excel = await openInExcel(page, site);
  const rooms = HOTEL.products.map(({ name, price, valuation }) => [name, price, valuation]);
  await excel.enter([["Scale", 67.33], ["Opaque price", 280], [], ["Product", "Price", "Valuation"], ...rooms]);
  const [sheet] = excel.host.book.sheets;
  const table = { row: 3, column: 0, rows: 11, columns: 3 };
  sheet.tables.push(table);
  sheet.filter(table, 0, ["King Room 1", "King Room 2", "King Room 4", "Suite 1", "Suite 2"]);
  await page.getByText("King Room 3").first().waitFor();
  await excel.press("Optimize");
  await page.getByText("Written to").waitFor();
  expect(await excel.sheetNames()).toEqual(["Sheet1", "OPQ results"]);
  // The best pool and its price, as found by trying every pool.
  expect(await excel.valueBeside("OPQ results", "Opaque price")).toBe(300);
  expect(await excel.valueBeside("OPQ results", "In the pool")).toBe("King Room 3, Suite 2");

  await excel.press("Fill in my table");
  await excel.press("Replace");
  await page.getByText("The plan is filled in").waitFor();
  expect(await excel.valueBeside("Sheet1", "Opaque price")).toBe(300);
  expect(rooms.map((_, at) => sheet.at(4 + at, 4).value)).toEqual([0, 0, 0, 1, 0, 0, 0, 0, 0, 1]);

  await page.getByRole("tab", { name: "Share" }).click();
  await page.getByRole("textbox", { name: "Scenario name" }).fill("Median rates");
  await excel.press("Save scenario");
  await page.getByRole("listitem").filter({ hasText: "Median rates" }).getByText("300.00").waitFor();
  await excel.idle();
  await excel.press("Build model");
  await eventually(async () => excel.host.book.sheets[3]?.charts.length).toBe(1);
  expect(await excel.sheetNames()).toEqual(["Sheet1", "OPQ results", "OPQ scenario", "OPQ model"]);
});

test("the list of scenarios follows an edit of one, and asks nothing after an edit elsewhere", async ({
  page,
  site,
}) => {
  const { host, press, enter, idle } = await openInExcel(page, site);
  const { book } = host;
  await enter([["Scale", 20], [], [...HEADER], ...CARS.map((car) => [...car])]);
  book.enter(book.add("Log"), 0, 0, [[1], [2]]);
  await page.getByRole("tab", { name: "Share" }).click();
  await page.getByRole("textbox", { name: "Scenario name" }).fill("Spring");
  await press("Save scenario");
  await page.getByRole("checkbox", { name: "Spring" }).waitFor();
  await idle();
  const requestsAfter = async (act?: () => void) => {
    const { requests } = host;
    act?.();
    await page.waitForTimeout(QUIET_MILLISECONDS);
    return host.requests - requests;
  };
  await eventually(requestsAfter).toBe(0);
  expect(await requestsAfter(() => book.enter(book.sheet("Log"), 1, 0, [[3]]))).toBe(0);

  const saved = book.sheet("OPQ scenario");
  const cells = positionsIn(saved.usedBlock(true) as Block).flat();
  const [row, column] = cells.find((at) => saved.at(...at).value === "Spring") ?? [];
  book.enter(saved, Number(row), Number(column), [["Summer"]]);
  await page.getByRole("checkbox", { name: "Summer" }).waitFor();
});

test("a page that a formula starts asks Excel nothing until its pane is shown, nor once that is closed", async ({
  page,
  site,
}) => {
  const { host, enter } = await openInExcel(page, site, { startsHidden: true });
  await page.waitForTimeout(QUIET_MILLISECONDS);
  expect(host.requests).toBe(0);
  host.setPaneShown(true);
  await enter([[...HEADER], ...CARS.map((car) => [...car])]);
  await page.getByText("5 products").first().waitFor();
  expect(host.writes).toBe(0);

  await page.waitForTimeout(QUIET_MILLISECONDS);
  host.setPaneShown(false);
  const { requests } = host;
  host.book.enter(host.book.active, 6, 0, [["Van", 150, 70]]);
  await page.waitForTimeout(QUIET_MILLISECONDS);
  expect(host.requests).toBe(requests);
  // Her use of the pane counts for more than Office's word.
  await page.keyboard.press("Tab");
  await page.getByText("6 products").first().waitFor();
});

test("Check this Excel passes, leaves no sheet, and gives a report to copy", async ({ page, site }) => {
  const { press, sheetNames, connectFunctions } = await openInExcel(page, site);
  connectFunctions();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await press("Check this Excel");
  await press("Run the check");
  await press("Copy the report");
  await page.getByText("Copied.").waitFor();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toMatch(/^OPQ [\d.]+: All \d+ checks passed\.\nExcel 16\.0\.0\.0 on PC, ExcelApi 1\.17\n/);
  for (const line of ["OK: OPQ.SCALE", "OK: A chart", "OK: The worker"]) expect(report).toContain(line);
  expect(await sheetNames()).toEqual(["Sheet1"]);
});

test("an Office that does not answer is told of, and the pane still opens if it does", async ({ page, site }) => {
  await page.addInitScript(() => {
    const { setTimeout } = window;
    // Long waits pass in a hundredth of the time.
    Object.assign(window, {
      setTimeout: (run: () => void, time = 0) => setTimeout(run, time > 5000 ? time / 100 : time),
    });
  });
  await openInExcel(page, site, { stalls: true });
  await page.getByRole("heading", { name: "Office has not answered" }).waitFor();
  expect(await page.getByText("Starting OPQ").isVisible()).toBe(false);
  await page.evaluate(() => (window as any).letOfficeStart());
  await page.getByRole("button", { name: "Insert example" }).waitFor();
  expect(await page.getByText("Office has not answered").count()).toBe(0);
});

test("the pane follows what the user types, and keeps a plan that cannot be written", async ({ page, site }) => {
  const { host, press, sheetNames, valueBeside, enter } = await openInExcel(page, site);
  await enter([["Product", "Price", "Valuation"], ["Economy", 74, 35.08], ["Standard", 127, 58.98], [], ["Scale", 20]]);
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

test("the pane links to the guide, and tells of functions that Excel has lost", async ({ page, site }) => {
  const { host, enter, press } = await openInExcel(page, site);
  const addressOf = (name: string) => page.getByRole("link", { name }).evaluate((link: HTMLAnchorElement) => link.href);
  expect(await addressOf("Read the guide")).toBe(`${site.url}tools/opq/manual/guide.html`);
  host.calculator.connect([], async () => ({}));
  await enter([["=OPQ.REVENUE(3, 3)"]]);
  const notice = page.getByText("Excel has not registered OPQ's functions");
  await notice.waitFor();
  const [file, anchor] = (await addressOf("How to clear it")).slice(`${site.url}tools/opq/`.length).split("#");
  expect(readDist(file)).toContain(`id="${anchor}"`);
  await press("Dismiss");
  await notice.waitFor({ state: "detached" });
});
