import {
  type BrandVariants,
  type Theme,
  createDarkTheme,
  createHighContrastTheme,
  createLightTheme,
} from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

export type ThemeName = "light" | "dark" | "highContrast";

/** A ramp through Excel's green, which stands at 80. */
const GREEN: BrandVariants = {
  10: "#03160B",
  20: "#052312",
  30: "#07331B",
  40: "#094022",
  50: "#0A4D29",
  60: "#0C5F32",
  70: "#0F703B",
  80: "#107C41",
  90: "#2A9258",
  100: "#55B47E",
  110: "#6FC292",
  120: "#86CDA4",
  130: "#9FD9B7",
  140: "#B8E3CA",
  150: "#D1EDDC",
  160: "#E9F5EE",
};

export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  light: createLightTheme(GREEN),
  dark: createDarkTheme(GREEN),
  highContrast: createHighContrastTheme(),
};

const HIGH_CONTRAST = "(forced-colors: active), (prefers-contrast: more)";
const DARK = "(prefers-color-scheme: dark)";

/** The theme to draw in. The system's wish for high contrast wins over the host's theme. */
export function useThemeName(hostTheme?: ThemeName): ThemeName {
  return useSyncExternalStore(watchSystem, () => {
    if (matchMedia(HIGH_CONTRAST).matches) return "highContrast";
    return hostTheme ?? (matchMedia(DARK).matches ? "dark" : "light");
  });
}

function watchSystem(listener: () => void): () => void {
  const queries = [HIGH_CONTRAST, DARK].map((query) => matchMedia(query));
  queries.forEach((query) => query.addEventListener("change", listener));
  return () => queries.forEach((query) => query.removeEventListener("change", listener));
}
