/** Keeps the screen on until the result is called, where the system allows: Android gives a dark app no fixes. */
export function stayAwake(): () => void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  // The system drops the lock whenever the app is hidden.
  const take = (): void => {
    if (!document.hidden && "wakeLock" in navigator) lock = navigator.wakeLock.request("screen").catch(() => undefined);
  };
  take();
  document.addEventListener("visibilitychange", take);
  return () => {
    document.removeEventListener("visibilitychange", take);
    void lock?.then((held) => held?.release());
  };
}
