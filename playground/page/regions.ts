export interface Region {
  readonly element: HTMLElement;
  /** For a region whose first button is not where its work is done. */
  readonly focus?: () => void;
}

/** F6 moves the focus to the next region and Shift+F6 to the last, as in Excel: in the grid, Tab only changes cell. */
export function cycleWithF6(regions: readonly Region[]): void {
  function move(event: KeyboardEvent): void {
    if (event.key !== "F6") return;
    event.preventDefault();
    const current = regions.findIndex(({ element }) => element.contains(document.activeElement));
    const { element, focus } =
      regions[(Math.max(current, 0) + (event.shiftKey ? regions.length - 1 : 1)) % regions.length];
    if (focus) focus();
    else element.querySelector("button")?.focus();
  }
  addEventListener("keydown", move, true);
}
