import { expect, test } from "vitest";
import { assignStays, type OpaqueStay, type Placing } from "../../../src/engine/assign/assign";
import { Random } from "../../../src/engine/numerics/random";
import { finish } from "../../../src/engine/numerics/work";

type Table = number[][];
const like = (free: Table, amountOf: (product: number) => number) =>
  free.map((nights, at) => nights.map(() => amountOf(at)));
const assign = (free: Table, stays: OpaqueStay[], { expected = like(free, () => 0), costs = [] as number[] } = {}) =>
  finish(assignStays({ free, expected, fillCosts: like(free, (at) => costs[at] ?? 0) }, stays));
const stay = (from: number, to: number, more = {}): OpaqueStay => ({ from, to, units: 1, pool: [0, 1], ...more });
const nightsOf = ({ from, to }: OpaqueStay) => Array.from({ length: to - from }, (_, at) => from + at);
const products = (placings: Placing[][]) => placings.map((own) => own.map(({ product }) => product));

function leftAfter(free: Table, stays: OpaqueStay[], placings: Placing[][]): Table {
  const left = structuredClone(free);
  stays.forEach((each, at) => {
    for (const { product, units } of placings[at])
      if (product !== undefined) for (const night of nightsOf(each)) left[product][night] -= units;
  });
  return left;
}

function canAllFit(free: Table, [first, ...rest]: OpaqueStay[]): boolean {
  if (!first) return true;
  const others = first.units > 1 ? [{ ...first, units: first.units - 1 }, ...rest] : rest;
  return first.pool.some((product) => {
    const left = free.with(
      product,
      free[product].map((units, night) => units - Number(night >= first.from && night < first.to)),
    );
    return Math.min(...left[product]) >= 0 && canAllFit(left, others);
  });
}

/** Stays, and a house with just the room for one arrangement of them. */
function planted(random: Random, count: number, types: number, nights: number, longest: number) {
  const upTo = (end: number) => Math.floor(end * random.uniform());
  const free = Array.from({ length: types }, () => Array<number>(nights).fill(0));
  const stays = Array.from({ length: count }, () => {
    const [from, product] = [upTo(nights), upTo(types)];
    const pool = [...free.keys()].filter((other) => other === product || count > 10 || upTo(5) > 0);
    const made = stay(from, Math.min(nights, from + 1 + upTo(longest)), { pool, units: upTo(6) === 0 ? 2 : 1 });
    for (const night of nightsOf(made)) free[product][night] += made.units;
    return made;
  });
  return { free, stays, upTo };
}

test("the most spare on the stay's tightest night wins, and not the most rooms", () => {
  // Spares: 10 - 0 and 12 - 9 - 3 = 0; 4 - 1 - 1 = 2 and 3 - 0.
  const [[placing]] = assign(
    [
      [10, 12],
      [4, 3],
    ],
    [stay(0, 2)],
    {
      expected: [
        [0, 9],
        [1, 0],
      ],
    },
  );
  expect(placing).toMatchObject({ product: 1, second: 0, tightest: 0, isShort: false });
});

test("the cheapest to deliver is given while it has a spare", () => {
  // Product 0 keeps 4 + 2 of its 8 rooms.
  const placings = assign([[8], [20]], [stay(0, 1), stay(0, 1), stay(0, 1)], { expected: [[4], [0]], costs: [10, 30] });
  expect(products(placings)).toEqual([[0], [0], [1]]);
});

test("an earlier guest is moved where a later one has only that room", () => {
  expect(
    products(
      assign(
        [
          [1, 1, 1],
          [1, 1, 0],
        ],
        [stay(0, 2), stay(1, 3)],
      ),
    ),
  ).toEqual([[1], [0]]);
});

test("a guest who would have to change rooms is flagged, with what is free outside the pool", () => {
  const [[placing]] = assign(
    [
      [2, 0],
      [0, 1],
      [1, 1],
    ],
    [stay(0, 2)],
  );
  expect(placing).toMatchObject({ tightest: 1, outside: [2], isUndecided: false });
  expect(placing.product).toBeUndefined();
});

test("the rooms of a booking stay together where one type has them all, and are split where none has", () => {
  const [[together]] = assign([[2], [3]], [stay(0, 1, { units: 3 })], { costs: [1, 2] });
  expect(together).toMatchObject({ product: 1, units: 3, second: undefined });
  const [split] = assign([[2], [3]], [stay(0, 1, { units: 6 })]);
  expect(split.map(({ product, units }) => [product, units])).toEqual([
    [1, 3],
    [0, 2],
    [undefined, 1],
  ]);
});

test("a room that was given stays, even outside the pool, unless it is full", () => {
  const stays = [stay(0, 1), stay(0, 1, { given: 2 }), stay(0, 1, { given: 2 })];
  expect(products(assign([[5], [0], [1]], stays))).toEqual([[0], [2], [0]]);
});

test("in small houses, stock is never exceeded, and a booking is flagged only where brute force fits not all", () => {
  const random = new Random(7);
  const seen = { fitting: 0, overfull: 0 };
  for (let round = 0; round < 1500; round++) {
    const { free, stays, upTo } = planted(random, 2 + (round % 6), 2 + (round % 3), 6, 4);
    for (let change = 0; change < 3; change++) {
      const [from, to, night] = [upTo(free.length), upTo(free.length), upTo(6)];
      if (free[from][night] === 0) continue;
      free[from][night]--;
      free[to][night]++;
    }
    const placings = assign(free, stays, { expected: like(free, () => upTo(3)), costs: [upTo(2), upTo(2)] });
    const left = leftAfter(free, stays, placings);
    expect(Math.min(...left.flat())).toBeGreaterThanOrEqual(0);
    const fits = canAllFit(free, stays);
    seen[fits ? "fitting" : "overfull"]++;
    expect(placings.flat().every(({ product }) => product !== undefined)).toBe(fits);
    stays.forEach((each, at) => {
      expect(placings[at].reduce((sum, { units }) => sum + units, 0)).toBe(each.units);
      for (const { product, second, units, isUndecided } of placings[at]) {
        const open = each.pool.filter(
          (other) =>
            other !== product &&
            nightsOf(each).every((night) => left[other][night] >= (product === undefined ? 1 : units)),
        );
        expect([...each.pool, undefined]).toContain(product);
        expect(open.length > 0 ? open : [undefined]).toContain(second);
        expect(isUndecided).toBe(false);
      }
    });
  }
  expect(Math.min(seen.fitting, seen.overfull)).toBeGreaterThan(250);
});

test("a season with not one room to spare is arranged whole", () => {
  const random = new Random(11);
  for (let round = 0; round < 10; round++) {
    const { free, stays } = planted(random, 100, 2 + (round % 2), 60, 7);
    expect(leftAfter(free, stays, assign(free, stays)).flat()).toEqual(free.flat().map(() => 0));
  }
});
