import { fstatSync, writeSync } from "node:fs";
import { codeOf, onFile, Status } from "./errors.js";
import { exit } from "./exit.js";

/** Blocks the thread. */
export const pause = (ms: number): void =>
  void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** What a write gives once the reader has gone. `EOF` is Windows's word for it. */
const CLOSED: readonly unknown[] = ["EPIPE", "ECONNRESET", "EOF"];

/**
 * False if the reader has gone. Synchronous, so that a slow reader holds the writer back and nothing piles up in
 * memory.
 */
function writeAll(fd: 1 | 2, text: string): boolean {
  // A Windows console reads raw bytes in its own code page. Node's stream gives it Unicode, and does not queue.
  const screen = process.platform === "win32" ? terminal(fd) : undefined;
  if (screen) {
    screen.write(text);
    return true;
  }
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if (CLOSED.includes(codeOf(error))) return false;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause(1);
    }
  }
  return true;
}

let isRead = true;
let readerDecides = false;

/** Once the reader has gone, text is dropped, and the command goes on to its true status. */
export function write(text: string): void {
  isRead &&= onFile("write", "the output", () => writeAll(1, text));
  if (!isRead && readerDecides) exit(Status.answered);
}

/** Call before more work whose only product is output. If nobody would read it, the command ends here. */
export function stopIfUnread(): void {
  if (!isRead) exit(Status.cutShort);
}

/** For output that may be endless, where to close the pipe is the way to say "enough", and is a success. */
export function letReaderStop(): void {
  readerDecides = true;
}

export const say = (...lines: readonly string[]): void => write(`${lines.join("\n")}\n`);
export const sayJson = (value: object): void => say(JSON.stringify(value));

export function writeError(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // There is nowhere left to report this, and the exit status must not change for it.
  }
}

export const warn = (message: string): void => writeError(`coeval: ${message}\n`);

/** The stream, if it is a terminal. To make a stream is slow, so the cheap test comes first. */
export function terminal(fd: 1 | 2): NodeJS.WriteStream | undefined {
  if (!fstatSync(fd).isCharacterDevice()) return undefined;
  const stream = fd === 1 ? process.stdout : process.stderr;
  return stream.isTTY ? stream : undefined;
}

/** The room for a line of output. */
export const lineWidth = (): number => Math.max(40, terminal(1)?.columns || 110);

export const usesColour = (): boolean =>
  !process.env.NO_COLOR && process.env.TERM !== "dumb" && terminal(1) !== undefined;

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35 } as const;

export const paint = (style: keyof typeof STYLES, text: string): string =>
  text !== "" && usesColour() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

export const indent = (text: string): string => text.replace(/^/gm, "  ");
