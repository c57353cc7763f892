import { quoted } from "../cells/cell";
import { WORTHWHILE } from "../engine/advise/earnings";
import type { Study } from "../engine/advise/reports";
import { ModelError } from "../engine/model/model-error";
import { isForecast } from "./forecast";
import { includedProducts, type Inputs, type MarketReading, type TableMarket } from "./inputs";
import { OPTIONS, optionsWith, PLANNING_DEFAULTS, type Settings } from "./options";
import { studyOf } from "./study";

/** The markets that are planned together, and the settings for all. One market is a run of one. */
export interface Run {
  readonly settings: Settings;
  readonly markets: readonly MarketReading[];
  readonly defaults: Defaults;
  /**
   * The pool that is on sale, as product names by place ("" for none). It is kept unless there is a reason to change.
   */
  readonly previousPools?: ReadonlyMap<string, readonly string[]>;
}

/** What holds where the user has not said otherwise. */
export interface Defaults {
  readonly settings: Settings;
  /** Whether the defaults that depend on the table hold too: whole prices, and those for dates. */
  readonly followsTable: boolean;
  /** The search that answers the question "assortment". */
  readonly assortment: "assortment" | "either";
  /** The options of a sheet that are passed over when only the pool is chosen. */
  readonly assortmentOnly: readonly string[];
  /** The least gain, however low `min_gain` is set. */
  readonly minGain?: number;
  /** Whether a missing scale is refused. Otherwise it is 1, with a warning. */
  readonly needsScale: boolean;
}

/** For formulas and `opq optimize`, which solve the paper's problem. */
export const FOR_FORMULAS: Defaults = {
  settings: {},
  followsTable: false,
  assortment: "assortment",
  assortmentOnly: [],
  needsScale: false,
};

/** For the pane and `opq plan`. */
export const FOR_SELLERS: Defaults = {
  settings: PLANNING_DEFAULTS,
  followsTable: true,
  // A seller who may close products would never settle for less than the best pool.
  assortment: "either",
  assortmentOnly: optionsWith("pane").filter((key) => "forAssortment" in OPTIONS[key].pane),
  // A plan that the verdict calls not worth it must not be left open.
  minGain: WORTHWHILE,
  needsScale: true,
};

/** One market's products, with its own settings over the run's. */
export function inputsOf(
  run: Pick<Run, "settings">,
  market: Pick<TableMarket, "key" | "products" | "settings" | "sharedPool" | "runChance">,
): Inputs {
  const { key, products, settings, sharedPool, runChance } = market;
  const shared = sharedPool && { date: key.date, honestyScope: sharedPool, runChance };
  return {
    products,
    settings: { ...run.settings, ...settings },
    ...(shared && { shared }),
  };
}

/** The market of a run of one, if it could be read. */
export function singleMarket({ markets }: Pick<Run, "markets">): TableMarket | undefined {
  return markets.length === 1 && !markets[0].fault ? markets[0] : undefined;
}

/** A market of a run as the engine takes it. Throws a `ModelError` for an answer that is missing. */
export function studyIn(
  { defaults: { needsScale, minGain } }: Pick<Run, "defaults">,
  { products, settings, shared }: Inputs,
): Study {
  const hasOwnScales = products[0]?.types?.every((type) => type.settings.scale !== undefined);
  if (needsScale && settings.scale === undefined && !hasOwnScales && !isForecast({ products })) {
    throw new ModelError({
      code: "scaleMissing",
      field: "scale",
      problem: "The scale is needed first.",
      cure: "Give it, or work it out from what a price rise would lose.",
    });
  }
  const free = isForecast({ products }) ? includedProducts(products).findIndex(({ price }) => price === 0) : -1;
  if (free >= 0) {
    throw new ModelError({
      code: "zeroPrice",
      field: "prices",
      index: free,
      problem: `${quoted(includedProducts(products)[free].name)} has a price of 0. Is it on sale?`,
      cure: "If it is, enter its price. If not, delete its row, or mark it never in a column called Offer.",
    });
  }
  const leastGain = minGain ? Math.max(settings.minGain ?? 0, minGain) : settings.minGain;
  const study = studyOf({ products, settings: { ...settings, minGain: leastGain } });
  if (!shared) return study;
  const hasHonestPool = settings.honestPool === true && shared.honestyScope === "run";
  const rules = { ...study.rules, honestPool: settings.honestPool && !hasHonestPool };
  return {
    ...study,
    rules,
    hasHonestPool,
    runChance: shared.runChance,
    sampling: { ...study.sampling, day: settings.dateDraws ? shared.date : undefined },
  };
}
