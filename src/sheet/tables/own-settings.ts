import { OPTIONS } from "../options/options";
import { withSetting } from "../options/setting-values";
import type { Settings } from "../settings";
import type { RowReader } from "./row-reader";

const ROLES = ["scale", "shoppers", "floor"] as const;

/** Gathers a market's Scale, Shoppers and Floor, which may stand in any or all of its rows. */
export class OwnSettings {
  settings: Settings = {};
  private readonly firstGiven: Partial<Record<(typeof ROLES)[number], { row: number; value: number }>> = {};

  constructor(private readonly reader: RowReader) {}

  take(row: number): void {
    for (const role of ROLES) {
      const value = this.reader.optional(row, role);
      const first = this.firstGiven[role];
      if (value === undefined || value === first?.value) continue;
      if (first) throw this.reader.conflict(row, first.row, role);
      this.firstGiven[role] = { row, value };
      this.settings = withSetting(this.settings, OPTIONS[role], value, () => this.reader.place(row, role));
    }
  }
}
