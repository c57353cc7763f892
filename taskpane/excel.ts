// The page that Excel loads. It holds the worksheet functions too, which excel.html has registered by now.
import { excelWorkbook } from "../src/workbook/excel/excel-workbook";
import { mountPane, type ThemeName } from "./mount";

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function showNotice(id: "offline" | "outside"): void {
  element("starting").hidden = true;
  element(id).hidden = false;
}

/** By the background, as `isDarkTheme` is a late addition. Some hosts tell nothing, and then the system's theme serves. */
function officeTheme(): ThemeName | undefined {
  const background = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "");
  if (!background) return undefined;
  const brightness = background.slice(1).reduce((sum, channel) => sum + parseInt(channel, 16), 0) / (3 * 255);
  return brightness < 0.5 ? "dark" : "light";
}

async function start(): Promise<void> {
  if (typeof Office === "undefined") return showNotice("offline");
  const { host } = await Office.onReady();
  if (String(host) !== "Excel") return showNotice("outside");

  element("notices").remove();
  const workerUrl = new URL("worker.js", document.baseURI);
  const pane = mountPane(element("pane"), { workbook: excelWorkbook(), workerUrl, theme: officeTheme() });
  // Excel has no event for a change of theme, but the user must leave the pane to make one.
  window.addEventListener("focus", () => pane.setTheme(officeTheme()));
}

void start();
