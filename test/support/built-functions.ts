// dist/functions.js, called as Excel calls it. Nothing here needs the test runner, so benchmarks use it too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction, runInNewContext } from "node:vm";
import { distPath } from "./dist";

export interface Parameter {
  name: string;
  description: string;
  type: string;
  dimensionality?: "matrix";
  optional?: boolean;
  repeating?: boolean;
}

export interface FunctionMetadata {
  id: string;
  name: string;
  description: string;
  parameters: Parameter[];
  result: { dimensionality?: "matrix" };
  options?: Record<string, boolean>;
}

export class CellError {
  constructor(
    readonly code: string,
    readonly message = "",
  ) {}
}

export const column = (...cells: unknown[]) => cells.map((cell) => [cell]);
export const row = (...cells: unknown[]) => [cells];
export const errorCell = (text = "#N/A") => ({ type: "Error", basicType: "Error", basicValue: text });

/** A formula's arguments as Excel passes them: null where omitted, ranges as matrices, and the options in one list. */
export function asExcelPasses({ parameters }: FunctionMetadata, written: unknown[]): unknown[] {
  const asMatrix = (value: unknown) => (Array.isArray(value) ? value : [[value]]);
  return parameters.map(({ repeating, dimensionality }, at) => {
    if (repeating) return written.slice(at).map(asMatrix);
    const value = written[at] ?? null;
    return dimensionality === "matrix" && value !== null ? asMatrix(value) : value;
  });
}

/**
 * Loads the script into a context that has only the language, timers and `CustomFunctions`. With `bare: false` it
 * shares this context's globals instead, as it shares the page's in Excel.
 */
export function loadFunctions({ bare = true, dist = distPath() } = {}) {
  const read = (name: string) => readFileSync(join(dist, name), "utf8");
  const metadata: FunctionMetadata[] = JSON.parse(read("functions.json")).functions;
  const registered = new Map<string, (...passed: any[]) => Promise<any>>();
  const CustomFunctions = {
    associate: (id: string, implementation: any) => registered.set(id, implementation),
    Error: CellError,
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  };
  if (bare) runInNewContext(read("functions.js"), { CustomFunctions, setTimeout, clearTimeout });
  else compileFunction(read("functions.js"), ["CustomFunctions"])(CustomFunctions);

  /** A formula that is ready to run, again and again: `prepare("REVENUE", prices, valuations, null, 3, 1, "k", 2)`. */
  function prepare(name: string, ...written: unknown[]) {
    const [declared, implementation] = [metadata.find(({ id }) => id === name), registered.get(name)];
    if (!declared || !implementation) throw new Error(`There is no function OPQ.${name}.`);
    const passed = asExcelPasses(declared, written);
    return (invocation: { onCanceled?: () => void } = {}) => implementation(...passed, invocation);
  }

  const call = (name: string, ...written: unknown[]) => prepare(name, ...written)();
  return { metadata, registered, prepare, call };
}
