// Makes the rows of the last load sheet a part of the next run.
import { fingerprint } from "../cells/fingerprint";
import { groupBy } from "../cells/maps";
import type { Study } from "../engine/advise/reports";
import { poolPlaceOf } from "./common-pool";
import { includedProducts, type Inputs, type MarketReading } from "./inputs";
import type { LoadedRow, StandingRow, Typed } from "./loaded-row";
import { marketsToPlan } from "./market-dates";
import type { NamedMarket } from "./market-key";
import { DECISIONS, type Settings } from "./options";
import { without } from "./resolve-settings";
import type { Product } from "./product-fields";
import { codeOfName, isSamePrice, type RowBasis } from "./row-basis";
import { inputsOf, type Run } from "./run";

/** The run that starts from the rows of the last load sheet, which go by the names of their markets. */
export function startingFrom(run: Run, rows: ReadonlyMap<string, LoadedRow>): Run {
  const markets = withTyped(run, rows).markets.map((market): MarketReading => {
    const row = rows.get(market.name);
    return market.fault || !row ? market : { ...market, loaded: standingRow(row, inputsOf(run, market)) };
  });
  return { ...run, markets, previousPools: loadedPools(marketsToPlan(run), rows) };
}

/** Turns what the load sheet adds into each market's own settings and products, which is how a scenario stores it. */
export function withTyped(run: Run, rows: ReadonlyMap<string, Pick<LoadedRow, "typed" | "basis">>): Run {
  const toPlan = new Set(marketsToPlan(run));
  const markets = run.markets.map((market): MarketReading => {
    const { typed, basis } = rows.get(market.name) ?? {};
    if (market.fault || !typed || !toPlan.has(market)) return market;
    const { override: given, maxPriceChange } = inputsOf(run, market).settings;
    const override = overrideWith(typed, given);
    const settings = {
      ...market.settings,
      ...(override !== given && { override }),
      ...(typed.allotment ? { opaqueAllotment: typed.allotment } : {}),
      ...(typed.status === "Open" && { opaqueOpen: true }),
    };
    const products = market.products.map((product) => {
      const fixed = typed.listPrices?.get(product.name);
      const own = fixed === undefined ? product : { ...product, minPrice: fixed, maxPrice: fixed };
      return maxPriceChange || (own.minPrice ?? own.maxPrice) !== undefined ? atUsualPrice(own, basis) : own;
    });
    return { ...market, settings, products };
  });
  return { ...run, markets };
}

/**
 * Once a new list price is loaded, the next export shows it. Taken for today's price, it would be moved again each
 * morning, and its gain promised again.
 */
function atUsualPrice(product: Product, basis: RowBasis | undefined): Product {
  const then = basis?.products.get(codeOfName(product.name));
  return then?.advised.some((price) => isSamePrice(price, product.price))
    ? { ...product, price: then.price, loadedPrice: product.price }
    : product;
}

/** By place, the pool that most of its open rows have. A row that lacks a member which is sold out counts for the whole. */
export function loadedPools(
  markets: readonly NamedMarket[],
  rows: ReadonlyMap<string, LoadedRow>,
): Map<string, readonly string[]> {
  const byPlace = groupBy(markets, ({ key }) => poolPlaceOf(key));
  const pools = [...byPlace].flatMap(([place, own]): [string, readonly string[]][] => {
    const named = own.map(({ name }) => rows.get(name)?.offer?.pool ?? []).filter((pool) => pool.length > 0);
    const alike = [...groupBy(named, (pool) => JSON.stringify(pool)).values()];
    const [commonest] = alike.sort((a, b) => b.length - a.length);
    return commonest ? [[place, commonest[0]]] : [];
  });
  return new Map(pools);
}

/** The decision that holds: what is typed on the sheet comes before what the settings say. */
export function overrideWith({ status, price, allotment }: Typed, given: Settings["override"]): Settings["override"] {
  if (status === "Closed" || allotment === 0) return "closed";
  if (given === "closed") return status === "Open" ? price : given;
  return price ?? given;
}

/** Changing these settings does not change a date's inputs. They only pick dates, random draws, decisions and words. */
const NO_NEWS: readonly string[] = [
  "seed",
  "firstDate",
  "lastDate",
  "asOf",
  ...DECISIONS,
  "trade",
] satisfies (keyof Settings)[];

/** These are measured from each morning's list and drift a little, so they count as figures and not as rules. */
const MEASURED = ["averageStay", "stayLengths", "leadTimes"] as const;

/** Two short hashes: one of a market's answers and rules, and one of everything that its plan depends on. */
export function codesOf({ products, settings }: Inputs): Pick<RowBasis, "rules" | "inputs"> {
  const options = Object.entries(without(settings, [...NO_NEWS, ...MEASURED])).filter(
    ([, value]) => value !== undefined,
  );
  const ticks = products.map(({ offer, pool }) => [offer, pool]);
  const rules = JSON.stringify([options.sort(([a], [b]) => (a < b ? -1 : 1)), ticks]);
  const figures = JSON.stringify([products, MEASURED.map((key) => settings[key])], (key, value: unknown) =>
    key === "row" || key === "label" || key === "loadedPrice" ? undefined : value,
  );
  return { rules: fingerprint(rules).slice(1), inputs: fingerprint(rules + figures).slice(1) };
}

/** Compares a loaded row with the current inputs. A row whose decision has been taken back is planned afresh. */
function standingRow({ offer, typed, basis }: LoadedRow, inputs: Inputs): StandingRow {
  const codes = codesOf(inputs);
  const isHandedBack = basis?.isDecided && !isDecided(typed, inputs.settings);
  return {
    offer: isHandedBack ? undefined : offer,
    typed,
    hasSameRules: basis?.rules === codes.rules,
    hasSameInputs: basis?.inputs === codes.inputs,
    wasUnsure: basis?.rules === codes.rules && basis.wasUnsure,
  };
}

export function isDecided({ status }: Typed, { override, opaqueOpen = false }: Settings): boolean {
  return override !== undefined || status !== undefined || opaqueOpen;
}

/** A market's row and the seller's decisions on it, as the engine takes them. */
export function loadedInStudy(row: StandingRow | undefined, { products, settings }: Inputs): Study["loaded"] {
  const own = { staysOpen: settings.opaqueOpen ?? false, ownAllotment: settings.opaqueAllotment };
  if (!row?.offer) return row || own.staysOpen || own.ownAllotment !== undefined ? own : undefined;
  const { offer, hasSameRules, hasSameInputs } = row;
  const included = includedProducts(products);
  const names = included.map(({ name }) => name);
  const { price, pool, offSale, listPrices, allotment } = offer;
  if (price !== null && (pool.length === 0 || pool.some((name) => !names.includes(name) || offSale.includes(name))))
    return own;
  const onSale = {
    prices: included.map((product) => {
      const listed = listPrices.get(product.name) ?? product.price;
      return isSamePrice(listed, product.price) ? product.price : listed;
    }),
    offered: names.map((name) => !offSale.includes(name)),
    opaque: price === null ? null : { price, pool: names.map((name) => pool.includes(name)) },
  };
  return { ...own, row: { offer: onSale, allotment, hasSameRules, hasSameInputs } };
}
