/** Whether the pane is in view. Its page lives on after it is closed, and a formula can start the page with no pane. */
export class Visibility {
  private readonly listeners = new Set<() => void>();

  constructor(private shown = true) {}

  get isShown(): boolean {
    return this.shown;
  }

  set(isShown: boolean): void {
    const wasShown = this.shown;
    this.shown = isShown;
    if (isShown && !wasShown) this.listeners.forEach((listener) => listener());
  }

  /** Calls the listener each time that the pane comes back into view. */
  onShown(listener: () => void): void {
    this.listeners.add(listener);
  }

  async untilShown(): Promise<void> {
    if (!this.shown) await new Promise<void>((resolve) => this.onShown(resolve));
  }
}

/** Follows Office's word, from what `Office.onReady` gave. */
export function paneVisibility(ready: object): Visibility {
  // Office.js passes this on in a shared runtime, though its types leave it out. Without it the pane counts as shown.
  const { addin } = ready as { addin?: { visibilityMode?: string } | null };
  const visibility = new Visibility(addin?.visibilityMode !== "Hidden");
  const follow = async (): Promise<unknown> =>
    Office.addin.onVisibilityModeChanged(({ visibilityMode }) => visibility.set(String(visibilityMode) !== "Hidden"));
  // A pane that could never hear that it is shown must not wait for that.
  follow().catch(() => visibility.set(true));
  return visibility;
}
