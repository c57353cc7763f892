/**
 * Calls back once the event loop has turned. Browsers hold nested timers back by 4 ms, and by a second or more in a
 * hidden tab, so a timer is the last resort: for Excel's bare runtime, which has nothing else.
 */
export function onNextTurn(callback: () => void): void {
  if (typeof setImmediate === "function") setImmediate(callback);
  else if (typeof MessageChannel === "function") afterMessage(callback);
  else setTimeout(callback, 0);
}

/** The channel is closed after use, since an open one would keep a process from ending. */
function afterMessage(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}
