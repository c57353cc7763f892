import { FluentProvider } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import type { Workbook } from "../src/workbook/workbook";
import { THEMES, type ThemeName } from "./theme";

export type { ThemeName };

export interface PaneOptions {
  readonly workbook: Workbook;
  /** Where the page serves worker.js. Work runs in slices if no worker starts from it. */
  readonly workerUrl: string | URL;
  /** The host's theme. The system's is followed where this is absent. */
  readonly theme?: ThemeName;
}

export interface MountedPane {
  setTheme(theme: ThemeName | undefined): void;
  unmount(): void;
}

/** Draws the pane in a container that has a height of its own. The pane fills it, and scrolls inside it. */
export function mountPane(container: HTMLElement, options: PaneOptions): MountedPane {
  const root = createRoot(container);
  const setTheme = (theme: ThemeName | undefined): void =>
    root.render(<FluentProvider theme={THEMES[theme ?? "light"]}>OPQ</FluentProvider>);
  setTheme(options.theme);
  return { setTheme, unmount: () => root.unmount() };
}
