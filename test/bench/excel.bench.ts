// What the pane asks of Excel, counted between the real Office.js and the fake host. No figure here is a time.
import { JobClient } from "../../src/jobs/job-client";
import { quarterSheet } from "../../src/sheets/examples/made-up";
import { excelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { paneVisibility } from "../../src/workbook/excel/visibility";
import { optimize } from "../../taskpane/state/commands";
import { createSession } from "../../taskpane/state/session";
import { FakeHost } from "../support/fake-excel/host";
import { OFFICE_GLOBALS, startOffice } from "../support/fake-excel/office";
import { heading, report } from "./measure";

/** Longer than the pane waits for events to settle. */
const QUIET_MILLISECONDS = 500;
const [LOG_ROWS, LOG_COLUMNS] = [20_000, 20];

const formatBytes = (bytes: number): string =>
  bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

export async function run(): Promise<void> {
  const host = new FakeHost();
  const window = startOffice(host, { excelApi: 17 });
  for (const name of OFFICE_GLOBALS) Object.assign(globalThis, { [name]: window[name] });
  const { book } = host;
  const log = book.add("Log");
  const numbers = (row: number) => Array.from({ length: LOG_COLUMNS }, (_, column) => row + column);
  book.enter(
    log,
    0,
    0,
    Array.from({ length: LOG_ROWS }, (_, row) => numbers(row)),
  );
  const example = quarterSheet();
  const quarter = book.sheet((await excelWorkbook().addSheet(example)).id);
  const lastRow = example.rows.length - 1;
  const forecast = [lastRow, example.rows[lastRow].length - 1] as const;

  const session = createSession(excelWorkbook(paneVisibility(await Office.onReady())), new JobClient());
  async function measure(label: string, act: () => unknown, target?: string): Promise<void> {
    const { requests, bytes, writes } = host;
    await act();
    for (let seen = -1; seen !== host.requests || session.store.getState().isReading;) {
      seen = host.requests;
      await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS));
    }
    const figure = `${host.requests - requests} requests, ${formatBytes(host.bytes - bytes)}`;
    report(label, `${figure}, ${host.writes - writes} flagged as writes`, target);
  }
  const edit = (value: number) => () => book.enter(log, 9000, 3, [[value]]);

  heading("Requests to Excel: a hotel's quarter, beside a sheet of 20,000 × 20 numbers");
  await measure("Start-up", () => session.tables.start(), "no write");
  await measure("An edit of a forecast", () => book.enter(quarter, ...forecast, [[12]]));
  await measure("A plan, with its two sheets", () => optimize(session));
  await measure("Back to the table, and an edit", () => {
    book.activate(quarter);
    book.enter(quarter, ...forecast, [[60]]);
  });
  await measure("The plan again", () => optimize(session));
  await measure("An edit of the large sheet, not on show", edit(1), "none");
  host.setPaneShown(false);
  await measure("Opening and editing it, the pane hidden", () => (book.activate(log), edit(2)()), "none");
  await measure("Showing the pane on it, for the first time", () => host.setPaneShown(true));
  await measure("An edit of it, the pane shown", edit(3));
}
