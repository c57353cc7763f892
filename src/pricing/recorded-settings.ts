// What a scenario or a live model means by a setting that it does not record (docs/formats.md). Stored work depends on
// these values, so they never change, whatever becomes of the defaults.
import type { Settings } from "./options";

const UNRECORDED: Settings = {
  stock: "check",
  upgrades: false,
  minDiscount: "none",
  maxDiscount: "none",
  undercut: true,
  minGain: 0,
  honestPool: false,
  priceStep: "none",
  minChance: 0,
  step: "none",
};
const UNRECORDED_FOR_MANY: Settings = { samePool: false, dateDraws: false, forecastRange: 1.2, averageStay: 1 };

/** Fills in the settings that stored work for one market left out, so that a new default cannot change its meaning. */
export function withReleasedDefaults(settings: Settings): Settings {
  return { ...UNRECORDED, ...settings };
}

/** The same for many markets. */
export function withReleasedRunDefaults(settings: Settings): Settings {
  return { ...UNRECORDED_FOR_MANY, ...withReleasedDefaults(settings) };
}
