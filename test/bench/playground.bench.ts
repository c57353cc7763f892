// The production build in Chromium: how long the page cannot respond, and how the grid copes with size.
import { type SheetLayout, styled } from "../../src/cells/layout";
import { Pane } from "../browser/support/pane";
import { openPlayground, type Playground } from "../browser/support/playground";
import { startSite } from "../browser/support/site";
import { hardMarket, hotelLikeMarket, listOf, seeded } from "../support/markets";
import { endlessSheet } from "../support/pane-tables";
import { formatRatio, formatTime, heading, median, report, timeOnce } from "./measure";

const WATCHED_MILLISECONDS = 2000;
const ROUNDS = 5;
const TARGET = "under 50 ms";
const FORMULAS = 1000;

const tableOf = ({ prices, valuations }: { prices: ArrayLike<number>; valuations: ArrayLike<number> }) =>
  listOf(prices.length, (row) => [prices[row], valuations[row]]);

/** The longest gap between the ticks of a fast timer while `during` runs: a click would have waited that long. */
async function longestStall({ page }: Playground, during: () => Promise<unknown>): Promise<number> {
  await page.evaluate(`{
    let last = performance.now();
    window.stall = 0;
    window.ticker = setInterval(() => { stall = Math.max(stall, -last + (last = performance.now())); }, 1);
  }`);
  await during();
  return page.evaluate("new Promise((resolve) => setTimeout(() => resolve((clearInterval(ticker), stall)), 5))");
}

/** One stall may be a collection or the computer's own, so the median round is given beside the worst. */
async function stallsOver(playground: Playground, round: (index: number) => Promise<unknown>): Promise<string> {
  const stalls: number[] = [];
  for (let index = 0; index < ROUNDS; index++) stalls.push(await longestStall(playground, () => round(index)));
  return `median ${formatTime(median(stalls))}, worst ${formatTime(Math.max(...stalls))}`;
}

async function reportStall(label: string, playground: Playground, target?: string) {
  // Drawing the sheet that starts the work is no part of the work.
  await playground.page.waitForTimeout(1000);
  report(label, await stallsOver(playground, () => playground.page.waitForTimeout(WATCHED_MILLISECONDS)), target);
}

async function longFormula(playground: Playground, label: string, formula: string) {
  const rows = [[null, null, styled(null, { formula })], ...tableOf(hardMarket(seeded(1), 300))];
  await playground.addSheet({ name: "Long", rows });
  await reportStall(label, playground, TARGET);
  if (!(await playground.page.evaluate("playground.grid.spreadsheet.calculation.isBusy"))) {
    throw new Error(`${formula} ended before it was measured.`);
  }
  await playground.deleteSheet("Long");
}

async function stalls(playground: Playground) {
  heading("Playground: the longest stretch in which the page cannot respond");
  await reportStall("Nothing running", playground);
  await longFormula(playground, "A long search in a formula", '=OPQ.PLAN(A2:A25,B2:B25,,1,"search","exhaustive")');
  const simulation = '=OPQ.REVENUE(A2:A301,B2:B301,,4,1,"method","montecarlo","samples",100000000,"k",50)';
  await longFormula(playground, "A long simulation in a formula", simulation);
  const pane = new Pane(playground);
  await pane.open(endlessSheet());
  await pane.button("Optimize").click();
  await reportStall("A long Optimize", playground, TARGET);
  await pane.button("Cancel").click();
  await pane.root.getByRole("progressbar").waitFor({ state: "detached" });
}

/** One table, and a formula for each of a thousand scales, all of which follow A1. */
function manyFormulas(): SheetLayout {
  const table = tableOf(hotelLikeMarket(seeded(2), 10));
  const formula = (row: number) => styled(null, { formula: `=OPQ.OPTRHO($A$2:$A$11,$B$2:$B$11,,$A$1+${row / 100})` });
  return { name: "Many", rows: [[60], ...listOf(FORMULAS, (row) => [...(table[row] ?? [null, null]), formula(row)])] };
}

async function recalculation(playground: Playground) {
  heading(`Playground: a sheet of ${formatRatio(FORMULAS)} OPTRHO formulas on 10 products`);
  await playground.addSheet(manyFormulas());
  const edit = (scale: number) => playground.write("A1", [[scale]]).then(() => playground.calculated());
  await edit(61);
  const times: number[] = [];
  const stalls = await stallsOver(playground, async (round) => times.push(await timeOnce(() => edit(62 + round))));
  const answered = (await playground.cells()).filter((row) => typeof row[2] === "number").length;
  if (answered !== FORMULAS) throw new Error(`Only ${answered} formulas gave a price.`);
  report("From an edit to every result", formatTime(median(times)));
  report("Longest stretch without a response", stalls, TARGET);
}

async function longSheets({ page }: Playground) {
  heading("Playground: a long sheet of 4 columns, through the Workbook port");
  for (const rows of [36_500, 365_000]) {
    const [write, read] = await page.evaluate<number[]>(`(async () => {
      const { workbook, spreadsheet } = playground.grid;
      const rows = Array.from({ length: ${rows} }, (_, row) => ["Day " + Math.floor(row / 10), "Room " + (row % 10), row, row / 7]);
      const start = performance.now();
      const { id, used } = await workbook.addSheet({ name: "Year", rows }, { show: false });
      await spreadsheet.calculation.finished();
      const written = performance.now();
      await workbook.read(used);
      const times = [written - start, performance.now() - written];
      await workbook.deleteSheet(id);
      return times;
    })()`);
    report(`${formatRatio(rows)} rows`, `written in ${formatTime(write)}, read in ${formatTime(read)}`);
  }
}

export async function run(): Promise<void> {
  const site = await startSite();
  try {
    const playground = await openPlayground(site);
    for (const measure of [stalls, recalculation, longSheets]) await measure(playground);
  } finally {
    await site.close();
  }
}
