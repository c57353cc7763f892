// Which product each stay has, and the search that moves stays to make room for one more (docs/planning.md).

/** One unit, from the night `from` up to but not including `to`. Nights count from 0. */
export interface Nights {
  readonly from: number;
  readonly to: number;
}

export interface Movable extends Nights {
  /** The products that the stay may be given. */
  readonly options: readonly number[];
  /** True for one of several units on a booking, which are better kept together. */
  readonly hasCompany: boolean;
}

/** "undecided" where the search ran out of steps. */
export type Fit = "fits" | "impossible" | "undecided";

/** The most stays to move, in each round. Few moves are tried first, so that most stays keep the planner's choice. */
const MOST_MOVES = [1, 2, 4, 8, 16, 64, 256];
const STEPS_A_ROUND = 3000;
/** After this many steps in all, later searches are kept short, since the house is probably just full. */
const STEPS_IN_ALL = 600_000;
const FEWEST_STEPS = 30;

interface Move {
  readonly stay: Movable;
  readonly to: number;
}

export class Arrangement {
  readonly productOf = new Map<Movable, number>();
  /** Free units by product and night. They go below 0 only during a search. */
  readonly left: number[][];
  /** Like `left`, but counting only the stays that the current search may no longer move. */
  private readonly unsettled: number[][];
  private readonly settled = new Set<Movable>();
  private readonly staysOn: Movable[][];
  /** The products that at least one stay may be given. */
  private readonly wanted = new Set<number>();
  private stepsInAll = 0;
  private stepsLeft = 0;
  private wasCutShort = false;

  /** `free` has the whole units of each product on each night. */
  constructor(free: readonly (readonly number[])[]) {
    this.left = free.map((nights) => [...nights]);
    this.unsettled = free.map((nights) => [...nights]);
    this.staysOn = (free[0] ?? []).map(() => []);
  }

  /** The units of a product that are left on every night of a stay. */
  room(product: number, nights: Nights): number {
    return leastOf(this.left[product], nights);
  }

  /** Takes a unit permanently: no search will move it. */
  hold(product: number, nights: Nights): void {
    addTo(this.left[product], nights, -1);
    addTo(this.unsettled[product], nights, -1);
  }

  /** Gives a stay a product that has room. A later search may move it. */
  put(stay: Movable, product: number): void {
    this.move(stay, product);
    this.enter(stay);
  }

  /** Makes room for a stay by moving others. If it does not fit, nothing changes. */
  squeezeIn(stay: Movable): Fit {
    const wanted = [...new Set([...this.wanted, ...stay.options])];
    for (let night = stay.from; night < stay.to; night++)
      if (wanted.every((product) => this.left[product][night] < 1)) return "impossible";
    for (const moves of MOST_MOVES) {
      this.stepsLeft = this.stepsInAll < STEPS_IN_ALL ? STEPS_A_ROUND : FEWEST_STEPS;
      this.wasCutShort = false;
      if (this.movesOf(stay).some((move) => this.tryMove(move, [], moves))) {
        this.enter(stay);
        return "fits";
      }
      if (!this.wasCutShort) return "impossible";
    }
    return "undecided";
  }

  private enter(stay: Movable): void {
    for (let night = stay.from; night < stay.to; night++) this.staysOn[night].push(stay);
    for (const product of stay.options) this.wanted.add(product);
  }

  /** Makes a move, and up to `moves` more to undo the overfilling that it and the earlier ones cause. */
  private tryMove(move: Move, earlier: readonly Move[], moves: number): boolean {
    const { stay, to } = move;
    const from = this.productOf.get(stay);
    this.move(stay, to);
    this.settle(stay, true);
    const fits = this.relieve([...earlier, move], moves);
    this.settle(stay, false);
    if (!fits) this.move(stay, from);
    return fits;
  }

  /** Any arrangement that fits moves one of the stays on an overfull night, so trying each of them misses none. */
  private relieve(made: readonly Move[], moves: number): boolean {
    const overfull = made.filter(({ stay, to }) => this.room(to, stay) < 0);
    if (overfull.length === 0) return true;
    this.stepsInAll++;
    if (moves === 0 || this.stepsLeft-- <= 0) {
      this.wasCutShort = true;
      return false;
    }
    const tried: Movable[] = [];
    let fits = false;
    for (const alike of this.waysOut(overfull)) {
      fits = this.movesOf(alike[0]).some((move) => this.tryMove(move, overfull, moves - 1));
      if (fits || this.stepsLeft < 0) break;
      // Every arrangement that moves one of these stays has been tried, so fix them for the remaining branches.
      for (const stay of alike) this.settle(stay, true);
      tried.push(...alike);
    }
    for (const stay of tried) this.settle(stay, false);
    return fits;
  }

  /** Picks the overfull night with the fewest movable stays, and groups them where alike, easiest to move first. */
  private waysOut(overfull: readonly Move[]): Movable[][] {
    let fewest: Movable[] | undefined;
    for (const { stay, to } of overfull) {
      for (let night = stay.from; night < stay.to; night++) {
        if (this.left[to][night] >= 0) continue;
        const there = this.staysOn[night].filter((each) => this.productOf.get(each) === to && !this.settled.has(each));
        if (there.length < (fewest?.length ?? Infinity)) fewest = there;
      }
    }
    const groups: Movable[][] = [];
    for (const stay of fewest ?? []) {
      const group = groups.find(([other]) => areAlike(stay, other));
      if (!group) groups.push([stay]);
      else if (stay.hasCompany) group.push(stay);
      else group.unshift(stay);
    }
    return groups
      .map((alike) => ({ alike, trouble: Math.min(...this.movesOf(alike[0]).map((move) => this.troubleOf(move))) }))
      .sort((a, b) => a.trouble - b.trouble || 0)
      .map(({ alike }) => alike);
  }

  private movesOf(stay: Movable): Move[] {
    return stay.options
      .filter((to) => to !== this.productOf.get(stay) && leastOf(this.unsettled[to], stay) >= 1)
      .map((to) => ({ stay, to }))
      .sort((a, b) => this.troubleOf(a) - this.troubleOf(b));
  }

  /** The nights that a move would overfill, less those that it would relieve. */
  private troubleOf({ stay, to }: Move): number {
    const from = this.productOf.get(stay);
    let nights = stay.hasCompany ? 0.5 : 0;
    for (let night = stay.from; night < stay.to; night++)
      nights += Number(this.left[to][night] < 1) - Number(from !== undefined && this.left[from][night] < 0);
    return nights;
  }

  private move(stay: Movable, to: number | undefined): void {
    const from = this.productOf.get(stay);
    if (from !== undefined) addTo(this.left[from], stay, 1);
    if (to === undefined) return void this.productOf.delete(stay);
    addTo(this.left[to], stay, -1);
    this.productOf.set(stay, to);
  }

  private settle(stay: Movable, isSettled: boolean): void {
    addTo(this.unsettled[this.productOf.get(stay) as number], stay, isSettled ? -1 : 1);
    if (isSettled) this.settled.add(stay);
    else this.settled.delete(stay);
  }
}

function areAlike(a: Movable, b: Movable): boolean {
  return (
    a.from === b.from &&
    a.to === b.to &&
    a.options.length === b.options.length &&
    a.options.every((product) => b.options.includes(product))
  );
}

function leastOf(byNight: readonly number[], { from, to }: Nights): number {
  let least = Infinity;
  for (let night = from; night < to; night++) least = Math.min(least, byNight[night]);
  return least;
}

function addTo(byNight: number[], { from, to }: Nights, units: number): void {
  for (let night = from; night < to; night++) byNight[night] += units;
}
