// The page that Excel loads. It holds the worksheet functions too, which excel.html has registered by now.
import { createElement } from "react";
import { ofThisBuild } from "../src/jobs/build-id";
import { excelWorkbook } from "../src/workbook/excel/excel-workbook";
import { paneVisibility } from "../src/workbook/excel/visibility";
import { CheckSection } from "./check/check-section";
import { FunctionsNotice } from "./check/functions-notice";
import { watchFunctions } from "./check/unknown-functions";
import { mountPane, type ThemeName } from "./mount";

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Office is usually ready within a second or two, and never if one of the files that it loads is blocked. */
const PATIENCE_MILLISECONDS = 8000;

function showNotice(id: "offline" | "outside" | "stalled"): void {
  for (const notice of ["starting", "offline", "outside", "stalled"]) element(notice).hidden = notice !== id;
}

/** Infers the theme from the background colour, as older hosts lack `isDarkTheme`. Undefined means the system's. */
function officeTheme(): ThemeName | undefined {
  const background = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "");
  if (!background) return undefined;
  const brightness = background.slice(1).reduce((sum, channel) => sum + parseInt(channel, 16), 0) / (3 * 255);
  return brightness < 0.5 ? "dark" : "light";
}

async function start(): Promise<void> {
  if (typeof Office === "undefined") return showNotice("offline");
  // The wait goes on behind the notice, since a slow network may yet deliver.
  const timer = setTimeout(() => showNotice("stalled"), PATIENCE_MILLISECONDS);
  const ready = await Office.onReady();
  clearTimeout(timer);
  if (String(ready.host) !== "Excel") return showNotice("outside");

  const visibility = paneVisibility(ready);
  // A pane that the user is using is visible, whatever Office last reported.
  for (const use of ["pointermove", "keydown"]) window.addEventListener(use, () => visibility.set(true));
  await visibility.untilShown();

  element("notices").remove();
  const workerUrl = ofThisBuild("worker.js");
  const watch = watchFunctions();
  const pane = mountPane(element("pane"), {
    workbook: excelWorkbook(visibility, watch.onCalls),
    workerUrl,
    theme: officeTheme(),
    hostSection: createElement(CheckSection, { workerUrl }),
    hostNotice: createElement(FunctionsNotice, { watch }),
  });
  // Excel has no event for a change of theme, but the user must leave the pane to make one.
  window.addEventListener("focus", () => pane.setTheme(officeTheme()));
}

void start();
