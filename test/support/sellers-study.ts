import type { Study } from "../../src/engine/advise/reports";
import type { Inputs } from "../../src/pricing/inputs";
import { marketNamed } from "../../src/pricing/market-key";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { studyIn } from "../../src/pricing/run";

/** One market under the defaults of the pane. */
export function sellersStudy({ products, settings }: Inputs): Study {
  const run = resolveRun({ markets: [{ ...marketNamed({}), products, settings: {} }], settings });
  return studyIn(run, { products, settings: run.settings });
}
