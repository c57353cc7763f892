import { OPTIONS } from "../options/options";
import { withSetting } from "../options/setting-values";
import type { Settings } from "../settings";
import type { RowReader } from "./row-reader";

/** The settings that a market may give in columns of its own. */
export const OWN_SETTINGS = ["scale", "shoppers", "floor"] as const;
export type OwnSetting = (typeof OWN_SETTINGS)[number];

/** Gathers a market's Scale, Shoppers and Floor, which may stand in any or all of its rows. */
export class OwnSettings {
  settings: Settings = {};
  private readonly firstGiven: Partial<Record<OwnSetting, { row: number; value: number }>> = {};

  constructor(private readonly reader: RowReader) {}

  take(row: number): void {
    for (const role of OWN_SETTINGS) {
      const value = this.reader.optional(row, role);
      const first = this.firstGiven[role];
      if (value === undefined || value === first?.value) continue;
      if (first) throw this.reader.conflict(row, first.row, role);
      this.firstGiven[role] = { row, value };
      this.settings = withSetting(this.settings, OPTIONS[role], value, () => this.reader.place(row, role));
    }
  }
}
