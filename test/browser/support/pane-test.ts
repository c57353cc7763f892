import { Pane } from "./pane";
import { test as base } from "./test";

export { eventually } from "./test";

/** `pane` has read the hotel, on which the playground opens. */
export const test = base.extend<{ pane: Pane }>({
  pane: async ({ playground }, use) => {
    const pane = new Pane(playground);
    await pane.reads("Hotel");
    await use(pane);
  },
});
