import packageJson from "../../package.json";

/** This release of OPQ, which every sheet of results names. */
export const VERSION: string = packageJson.version;
