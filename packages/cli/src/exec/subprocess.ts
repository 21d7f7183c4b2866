import type { ChildProcess } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import type { Pipe, Pipes } from "./pipes.js";
import type { Warden } from "./warden.js";

/** So much is kept of each end of standard error. Some languages put the cause first, and some last. */
const ERRORS_KEPT = 4000;
/** Pipes that are open this long after a group's end are held by a process that left the group. */
const LINGER_MS = 200;

export interface Launch {
  readonly command: string;
  /** A file to read as standard input. Without it, `write` gives the input. */
  readonly input?: string;
  /** The process is stopped once it has written this much that nobody took. */
  readonly mostOutput: number;
}

/** One run of an outside command. */
export class Subprocess {
  /** What it has written and nobody has taken yet. */
  output = "";
  errors = "";
  flooded = false;
  readonly #warden: Warden;
  readonly #child: ChildProcess;
  readonly #input: Writable | null;
  /** Its output streams that are still open. */
  readonly #open = new Map<Readable, Pipe | undefined>();
  #exit: string | undefined;
  #stopped = false;
  #wake: () => void = () => {};

  constructor(warden: Warden, pipes: Pipes, { command, input, mostOutput }: Launch) {
    const [into, out, err] = [input === undefined ? pipes.open() : undefined, pipes.open(), pipes.open()];
    const streams = [input === undefined ? into?.reader : openSync(input, "r"), out?.writer, err?.writer];
    const child = warden.start(
      command,
      streams.map((fd) => fd ?? "pipe"),
    );
    for (const fd of streams) if (fd !== undefined) closeSync(fd);
    this.#warden = warden;
    this.#child = child;
    this.#input = into ? new Socket({ fd: into.writer, readable: false }) : child.stdin;
    // A program may end without reading. Its ending is what gets reported.
    this.#input?.on("error", () => {});
    this.#listen(out, child.stdout, (chunk) => {
      this.output += chunk;
      this.flooded = this.output.length > mostOutput;
      if (this.flooded) this.stop();
    });
    this.#listen(err, child.stderr, (chunk) => {
      const all = this.errors + chunk;
      this.errors =
        all.length > 2 * ERRORS_KEPT + 1 ? `${all.slice(0, ERRORS_KEPT)}\n${all.slice(-ERRORS_KEPT)}` : all;
    });
    child.on("error", (error) => this.#exited(error.message));
    child.on("exit", (status, signal) =>
      this.#exited(signal ? `it was ended by ${signal}` : `it exited with status ${status}`),
    );
  }

  /** How it ended, once all that it wrote has been read. */
  get ending(): string | undefined {
    return this.#open.size === 0 ? this.#exit : undefined;
  }

  get status(): number | null {
    return this.#child.exitCode;
  }

  write(text: string): void {
    this.#input?.write(text);
  }

  /** The first result of `look`, which is called whenever there is news. There is none if the time runs out. */
  until<A>(ms: number, look: () => A | undefined): Promise<A | undefined> {
    return new Promise((resolve) => {
      let waiting = true;
      const finish = (result: A | undefined): void => {
        if (!waiting) return;
        waiting = false;
        clearTimeout(timer);
        resolve(result);
      };
      const timer = setTimeout(() => caughtUp().then(() => finish(undefined)), Math.min(ms, 2 ** 31 - 1));
      this.#wake = () => {
        const result = waiting ? look() : undefined;
        if (result !== undefined) finish(result);
      };
      this.#wake();
    });
  }

  stop(): void {
    this.#stopped = true;
    this.#release();
  }

  #listen(pipe: Pipe | undefined, own: Readable | null, take: (chunk: string) => void): void {
    const stream = pipe ? new Socket({ fd: pipe.reader, writable: false }) : own;
    if (!stream) return;
    this.#open.set(stream, pipe);
    stream.setEncoding("utf8").on("error", () => {});
    stream.on("data", (chunk: string) => {
      if (this.#stopped) return;
      take(chunk);
      this.#wake();
    });
    stream.on("close", () => {
      this.#open.delete(stream);
      this.#wake();
    });
  }

  #exited(how: string): void {
    this.#exit ??= how;
    this.#release();
    this.#wake();
  }

  #release(): void {
    this.#warden.kill(this.#child);
    this.#input?.destroy();
    if (this.#open.size === 0) return;
    setTimeout(async () => {
      await caughtUp();
      for (const [stream, pipe] of this.#open) {
        if (pipe) this.#warden.killHolders(pipe.name);
        stream.destroy();
      }
    }, LINGER_MS).unref();
  }
}

/** Waits until what reached this process while it was busy has been read: data first, and then the end of it. */
export async function caughtUp(): Promise<void> {
  for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
}
