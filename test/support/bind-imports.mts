// Vitest turns each use of an import into a call of a getter, which makes hot loops several times slower than in a
// bundle. This looks each of our own imports up once. That is safe, as they have no cycles and none is reassigned.
import type { Plugin } from "vitest/config";

const NAMED_IMPORT = /^import \{([^}]+)\} from ("\.[^"]+");/gm;

export const bindImports: Plugin = {
  name: "bind-imports",
  transform(code, file) {
    // Vitest reorders the imports of a file that mocks a module.
    if (file.includes("/node_modules/") || code.includes("vi.mock(")) return;
    const bound = code.replace(NAMED_IMPORT, (_, names: string, from: string, at: number) => {
      return `import * as module${at} from ${from}; const {${names.replaceAll(" as ", ": ")}} = module${at};`;
    });
    // No line moves, so the source map still holds.
    return { code: bound, map: null };
  },
};
