// A table's own settings can affect how it is read, but are known only after a first reading.
import type { Extent, Grid, Position } from "../cells/cell";
import { InputError } from "../cells/input-error";
import type { Work } from "../engine/numerics/work";
import { READING_OPTIONS, type ReadingChoices } from "../pricing/choices";
import type { Settings } from "../pricing/options";
import { isSettingsSheet } from "./find-table";
import { namesOpaque } from "./lists/opaque-names";
import { readSettingsBlock } from "./read-settings";
import type { Reading } from "./reading";
import { Listing } from "./reshape/listing";
import { Remarks } from "./table";

/** Reads the sheets, and reads them again if their settings bear on that or mend a fault that came up. */
export function* readWithOwnSettings(
  grids: readonly Grid[],
  choices: ReadingChoices,
  read: (choices: ReadingChoices) => Work<Reading>,
): Work<Reading> {
  const addsNothing = (own: Settings): boolean =>
    READING_OPTIONS.every((key) => own[key] === undefined || key in choices.settings);
  let own: Settings;
  try {
    const reading = yield* read(choices);
    own = reading.settings;
    // A second reading is slow, and the name matters only to books in which OPQ would not know it.
    const isNameNews = (reading.totals ?? reading.outlook) && !namesOpaque(own.opaqueName ?? "");
    if (addsNothing(isNameNews ? own : { ...own, opaqueName: undefined })) return reading;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    own = Object.assign({}, ...grids.toReversed().map(settingsOn));
    if (addsNothing(own)) throw error;
  }
  return yield* read({ ...choices, settings: { ...own, ...choices.settings } });
}

export function settingsOn(grid: Grid): Settings {
  const aboveAll = { row: grid.origin.row - 1, column: grid.origin.column, rows: 1, columns: 1 };
  const listing = isSettingsSheet(grid) ? undefined : Listing.in(grid);
  const area = listing ? blockOf(listing) : aboveAll;
  return readSettingsBlock({ grid, area, notation: () => "unknown", remarks: new Remarks(grid) }).values;
}

/** Up to the first empty column and row, past which the settings may stand. */
function blockOf(listing: Listing): Position & Extent {
  const { area, columns } = listing;
  const own = columns.filter(({ column }, at) => column === area.column + at);
  let rows = 1;
  while (own.some((at) => listing.cell(area.row + rows, at) !== null)) rows++;
  return { ...area, rows, columns: own.length };
}
