import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import type { Workbook } from "../src/workbook/workbook";
import { browserWorker } from "../src/jobs/worker-protocol";
import { JobClient } from "../src/jobs/job-client";
import { Pane } from "./frame/pane";
import { ManualFolder } from "./parts/manual-link";
import { resumeWhenRead } from "./state/load-actions";
import { createSession } from "./state/session";
import type { ThemeName } from "./theme";

export type { ThemeName };

export interface PaneOptions {
  readonly workbook: Workbook;
  /** Where the page serves worker.js. Work runs in slices if no worker starts from it. */
  readonly workerUrl: string | URL;
  /** Where the page serves the manual, with its last slash. */
  readonly manualFolder?: string;
  /** The host's theme. The system's is followed where this is absent. */
  readonly theme?: ThemeName;
  /** What only this host offers. It stands at the foot of the first step. */
  readonly hostSection?: ReactNode;
  /** What only this host can warn of. It stands above every step. */
  readonly hostNotice?: ReactNode;
}

export interface MountedPane {
  setTheme(theme: ThemeName | undefined): void;
  unmount(): void;
}

/** Office asks the user whether to stop an add-in that takes most of the computer for long. */
const MOST_WORKERS = 4;
/** The user often changes an answer and plans again, which is quicker on workers that have compiled the engine. */
const WAIT_MILLISECONDS = 5 * 60_000;

/** Draws the pane in a container that has a height of its own. The pane fills it, and scrolls inside it. */
export function mountPane(container: HTMLElement, options: PaneOptions): MountedPane {
  const { workbook, workerUrl, manualFolder = "manual/", theme, hostSection, hostNotice } = options;
  const workers = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 1);
  const jobs = new JobClient({ startWorker: browserWorker(workerUrl), workers, waitMilliseconds: WAIT_MILLISECONDS });
  const session = createSession(workbook, jobs);
  const stopWatching = session.tables.start();
  const stopResuming = resumeWhenRead(session);
  const root = createRoot(container);
  const setTheme = (next: ThemeName | undefined): void =>
    root.render(
      <ManualFolder.Provider value={manualFolder}>
        <Pane session={session} theme={next} hostSection={hostSection} hostNotice={hostNotice} />
      </ManualFolder.Provider>,
    );
  setTheme(theme);
  return {
    setTheme,
    unmount() {
      stopWatching();
      stopResuming();
      session.runner.cancel();
      root.unmount();
    },
  };
}
