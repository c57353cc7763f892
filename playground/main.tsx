import { createRoot } from "react-dom/client";
import type { DrawnGrid } from "./page/draw-grid";
import { Header } from "./page/header";
import { drawPlainNumbers } from "./page/plain-numbers";
import { cycleWithF6 } from "./page/regions";
import { Session } from "./page/session";
import { loadSiteFunctions } from "./page/site-functions";
import { Stage } from "./page/stage";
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
  const stage = new Stage({ header, grid, pane }, await loadSiteFunctions());
  const session = new Session(stage);
  createRoot(header).render(<Header session={session} />);
  await session.start();
  addEventListener("beforeunload", (event) => session.isAtRisk && event.preventDefault());
  cycleWithF6([{ element: header }, { element: grid, focus: () => stage.grid.focus() }, { element: pane }]);
  window.playground = stage;
}

start().catch((error: unknown) => {
  console.error(error);
  const textContent = `The playground could not start (${String(error)}). Reload the page to try again.`;
  const message = Object.assign(document.createElement("p"), { className: "placeholder", role: "alert", textContent });
  grid.replaceChildren(message);
});
