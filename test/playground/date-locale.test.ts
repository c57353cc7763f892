import { numfmt } from "@univerjs/core";
import { afterAll, expect, test } from "vitest";
import { followDateLocale } from "../../playground/grid/date-locale";
import { openToyGrid } from "./toy-grid";

const [MARCH_4, APRIL_3] = [45_720, 45_750];
const AS_THE_GRID = { locale: "en" };

// Other test files share this worker's copy of the grid's locales.
const original = numfmt.getLocale("en");
afterAll(() => void numfmt.addLocale({ ...original }, "en"));

test.each([
  ["en-US", MARCH_4, "Tuesday March"],
  ["de-DE", APRIL_3, "Dienstag März"],
  ["en-GB", APRIL_3, "Tuesday March"],
  ["zh-Hans-CN", MARCH_4, "星期二 三月"],
  ["sw-KE", APRIL_3, "Tuesday March"],
])("in %s, 3/4/2025 is day %i, names follow the language, and numbers keep their point", async (locale, day, names) => {
  followDateLocale((await openToyGrid([])).spreadsheet, locale);
  expect(numfmt.parseDate("3/4/2025", AS_THE_GRID)?.v).toBe(day);
  expect(numfmt.format("dddd mmmm", MARCH_4, AS_THE_GRID)).toBe(names);
  expect(numfmt.format("#,##0.00", 1234.5, AS_THE_GRID)).toBe("1,234.50");
});
