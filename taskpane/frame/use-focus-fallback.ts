import { type RefObject, useEffect, useRef } from "react";

/**
 * Many buttons go away once they have done their work: Next, Cancel, Try again. `onLost` tells when one in `scope` has
 * taken the keyboard's place with it, so that the focus can be put somewhere near.
 */
export function useFocusFallback(scope: RefObject<HTMLElement>, onLost: () => void): void {
  const tell = useRef(onLost);
  useEffect(() => {
    tell.current = onLost;
  });
  useEffect(() => {
    const element = scope.current;
    if (!element) return;
    let focused: EventTarget | null = null;
    const remember = (event: FocusEvent): void => void (focused = event.target);
    const observer = new MutationObserver(() => {
      if (!(focused instanceof Node) || focused.isConnected) return;
      focused = null;
      // The user may have gone on to the sheet, which in Excel is another document.
      if (document.hasFocus() && document.activeElement === document.body) tell.current();
    });
    element.addEventListener("focusin", remember);
    observer.observe(element, { childList: true, subtree: true });
    return () => {
      element.removeEventListener("focusin", remember);
      observer.disconnect();
    };
  }, [scope]);
}
