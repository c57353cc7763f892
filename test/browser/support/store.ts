// The playground's IndexedDB store, reached with none of its code.
import type { Page } from "playwright-core";
import type { Site } from "./site";

interface Stored {
  readonly database: string;
  readonly version: number;
  readonly stores: object;
}

export const BLANK_SHEET = "Blank";

const frame = JSON.stringify({ id: "book", sheetOrder: ["one"], sheets: { one: { id: "one", name: BLANK_SHEET } } });

/** A playground that finds this has no need to make, calculate and forecast its examples. */
export const BLANK_WORKBOOK: Stored = {
  database: "opq-playground",
  version: 1,
  stores: { work: { current: { name: "Book", isUnsaved: false, workbook: { frame, cells: { one: [] } } } } },
};

/** Fills a store that does not exist yet. */
export async function seedStore(page: Page, site: Pick<Site, "url">, stored: Stored): Promise<void> {
  // Any page of the site has its storage, and this one starts no playground.
  await page.goto(`${site.url}assets/icon.svg`);
  await page.evaluate(
    ({ database, version, stores }) =>
      new Promise((resolve, reject) => {
        const opening = indexedDB.open(database, version);
        opening.onupgradeneeded = () => {
          for (const [name, entries] of Object.entries(stores)) {
            const store = opening.result.createObjectStore(name);
            for (const [key, value] of Object.entries(entries)) store.put(value, key);
          }
        };
        opening.onerror = () => reject(opening.error);
        opening.onsuccess = () => resolve(opening.result.close());
      }),
    stored,
  );
}
