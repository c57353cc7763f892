// Excel takes only whole addresses, so the two files that hold some must be told where the site is.

/** Where manifest.xml and functions.json, as they are built, look for the site. */
export const LOCAL_SITE = "https://localhost:3000/";

const HELP_SITE = /(?<="helpUrl": *)"[^"]*\/(?=manual\/functions\.html)/g;

/** The text of functions.json with its help links under this address, which ends in a slash. */
export function withHelpAt(metadata: string, site: string): string {
  return metadata.replace(HELP_SITE, () => JSON.stringify(site).slice(0, -1));
}
