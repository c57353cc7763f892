import type { Grid } from "../../src/cells/cell";
import { Random } from "../../src/engine/numerics/random";
import { EXAMPLE_MORNING } from "../../src/sheets/examples/made-up-export";
import { hotelOn, planMorning, rowsChanged, withForecasts } from "../support/mornings";
import { heading, report } from "./measure";

const [MORNINGS, NIGHTS] = [30, 21];

export async function run(): Promise<void> {
  heading(`${MORNINGS} mornings of the made-up hotel, ${NIGHTS} nights ahead: from the last load sheet, and afresh`);
  const start = () => ({ gain: 0, changes: 0, sheet: undefined as Grid | undefined });
  const [steady, afresh] = [start(), start()];
  const moved = { rows: 0, changes: 0, most: 0 };
  const random = new Random(1);
  for (let morning = 0; morning <= MORNINGS; morning++) {
    const data = hotelOn(EXAMPLE_MORNING + morning, NIGHTS);
    for (const way of [steady, afresh]) {
      const { sheet, gain } = await planMorning(data, {}, way === steady ? way.sheet : undefined);
      if (way.sheet) [way.gain, way.changes] = [way.gain + gain, way.changes + rowsChanged(way.sheet, sheet)];
      way.sheet = sheet;
    }
    if (morning % 5 > 0) continue;
    const markets = withForecasts(data.markets, () => 0.97 + 0.06 * random.uniform());
    const changes = rowsChanged(steady.sheet, (await planMorning({ ...data, markets }, {}, steady.sheet)).sheet);
    Object.assign(moved, {
      rows: moved.rows + NIGHTS,
      changes: moved.changes + changes,
      most: Math.max(moved.most, changes),
    });
  }
  const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}%`;
  const gains = [steady, afresh].map(({ gain }) => Math.round(gain / MORNINGS));
  report("Gain kept", `${percent(steady.gain, afresh.gain)}: ${gains.join(" of ")} a morning`, "at least 95%");
  report(
    "Rows changed",
    `${percent(steady.changes, afresh.changes)}: ${steady.changes} of ${afresh.changes}`,
    "at most 20%",
  );
  report(
    "Forecasts moved by up to 3%",
    `${moved.changes} of ${moved.rows} rows, at most ${moved.most} at once`,
    "at most 1 in 20",
  );
}
