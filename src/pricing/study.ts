// Products and settings, as the engine takes them. Tables, formulas and the library all come through here.
import type { Study } from "../engine/advise/reports";
import { demandOf, type Ranges } from "../engine/estimate/demand";
import { DEFAULT_EVALUATION, DEFAULT_SAMPLING, type Evaluation } from "../engine/evaluate/monte-carlo";
import type { ChoiceModel } from "../engine/model/choice-model";
import { ModelError } from "../engine/model/model-error";
import { type Catalog, choiceModelOf, isInStock, type PriceLimits, type Rules } from "../engine/model/problem";
import { forecastOf, isForecast, isInUnits, withValuations } from "./forecast";
import { includedProducts, type Inputs } from "./inputs";
import type { Settings } from "./options";
import { type ProductRanges, RANGE_OPTIONS } from "./product-fields";
import { inputsByType } from "./shopper-types";

/** Inputs in the form that a formula gives them: one column for each field of the products that may be sold. */
export interface ColumnInputs {
  readonly columns: ProductRanges & Record<"prices" | "valuations", readonly number[]>;
  readonly settings: Settings;
  /** List prices to try in place of today's. */
  readonly newPrices?: readonly number[];
  /** The shopper types, if there are several. Their weights sum to 1, and `columns.valuations` is the first type's. */
  readonly types?: readonly {
    readonly weight: number;
    readonly valuations: readonly number[];
    readonly scale?: number;
  }[];
}

function inColumns(inputs: Inputs): ColumnInputs {
  const { products, settings } = withValuations(inputs);
  const included = includedProducts(products);
  const ranges = RANGE_OPTIONS.filter(({ entryFor, usual }) => included.some((product) => entryFor(product) !== usual));
  const columns = {
    prices: included.map(({ price }) => price),
    valuations: included.map(({ valuation = 0 }) => valuation),
    ...Object.fromEntries(ranges.map(({ key, entryFor }) => [key, included.map(entryFor)])),
  };
  return { columns, settings };
}

/** All that the engine needs to advise on a market. Throws a `ModelError` for an answer that is missing. */
export function studyOf(inputs: Inputs | ColumnInputs): Study {
  const types = typesIn(inputs);
  if (!types) return studyOfOneType(inputs);
  const studies = types.map((type) => studyOfOneType(type));
  const areCounted = studies.every(({ shoppersGiven }) => shoppersGiven);
  const assumptions = studies.map(({ assumptions: [own] }, at) => ({
    ...own,
    shoppers: areCounted
      ? own.shoppers
      : (("columns" in inputs ? inputs.types?.[at].weight : undefined) ?? 1 / types.length),
    missesOpaque: "products" in inputs && inputs.products[0].types?.[at].seesOpaque === false,
  }));
  const scaleGiven = studies.every((study) => study.scaleGiven);
  const { checks } = studies.find((study) => study.checks.includes("listPrices")) ?? studies[0];
  return {
    ...studies[0],
    assumptions,
    demand: demandOf(studies[0].catalog.listPrices, assumptions),
    scaleGiven,
    checks,
  };
}

/** The model of a formula's market where the paper's holds: one type of shopper, none flexible, and no stock. */
export function paperModelOf({ columns, settings, types, newPrices }: ColumnInputs): ChoiceModel | undefined {
  if (types || settings.flexible || columns.capacity) return undefined;
  const { valuations } = columns;
  const { scale = 1, k } = settings;
  return choiceModelOf(catalogOf(columns, settings), { weight: 1, valuations, scale, k }, newPrices);
}

function typesIn(inputs: Inputs | ColumnInputs): (Inputs | ColumnInputs)[] | undefined {
  if ("products" in inputs) return inputs.products[0]?.types && inputsByType(inputs);
  const { columns, settings, types } = inputs;
  return types?.map(({ weight, valuations, scale = settings.scale }) => ({
    columns: { ...columns, valuations },
    settings: { ...settings, scale, shoppers: settings.shoppers && weight * settings.shoppers },
  }));
}

function studyOfOneType(inputs: Inputs | ColumnInputs): Study {
  const { columns, settings } = "columns" in inputs ? inputs : inColumns(inputs);
  const forecast = "products" in inputs && isForecast(inputs) ? forecastOf(inputs) : undefined;
  const { prices, valuations, capacity } = columns;
  const { scale = 1, k, flexible, flexibleScale } = settings;
  const shoppersGiven = "products" in inputs && isInUnits(inputs) ? true : inputs.settings.shoppers !== undefined;
  const shoppers = settings.shoppers ?? (shoppersGiven ? 0 : 1);
  const isLimited = capacity?.some((units) => units !== null) ?? false;
  const plansStock = settings.stock === undefined ? isLimited && shoppersGiven : settings.stock === "plan";
  const stock = plansStock && isLimited ? capacity : undefined;
  if (stock && !shoppersGiven) throw shoppersMissing();

  const assumptions = [
    { shoppers, valuations, scale, k, flexible, flexibleScale, forecast, ranges: rangesOf(settings) },
  ];
  const { samples, seed } = evaluationOf(settings);
  return {
    catalog: catalogOf(columns, settings, stock),
    assumptions,
    demand: demandOf(prices, assumptions),
    rules: rulesOf(columns, settings, stock),
    decide: settings.decide ?? "assortment",
    search: settings.search,
    effort: settings.effort,
    capacity: plansStock ? undefined : capacity,
    scaleGiven: settings.scale !== undefined,
    shoppersGiven,
    override: settings.opaqueAllotment === 0 ? "closed" : settings.override,
    minChance: settings.minChance,
    // The paper's problem is compared with its best prices, however far off. Any other, with a modest move of today's.
    checks: plansStock || forecast || flexible ? ["lowBuyRate", "listPrices"] : ["repricing"],
    sampling: { samples, seed },
  };
}

function catalogOf(columns: ColumnInputs["columns"], settings: Settings, stock?: Catalog["stock"]): Catalog {
  const { opaqueCost, commission, upgrades, honestPool } = settings;
  const deliversAll = honestPool && !stock;
  return { listPrices: columns.prices, costs: costsOf(columns), opaqueCost, deliversAll, commission, stock, upgrades };
}

function rangesOf({ salesLostRange, recaptureRange, scaleRange, forecastRange, flexibleRange }: Settings): Ranges {
  return {
    salesLost: salesLostRange,
    recapture: recaptureRange,
    scale: scaleRange,
    level: forecastRange,
    flexible: flexibleRange,
  };
}

/** A cost is what the seller gives up by selling a unit. For stock that will be dumped, that is its salvage. */
function costsOf({ costs, salvage }: ProductRanges): Catalog["costs"] {
  return salvage ? salvage.map((worth, product) => worth ?? costs?.[product] ?? 0) : costs;
}

/** Undefined where no list price may move. */
function priceLimitsOf(
  { prices, minPrices, maxPrices }: ColumnInputs["columns"],
  { maxPriceChange = 0, priceStep }: Settings,
): PriceLimits | undefined {
  if (!minPrices && !maxPrices && maxPriceChange === 0) return undefined;
  const moved = (price: number, sign: number): number => Number((price * (1 + sign * maxPriceChange)).toPrecision(15));
  // Both `maxPriceChange` and the product's own limits apply. If they conflict, the product's own limits win.
  const within = (at: number, sign: number): number => {
    const [least, most] = [minPrices?.[at] ?? 0, maxPrices?.[at] ?? Infinity];
    const own = (sign < 0 ? minPrices : maxPrices)?.[at] ?? null;
    return own !== null && (maxPriceChange === 0 || least > most)
      ? own
      : Math.min(most, Math.max(least, moved(prices[at], sign)));
  };
  const [lowest, highest] = [-1, 1].map((sign) => prices.map((_, at) => within(at, sign)));
  if (prices.every((price, at) => lowest[at] === price && highest[at] === price)) return undefined;
  return { lowest, highest, step: priceStep === "none" ? undefined : priceStep, keepsOrder: true };
}

function rulesOf(columns: ColumnInputs["columns"], settings: Settings, stock: Catalog["stock"]): Rules {
  const { pool, must, mustPool } = columns;
  const { minPool, maxProducts, minGain, honestPool, undercut = true, upgrades } = settings;
  // Upgrades keep a product on sale that has no stock of its own.
  const isOnSale = (product: number): boolean => Boolean(upgrades) || isInStock({ stock }, product);
  return {
    eligible: pool,
    must,
    mustPool,
    minPool,
    honestPool,
    ...priceRulesOf(settings),
    notUndercut: undercut ? undefined : columns.prices.map((_, product) => isOnSale(product)),
    maxProducts,
    minGain,
    priceLimits: priceLimitsOf(columns, settings),
  };
}

/** The rules for the opaque price that do not depend on the products. */
export function priceRulesOf(settings: Settings): Rules {
  const { floor, ending, discountStep } = settings;
  const [minDiscount, maxDiscount, step] = [settings.minDiscount, settings.maxDiscount, settings.step].map((limit) =>
    limit === "none" ? undefined : limit,
  );
  return { floor, minDiscount, maxDiscount, discountStep, step, ending };
}

function shoppersMissing(): ModelError {
  return new ModelError({
    code: "shoppersMissing",
    field: "shoppers",
    problem: "A plan within your stock needs the number of shoppers over the selling period.",
    cure: "Give it, counting buyers and non-buyers together.",
  });
}

export function evaluationOf(settings: Settings): Evaluation {
  return {
    method: settings.method ?? DEFAULT_EVALUATION.method,
    exactLimit: settings.exactLimit ?? DEFAULT_EVALUATION.exactLimit,
    samples: settings.samples ?? DEFAULT_SAMPLING.samples,
    seed: settings.seed ?? DEFAULT_SAMPLING.seed,
  };
}
