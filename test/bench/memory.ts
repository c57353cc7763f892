/** Bytes of objects and typed arrays that this thread still holds. */
export function liveBytes(): number {
  // A second collection waits for the buffers that the first one let go.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function formatBytes(bytes: number): string {
  return `${(bytes / 1e6).toPrecision(3)} MB`;
}
