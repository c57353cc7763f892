import { onTestFinished, vi } from "vitest";

/** For this test, a slice of work ends after a few steps. By the real clock, a fast machine ends before any cancel. */
export function countSlicesInSteps(): void {
  let now = performance.now();
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 4));
  onTestFinished(() => clock.mockRestore());
}
