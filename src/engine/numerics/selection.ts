/** Moves the `count` items with the highest scores to the front, in no order, and cuts the rest off (quickselect). */
export function keepHighest(items: number[], scores: readonly number[], count: number): void {
  if (items.length <= count) return;
  let [low, high] = [0, items.length - 1];
  while (low < count && count <= high) {
    const pivot = scores[items[(low + high) >> 1]];
    let [left, right] = [low, high];
    while (left <= right) {
      while (scores[items[left]] > pivot) left++;
      while (scores[items[right]] < pivot) right--;
      if (left > right) break;
      const item = items[left];
      items[left++] = items[right];
      items[right--] = item;
    }
    if (count <= right) high = right;
    else low = left;
  }
  items.length = count;
}

/** Sorts by falling score, keeping ties in order. By insertion, which is linear on items that are nearly in order. */
export function resortByScore(items: number[], scores: readonly number[]): void {
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && scores[items[place - 1]] < scores[item]; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}

/** The lowest value for k = 1, and Infinity where there are fewer than k. */
export function kthLowest(values: readonly number[], k: number): number {
  let lowest = Infinity;
  if (k === 1) {
    for (let at = 0; at < values.length; at++) lowest = Math.min(lowest, values[at]);
    return lowest;
  }
  const items = new Array<number>(values.length);
  for (let at = 0; at < items.length; at++) items[at] = at;
  keepHighest(items, values, Math.max(0, values.length + 1 - k));
  for (let at = 0; at < items.length; at++) lowest = Math.min(lowest, values[items[at]]);
  return lowest;
}

/** A copy by falling score, with ties in their given order. */
export function sortedByScore(items: readonly number[], scores: readonly number[]): number[] {
  return [...items].sort((a, b) => scores[b] - scores[a] || 0);
}

/** The highest of some amounts, and 0 if none is above that. `Math.max(...amounts)` fails on a long list. */
export function highestAmount(amounts: readonly number[]): number {
  let highest = 0;
  for (const amount of amounts) highest = Math.max(highest, amount);
  return highest;
}

/** A priority queue that gives up the item with the highest `bound` first. */
export class MaxHeap<Item extends { readonly bound: number }> {
  private readonly items: Item[] = [];

  /** −∞ when it is empty. */
  get highest(): number {
    return this.items.length > 0 ? this.items[0].bound : -Infinity;
  }

  push(item: Item): void {
    const { items } = this;
    let place = items.length;
    for (; place > 0 && items[(place - 1) >> 1].bound < item.bound; place = (place - 1) >> 1) {
      items[place] = items[(place - 1) >> 1];
    }
    items[place] = item;
  }

  pop(): Item | undefined {
    const { items } = this;
    const [top, last] = [items[0], items.pop()];
    if (last === undefined || items.length === 0) return top;
    let place = 0;
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && items[child + 1].bound > items[child].bound) child++;
      if (items[child].bound <= last.bound) break;
      items[place] = items[child];
      place = child;
    }
    items[place] = last;
    return top;
  }
}
