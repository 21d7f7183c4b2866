import { fstatSync, writeSync } from "node:fs";
import { codeOf, onFile } from "./errors.js";

/** Blocks the thread. */
export const pause = (ms: number): void =>
  void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Synchronous, so that a slow reader holds the writer back and nothing piles up in memory. */
function writeAll(fd: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const code = codeOf(error);
      if (code === "EPIPE" || code === "ECONNRESET") process.exit(0);
      if (code !== "EAGAIN") throw error;
      pause(1);
    }
  }
}

export const write = (text: string): void => onFile("write", "the output", () => writeAll(1, text));
export const say = (...lines: readonly string[]): void => write(`${lines.join("\n")}\n`);
export const sayJson = (value: object): void => say(JSON.stringify(value));
export const writeError = (text: string): void => writeAll(2, text);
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
