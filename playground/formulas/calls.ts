import type { CustomFunction } from "./custom-functions";

/** Excel's `CancelableInvocation`, as far as the functions use it. */
interface Invocation {
  onCanceled?: () => void;
}

/** The calls to custom functions that one grid makes. */
export class Calls {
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
