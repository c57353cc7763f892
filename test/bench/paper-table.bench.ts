import { hasAuthorsMarkets, PUBLISHED, tableColumn, tableMarkets } from "../support/paper-table";
import { formatTime, heading } from "./measure";

export async function run(): Promise<void> {
  heading(
    hasAuthorsMarkets
      ? "NRV against the optimum on the authors' 2,000 markets, with their figures in brackets"
      : "NRV against the optimum on 2,000 seeded markets of our own (the authors' file is not at hand)",
  );
  const markets = tableMarkets();
  const table = {};
  for (const [size, published] of PUBLISHED) {
    const start = performance.now();
    const ours = tableColumn(markets, size);
    const shown = (figure, digits) =>
      ours[figure].toFixed(digits) + (hasAuthorsMarkets ? ` (${published[figure]})` : "");
    table[`n = ${size}`] = {
      "Has an opaque product": shown("withOpaque", 0),
      "NRV falls short": shown("shortfalls", 0),
      "Worst gap, %": shown("worstGap", 4),
      "Mean gap, %": shown("meanGap", 4),
      Time: formatTime(performance.now() - start),
    };
  }
  console.table(table);
}
