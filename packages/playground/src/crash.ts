// A browser ends a tab that runs out of memory. The program is kept, so a reload would run it and end the same way.
const KEY = "coeval-running";

/** Notes whether work is under way. The note outlives the page only if the page is ended by force. */
export function noteRunning(running: boolean): void {
  try {
    if (running) sessionStorage.setItem(KEY, "1");
    else sessionStorage.removeItem(KEY);
  } catch {
    // Where storage is forbidden, the program is not kept either.
  }
}

export function crashedLastTime(): boolean {
  try {
    return sessionStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}
