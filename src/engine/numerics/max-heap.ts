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
