import type { ThemeService } from "@univerjs/core";

/** The grid's accent, in the pane's green. It draws with 600. */
const GREEN = {
  50: "#E9F5EE",
  100: "#D1EDDC",
  200: "#B8E3CA",
  300: "#86CDA4",
  400: "#55B47E",
  500: "#2A9258",
  600: "#107C41",
  700: "#0C5F32",
  800: "#094022",
  900: "#052312",
};

/** Colours the grid like the pane, light or dark as the system is. Returns the way to stop. */
export function followTheme(themes: ThemeService): () => void {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = (): void => themes.setDarkMode(dark.matches);
  themes.setTheme({ ...themes.getCurrentTheme(), primary: GREEN });
  follow();
  dark.addEventListener("change", follow);
  return () => dark.removeEventListener("change", follow);
}
