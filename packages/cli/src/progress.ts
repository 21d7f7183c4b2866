import { terminal, writeError } from "./output.js";

const EVERY_MS = 100;

export interface Progress {
  show(text: () => string): void;
  clear(): void;
}

/** One line on standard error that is written over, if that is a terminal. */
export function progressLine(): Progress {
  const stream = terminal(2);
  let shown = 0;
  return {
    show(text) {
      if (!stream || Date.now() - shown < EVERY_MS) return;
      shown = Date.now();
      writeError(`\r\x1b[K${text().slice(0, (stream.columns || 80) - 1)}`);
    },
    clear() {
      if (shown > 0) writeError("\r\x1b[K");
    },
  };
}
