import { Pane } from "./pane";
import { Playground } from "./playground";
import { startSite } from "./site";
import { testOn } from "./site-test";

export { eventually } from "./site-test";

/** For the production build. `playground` is open in `page`, and its `pane` has read the hotel. */
export const test = testOn(startSite).extend<{ playground: Playground; pane: Pane }>({
  playground: async ({ site, page }, use) => use(await Playground.open(page, site)),
  pane: async ({ playground }, use) => {
    const pane = new Pane(playground);
    await pane.reads("Hotel");
    await use(pane);
  },
});
