import { expect, test } from "vitest";
import { expectClose } from "../../support/expect-close";
import { hasAuthorsMarkets, PUBLISHED, tableColumn, tableMarkets } from "../../support/paper-table";

// `npm run bench paper-table` gives every size.
test.skipIf(!hasAuthorsMarkets).each([2, 5, 9])("the authors' table is reproduced for %d products", (size) => {
  const [ours, published] = [tableColumn(tableMarkets(), size), PUBLISHED.get(size)];
  // Whether a minute gain counts depends on where each side draws the line.
  expectClose(ours.withOpaque, published.withOpaque, { absolute: 2 });
  expect(ours.shortfalls).toBe(published.shortfalls);
  expectClose(ours.worstGap, published.worstGap, { absolute: 5e-5 });
  expectClose(ours.meanGap, published.meanGap, { absolute: 5e-5 });
});
