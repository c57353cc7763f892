import type { IFunction } from "custom-functions-metadata";

type Implementation = (...parameters: unknown[]) => unknown;

/** A worksheet function as Excel knows it: its entry in functions.json, and the code that functions.js gave for it. */
export interface CustomFunction {
  /** With the namespace, which Excel takes from the manifest: "OPQ.REVENUE". */
  readonly name: string;
  readonly metadata: IFunction;
  readonly run: Implementation;
}

/** `CustomFunctions.Error`: the error value that a function throws, with the message for its cell. */
export class CellError extends Error {
  constructor(
    readonly code: string,
    message?: string,
  ) {
    super(message);
  }
}

/** Stands in for Office's `CustomFunctions` global, runs the script that registers with it, and returns what did. */
export async function loadCustomFunctions(
  metadata: { readonly functions: readonly IFunction[] },
  runScript: () => Promise<void>,
): Promise<CustomFunction[]> {
  const associated = new Map<string, Implementation>();
  Reflect.set(globalThis, "CustomFunctions", {
    associate: (id: string, run: Implementation) => associated.set(id, run),
    Error: CellError,
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  });
  await runScript();
  return metadata.functions.map((entry) => {
    const run = associated.get(entry.id);
    if (!run) throw new Error(`functions.json lists ${entry.id}, but functions.js does not register it.`);
    return { name: `OPQ.${entry.name}`, metadata: entry, run };
  });
}

/** Excel's `CancelableInvocation`, as far as the functions use it. */
interface Invocation {
  onCanceled?: () => void;
}

/** The calls to custom functions that one grid makes. */
export class FunctionCalls {
  private readonly running = new Set<Invocation>();
  /** The grid may work a formula out several times for one edit, and the same arguments give the same result. */
  private readonly results = new Map<string, unknown>();

  get areRunning(): boolean {
    return this.running.size > 0;
  }

  async make(custom: CustomFunction, parameters: readonly unknown[]): Promise<unknown> {
    const key = JSON.stringify([custom.name, parameters]);
    if (this.results.has(key)) return this.results.get(key);
    const invocation: Invocation = {};
    this.running.add(invocation);
    try {
      const result = await custom.run(...parameters, invocation);
      this.results.set(key, result);
      return result;
    } finally {
      this.running.delete(invocation);
    }
  }

  cancel(): void {
    for (const invocation of this.running) invocation.onCanceled?.();
    this.running.clear();
  }

  forgetResults(): void {
    this.results.clear();
  }
}
