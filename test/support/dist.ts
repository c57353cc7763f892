import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST } from "../../scripts/paths";

/** A file or folder of the build. Tests that use one belong in test/built or test/browser. */
export function distPath(name = ""): string {
  const file = join(DIST, name);
  if (!existsSync(file)) throw new Error(`${file} is not built. Run \`npm run build\`, or \`npm test\`, which builds.`);
  return file;
}

export const readDist = (name: string) => readFileSync(distPath(name), "utf8");
