import { createRoot } from "react-dom/client";
import type { DrawnGrid } from "./page/draw-grid";
import { Header } from "./page/header";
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

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

async function start(): Promise<void> {
  const stage = new Stage({ grid: element("grid"), pane: element("pane") }, await loadSiteFunctions());
  const session = new Session(stage);
  createRoot(element("header")).render(<Header session={session} />);
  await session.start();
  addEventListener("beforeunload", (event) => session.isAtRisk && event.preventDefault());
  window.playground = stage;
}

start().catch((error: unknown) => {
  console.error(error);
  const textContent = `The playground could not start (${String(error)}). Reload the page to try again.`;
  const message = Object.assign(document.createElement("p"), { className: "placeholder", role: "alert", textContent });
  element("grid").replaceChildren(message);
});
