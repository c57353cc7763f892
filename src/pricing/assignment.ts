// Decides which product to give each opaque booking of a list. It finds each booking's pool, calls the engine, and puts
// names on its answer (docs/planning.md).
import { type Cell, quoted, roughName } from "../cells/cell";
import { refusal } from "../cells/input-error";
import type { Nights } from "../engine/assign/arrangement";
import { assignStays, type House, type Placing } from "../engine/assign/assign";
import { freeUnits, type Holding } from "../engine/assign/free-units";
import { type Day, dayOf } from "../engine/numerics/days";
import { stage, type Work } from "../engine/numerics/work";
import type { LoadedRow } from "./loaded-row";
import { marketNamed, type NamedMarket } from "./market-key";
import type { BookedStay, OpaqueBooks, PlaceBooks } from "./opaque-books";
import type { Settings } from "./options";
import { loadedPools } from "./previous-run";
import type { Product } from "./product-fields";
import type { Run } from "./run";

/** Where the pool may come from: the user's own list, or the load sheet. With neither, the products' rules decide. */
export interface PoolSources {
  readonly named?: readonly string[];
  /** The rows of the load sheet, by the names of their markets. */
  readonly loaded?: ReadonlyMap<string, LoadedRow & NamedMarket>;
}

export interface PoolUsed {
  readonly place: string;
  readonly source: "named" | "loadSheet" | "rules" | "all";
  readonly members: readonly string[];
}

/** Some or all units of a booking. */
export interface AssignedLine extends Pick<Placing, "units" | "isShort" | "isUndecided"> {
  readonly booking: Cell;
  readonly place: string;
  readonly arrival: Day;
  readonly nights: number;
  /** The product to give. Undefined where the units fit nowhere. */
  readonly give?: string;
  readonly second?: string;
  readonly tightest: Day;
  /** The product already assigned in the user's list. */
  readonly given?: string;
  readonly outside: readonly string[];
  /** The units of the whole booking, which may be split over several lines. */
  readonly allUnits: number;
}

export interface Assignment {
  readonly books: OpaqueBooks;
  /** By arrival. */
  readonly lines: readonly AssignedLine[];
  readonly pools: readonly PoolUsed[];
  /** How many bookings were placed but are not listed, because they arrive outside the requested dates. */
  readonly unlisted: number;
  /** The units of opaque guests in house whose product the list does not say. */
  readonly unknownInHouse: number;
}

/** `run` has a market for each night of an opaque stay. Throws an `InputError` for a pool that the house does not have. */
export function* assignmentOf(
  books: OpaqueBooks,
  { markets, settings }: Pick<Run, "markets" | "settings">,
  sources: PoolSources = {},
): Work<Assignment> {
  const products = new Map(markets.map((market) => [market.name, market.fault ? [] : market.products]));
  const places = books.places.filter(({ nights }) => nights > 0);
  const [all, pools]: [AssignedLine[][], PoolUsed[]] = [[], []];
  for (const [at, place] of places.entries()) {
    const house = new PlaceAssignment(place, books.from, products, sources);
    all.push(yield* stage(house.lines(settings), at / places.length, (at + 1) / places.length));
    pools.push(...house.pools.values());
  }
  const [first, last] = [settings.firstDate, settings.lastDate].map((date) => (date ? dayOf(date) : undefined));
  const isAsked = ({ arrival }: Pick<BookedStay, "arrival">): boolean =>
    arrival >= (first ?? arrival) && arrival <= (last ?? arrival);
  // A booking that fits nowhere is listed even outside the requested dates.
  const isListed = (line: AssignedLine): boolean => isAsked(line) || line.give === undefined;
  const lines = all.flat().sort((a, b) => a.arrival - b.arrival);
  return {
    books,
    lines: lines.filter(isListed),
    pools,
    unlisted: countBookings(lines.filter((line) => !isListed(line))),
    unknownInHouse: places
      .flatMap(({ opaque }) => opaque)
      .reduce(
        (units, stay) => units + (stay.arrival < books.from && !(stay.given ?? stay.product) ? stay.units : 0),
        0,
      ),
  };
}

export function countBookings(lines: readonly AssignedLine[]): number {
  return new Set(lines.map(({ place, booking }) => JSON.stringify([place, booking]))).size;
}

class PlaceAssignment {
  /** The distinct pools of the bookings still to arrive. */
  readonly pools = new Map<string, PoolUsed>();
  /** By product and night. Undefined on a night without an opaque stay. */
  private readonly figures: (Product | undefined)[][];
  private readonly loadedPool: readonly string[];

  constructor(
    private readonly books: PlaceBooks,
    private readonly from: Day,
    products: ReadonlyMap<string, readonly Product[]>,
    private readonly sources: PoolSources,
  ) {
    const nights = Array.from({ length: books.nights }, (_, night) => products.get(this.marketOn(from + night)));
    this.figures = books.products.map((name) => nights.map((own) => own?.find((product) => product.name === name)));
    const loaded = sources.loaded ?? new Map<string, LoadedRow & NamedMarket>();
    const pools = loadedPools([...loaded.values()], loaded);
    this.loadedPool = pools.get(books.place) ?? pools.get("") ?? [];
  }

  *lines({ opaqueCost }: Settings): Work<AssignedLine[]> {
    const { books, from, figures } = this;
    const { products, place } = books;
    const coming = books.opaque.filter(({ arrival }) => arrival >= from);
    const byNight = (amountOf: (product: Product) => number | undefined): number[][] =>
      figures.map((nights) => nights.map((product) => (product && amountOf(product)) ?? 0));
    const house: House = {
      free: this.free(byNight(({ price }) => price)),
      expected: byNight(({ forecast }) => forecast),
      fillCosts: byNight(({ salvage, cost }) => (opaqueCost === undefined ? (salvage ?? cost) : 0)),
    };
    const stays = coming.map((stay) => {
      const pool = this.poolOn(stay.arrival);
      this.pools.set(JSON.stringify(pool), pool);
      const given = stay.given === undefined ? undefined : products.indexOf(stay.given);
      return { ...this.nightsOf(stay), units: stay.units, pool: this.byPrice(pool, stay), given };
    });
    const nameOf = (product: number | undefined): string | undefined => products[product ?? -1];
    return (yield* assignStays(house, stays)).flatMap((placings, at) => {
      const { booking, arrival, nights, given, units: allUnits } = coming[at];
      return placings.map(({ product, second, tightest, outside, ...rest }) => ({
        ...{ booking, place, arrival, nights, given, allUnits, ...rest },
        give: nameOf(product),
        second: nameOf(second),
        tightest: from + tightest,
        outside: outside.map((other) => products[other]),
      }));
    });
  }

  private free(prices: readonly number[][]): number[][] {
    const { books, from, figures } = this;
    const holdings = (stays: PlaceBooks["others"]): Holding[] =>
      stays.flatMap((stay) => {
        const product = books.products.indexOf(stay.given ?? stay.product ?? "");
        return product < 0 ? [] : { ...this.nightsOf(stay), units: stay.units, product };
      });
    const inHouse = books.opaque.filter(({ arrival }) => arrival < from);
    return freeUnits({
      stated: books.products.map((name, at) => figures[at].map((_, night) => books.stated(from + night, name))),
      prices,
      held: holdings([...books.others, ...inHouse]),
      pencilled: holdings(books.opaque.filter(({ arrival }) => arrival >= from)),
      unknown: inHouse
        .filter(({ given, product }) => (given ?? product) === undefined)
        .map((stay) => ({ ...this.nightsOf(stay), units: stay.units, pool: this.byPrice(this.poolOn(from), stay) })),
    });
  }

  private poolOn(arrival: Day): PoolUsed {
    const { books, sources, loadedPool } = this;
    const { place, products } = books;
    const among = (names: readonly string[]): string[] =>
      products.filter((product) => names.some((name) => roughName(name) === roughName(product)));
    if (sources.named) return { place, source: "named", members: among(sources.named) };
    if (loadedPool.length > 0) {
      // A row that only lacks a member had that one sold out. A row with an extra member has a pool of its own.
      const own = sources.loaded?.get(this.marketOn(arrival))?.offer?.pool ?? [];
      const names = own.every((name) => loadedPool.includes(name)) ? loadedPool : own;
      const members = among(names);
      if (members.length > 0) return { place, source: "loadSheet", members };
      throw refusal("The load sheet", {
        code: "unknownProduct",
        problem: `Its pool is ${names.map(quoted).join(", ")}, of which there is no stock${place && ` at ${quoted(place)}`}.`,
        cure: "Spell the products as the table of stock does, or use the load sheet of this list.",
      });
    }
    const members = products.filter((_, at) => this.figureOn(at, arrival)?.pool !== false);
    return { place, source: members.length < products.length ? "rules" : "all", members };
  }

  /** Of two members that are equal in all else, the cheaper is given. */
  private byPrice({ members }: PoolUsed, { arrival }: BookedStay): number[] {
    const priceOf = (product: number): number => this.figureOn(product, arrival)?.price ?? 0;
    return members.map((name) => this.books.products.indexOf(name)).sort((a, b) => priceOf(a) - priceOf(b));
  }

  private figureOn(product: number, night: Day): Product | undefined {
    return this.figures[product][Math.max(0, night - this.from)];
  }

  private nightsOf({ arrival, nights }: Pick<BookedStay, "arrival" | "nights">): Nights {
    return { from: Math.max(0, arrival - this.from), to: arrival + nights - this.from };
  }

  private marketOn(date: Day): string {
    return marketNamed({ date, place: this.books.place }).name;
  }
}
