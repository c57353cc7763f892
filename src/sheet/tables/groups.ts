import { groupRows } from "../../engine/estimate/grouping";
import { stage, type Work } from "../../engine/numerics/work";
import { inSteps } from "./cells";
import type { Heading } from "./heading";
import { combined, filledDown, groupsIn, respelled } from "./labels";
import type { Groups, Table, TableBody, TableKind } from "./table";

const MOST_COLUMNS = 4;

/**
 * Sorts a table's rows by product, and into markets or occasions. Where there is more than one way, the first that has
 * no product twice in a group is the one that was meant.
 */
export function* findGroups(
  body: TableBody,
  kind: TableKind,
  candidates: readonly Heading[],
): Work<Pick<Table, "groups" | "products">> {
  const asWritten = yield* stage(groupsIn(body, body.columns.product), 0, 0.4);
  const products = yield* stage(respelled(asWritten), 0.4, 0.5);
  const ways = (yield* stage(groupings(body, candidates), 0.5, 0.9)).map((groups) => ({ groups, products }));
  // Side by side at one occasion, "a" and "A" are two products. In a list of products they are a slip.
  if (kind === "history" && products !== asWritten)
    ways.push(...ways.map(({ groups }) => ({ groups, products: asWritten })));
  if (ways.length === 1) return ways[0];

  let best = { way: ways[0], repeats: Infinity };
  for (const way of ways) {
    const repeats = yield* stage(countRepeats(way.groups, way.products), 0.9, 1);
    if (repeats < best.repeats) best = { way, repeats };
    if (repeats === 0) break;
  }
  return best.way;
}

/** The ways to group the rows, the likeliest first: by one column, by all together, and by exact spelling. */
function* groupings(body: TableBody, candidates: readonly Heading[]): Work<Groups[]> {
  const singles: { loose: Groups; exact: Groups; isExplicit: boolean }[] = [];
  for (const heading of candidates.slice(0, MOST_COLUMNS)) {
    const exact = filledDown(yield* groupsIn(body, heading));
    const isExplicit = heading.ranks.get("market") === 0 || heading.ranks.get("occasion") === 0;
    if (exact.labels.some((label) => label !== null))
      singles.push({ loose: yield* respelled(exact), exact, isExplicit });
  }
  const whole: Groups = { columns: [], labels: [null], ofRow: new Int32Array(body.rows.length), assumed: [] };
  const [first] = singles;
  if (!first) return [whole];
  // A column such as Date that differs in every row may tell when a price was set, and not in which market it holds.
  const telling = singles.filter(
    ({ loose, isExplicit }) => isExplicit || loose.labels.length < Math.max(2, body.rows.length),
  );
  const ways = (first.isExplicit ? [first] : telling).map(({ loose }) => loose);
  if (telling.length > 1) ways.push(yield* combined(telling.map(({ loose }) => loose)));
  if (telling.length === 0) ways.push(whole);
  return [...new Set([...ways, first.loose, first.exact])];
}

/** How many rows name a product that their group has already. */
function* countRepeats(groups: Groups, products: Groups): Work<number> {
  const lastGroup = new Int32Array(products.labels.length).fill(-1);
  const { rows: order } = yield* stage(groupRows(groups.ofRow, groups.labels.length), 0, 0);
  let repeats = 0;
  yield* inSteps(order.length, (place) => {
    const [group, product] = [groups.ofRow[order[place]], products.ofRow[order[place]]];
    if (lastGroup[product] === group) repeats++;
    lastGroup[product] = group;
  });
  return repeats;
}
