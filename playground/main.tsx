import { createRoot } from "react-dom/client";
import { ofThisBuild } from "../src/jobs/build-id";
import { type CustomFunction, loadCustomFunctions } from "./formulas/custom-functions";
import { drawPlainNumbers } from "./page/grid-appearance";
import { PageHeader } from "./page/page-header";
import { WorkbookSession } from "./page/workbook-session";
import { type DrawnGrid, WorkbookView } from "./page/workbook-view";
import "./page/page.css";

declare global {
  interface Window {
    /** For the console and for tests, since the cells are drawn on a canvas. It is set once the page is ready. */
    playground?: { readonly grid: DrawnGrid };
  }
}

const [header, grid, pane] = ["header", "grid", "pane"].map((id) => document.getElementById(id) as HTMLElement);

async function start(): Promise<void> {
  drawPlainNumbers();
  const view = new WorkbookView({ header, grid, pane }, await loadSiteFunctions());
  const session = new WorkbookSession(view);
  createRoot(header).render(<PageHeader session={session} />);
  await session.start();
  addEventListener("beforeunload", (event) => session.isAtRisk && event.preventDefault());
  cycleWithF6([{ element: header }, { element: grid, focus: () => view.grid.focus() }, { element: pane }]);
  window.playground = view;
}

function runScript(src: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const onerror = (): void => reject(new Error(`${src} could not be loaded.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload: () => resolve(), onerror }));
  });
}

/** The worksheet functions, from the same two files of the site that Excel loads. */
async function loadSiteFunctions(): Promise<CustomFunction[]> {
  const response = await fetch(ofThisBuild("../functions.json"));
  if (!response.ok) throw new Error(`${response.url} could not be loaded.`);
  return loadCustomFunctions(await response.json(), () => runScript(ofThisBuild("../functions.js").href));
}

interface Region {
  readonly element: HTMLElement;
  /** For a region whose first button is not where its work is done. */
  readonly focus?: () => void;
}

/** F6 moves the focus to the next region and Shift+F6 to the one before, as in Excel. In the grid, Tab changes cell. */
function cycleWithF6(regions: readonly Region[]): void {
  function move(event: KeyboardEvent): void {
    if (event.key !== "F6") return;
    event.preventDefault();
    const current = regions.findIndex(({ element }) => element.contains(document.activeElement));
    const { element, focus } =
      regions[(Math.max(current, 0) + (event.shiftKey ? regions.length - 1 : 1)) % regions.length];
    if (focus) focus();
    else element.querySelector("button")?.focus();
  }
  addEventListener("keydown", move, true);
}

start().catch((error: unknown) => {
  console.error(error);
  const textContent = `The playground could not start (${String(error)}). Reload the page to try again.`;
  const message = Object.assign(document.createElement("p"), { className: "placeholder", role: "alert", textContent });
  grid.replaceChildren(message);
});
