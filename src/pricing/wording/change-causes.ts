// Why a row of the load sheet changed, in terms that the seller can check against the source figures.
import type { Revision } from "../../engine/advise/reports";
import type { Product } from "../product-fields";
import { codeOfName, type RowBasis } from "../row-basis";
import { formatMoney, formatRoughly, formatUnits, inCurrency } from "./amounts";

export interface ChangeGrounds {
  readonly products: readonly Product[];
  /** The pool that the row had, or has now. */
  readonly pool: readonly string[];
  /** The row's opaque price as it was loaded. */
  readonly price?: number | null;
  readonly basis?: RowBasis;
  readonly reason?: Revision["reason"];
  readonly hasSameRules: boolean;
  /** Whether the row now sells less than it did. */
  readonly isTighter: boolean;
}

/** One figure that has moved. `pressure` is in units, and above 0 where stock has become scarcer. */
interface Move {
  readonly words: string;
  readonly pressure: number;
}

const WITHOUT_FIGURES: Readonly<Record<Revision["reason"], string>> = {
  stock: "the pool has too few left",
  pool: "the pool is another one now",
  rule: "your rules no longer allow the old row",
  misleads: "under the old rows, part of the pool would now hardly ever be given",
  chance: "its chance of gain fell below your least",
  gain: "it earns more on today's figures",
};

export function causeOf({
  products,
  pool,
  price,
  basis,
  reason = "gain",
  hasSameRules,
  isTighter,
}: ChangeGrounds): string {
  if (reason === "pool" || reason === "misleads" || !basis) return WITHOUT_FIGURES[reason];
  const pairs = products.flatMap((now) => {
    const then = basis.products.get(codeOfName(now.name));
    return then ? { now, then } : [];
  });
  const inPool = pairs.filter(({ now }) => pool.includes(now.name));
  const lowest = Math.min(...inPool.map(({ now }) => now.price));
  const undercut = pairs.filter(
    ({ now }) => reason === "rule" && now.price >= (price ?? Infinity) && now.price < lowest,
  );
  // The rules go by the pool's lowest price, so no other can have broken them.
  const setsLowest = ({ now, then }: (typeof pairs)[number]): boolean =>
    now.price === lowest || inPool.every((other) => other.then.price >= then.price);
  const moveOf = ({ now, then }: (typeof pairs)[number]): number => Math.abs(now.price - then.price);
  const suspects =
    reason === "rule"
      ? [...undercut, ...inPool.filter(setsLowest)]
      : pairs.toSorted((a, b) => moveOf(b) / b.then.price - moveOf(a) / a.then.price);
  const repriced = suspects.find((pair) => moveOf(pair) > 0.005);
  if (repriced && reason !== "stock") {
    const [from, to] = [repriced.then.price, repriced.now.price].map((price) => Number(price.toFixed(2)));
    const harm = undercut.includes(repriced) ? "undercuts it" : "breaks your rules";
    return `${repriced.now.name} went from ${from} to ${to}${reason === "rule" ? `, so the old price ${harm}` : ""}`;
  }
  if (!hasSameRules && reason !== "stock")
    return reason === "rule" ? WITHOUT_FIGURES.rule : "your answers or rules changed";

  const moves = (reason === "stock" ? inPool : pairs).flatMap(({ now, then }) => [
    ...stockMove(now, then.left),
    ...(reason === "stock" ? [] : forecastMove(now, then.forecast)),
  ]);
  // A move in the other direction would explain nothing.
  const [largest] = moves
    .filter(({ pressure }) => pressure > 0 === isTighter)
    .sort((a, b) => Math.abs(b.pressure) - Math.abs(a.pressure));
  const [anyLargest] = moves.sort((a, b) => Math.abs(b.pressure) - Math.abs(a.pressure));
  return (largest ?? anyLargest)?.words ?? WITHOUT_FIGURES[reason];
}

function stockMove({ name, capacity }: Product, before: number | undefined): Move[] {
  if (capacity === undefined || before === undefined) return [];
  const [left, pressure] = [Math.floor(capacity), Math.floor(before) - Math.floor(capacity)];
  if (pressure === 0) return [];
  const moved = `${pressure > 0 ? "picked up" : "got back"} ${formatUnits(Math.abs(pressure))}`;
  return [{ words: `${name} ${moved}, ${formatUnits(left)} left`, pressure }];
}

function forecastMove({ name, forecast }: Product, before: number | undefined): Move[] {
  if (forecast === undefined || before === undefined) return [];
  const [from, to] = [before, forecast].map(formatUnits);
  return from === to ? [] : [{ words: `${name} forecast went from ${from} to ${to}`, pressure: forecast - before }];
}

/** What making a change earns over leaving the row as it was. */
export function worthWords({ reason, worth }: Revision, currency?: string): string {
  const size = Math.abs(worth);
  const amount = inCurrency(size < 10 ? formatMoney(size, 1) : formatRoughly(size), currency);
  if (reason === "stock" && worth < 1) return "Avoids overselling";
  return `${worth < 0 ? "Costs" : "Worth"} ${amount}`;
}
