import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Reply } from "@coeval/driver";

const LONGEST_LINE = 2 ** 20;
const STDERR_KEPT = 2000;
/** How a shell ends when it cannot execute or find a program. */
const NOT_RUN: readonly (number | null)[] = [126, 127];

/** One run of an outside command, in a process group of its own, so that its children can be stopped with it. */
export class Subprocess {
  readonly #child: ChildProcessWithoutNullStreams;
  #output = "";
  #errors = "";
  #ending: string | undefined;
  #wake: () => void = () => {};
  #killed = false;
  answers = 0;

  constructor(command: string) {
    const child = spawn(command, { shell: true, detached: process.platform !== "win32" });
    this.#child = child;
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      this.#output += chunk;
      if (this.#output.length > LONGEST_LINE) this.stop();
      this.#wake();
    });
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => {
      this.#errors = (this.#errors + chunk).slice(-STDERR_KEPT);
    });
    // A program may end without reading. Its ending is what gets reported.
    child.stdin.on("error", () => {});
    child.on("error", (error) => this.#end(error.message));
    // A child that outlives it would keep the pipes open.
    child.on("exit", () => this.#kill());
    child.on("close", (status, signal) =>
      this.#end(signal ? `it was ended by ${signal}` : `it exited with status ${status}`),
    );
  }

  get ended(): boolean {
    return this.#ending !== undefined;
  }

  /** What the shell said, if it could not run the command. */
  get refusal(): string | undefined {
    return NOT_RUN.includes(this.#child.exitCode) ? this.#cause() : undefined;
  }

  /** Sends a line, and closes the input too if `last`. */
  ask(line: string, ms: number, last: boolean): Promise<Reply> {
    if (this.#output.trim() !== "") return Promise.resolve(this.#flood());
    this.#output = "";
    this.#errors = "";
    this.#child.stdin[last ? "end" : "write"](`${line}\n`);
    return new Promise((resolve) => {
      const finish = (reply: Reply): void => {
        clearTimeout(timer);
        this.#wake = () => {};
        resolve(reply);
      };
      // What arrived while this process was busy is read first.
      const timer = setTimeout(() => setImmediate(() => finish({ kind: "silence" })), ms);
      this.#wake = () => {
        const reply = this.#reply();
        if (reply) finish(reply);
      };
      this.#wake();
    });
  }

  stop(): void {
    this.#kill();
    for (const stream of [this.#child.stdin, this.#child.stdout, this.#child.stderr]) stream.destroy();
  }

  #reply(): Reply | undefined {
    if (this.#output.length > LONGEST_LINE) return this.#flood();
    const end = this.#output.indexOf("\n");
    if (end < 0 && !(this.ended && this.#output !== "")) {
      const cause = this.#cause();
      return this.ended
        ? { kind: "crash", detail: `no answer: ${this.#ending}${cause ? `, saying: ${cause}` : ""}` }
        : undefined;
    }
    const text = end < 0 ? this.#output : this.#output.slice(0, end);
    if (this.#output.slice(text.length).trim() !== "") return this.#flood();
    this.#output = "";
    this.answers++;
    return { kind: "line", text };
  }

  /** The line of its standard error that best says why it ended. */
  #cause(): string | undefined {
    const lines = this.#errors.split("\n").filter((line) => line.trim() !== "");
    return (lines.findLast((line) => /error|exception/i.test(line)) ?? lines.at(-1))?.trim();
  }

  #flood(): Reply {
    return {
      kind: "flood",
      detail: `more output than one line for a term, so it was stopped: ${JSON.stringify(this.#output.slice(0, 80))}`,
    };
  }

  #end(how: string): void {
    this.#ending ??= how;
    this.#wake();
  }

  /** Once only: a process group's number may be used again. */
  #kill(): void {
    const { pid } = this.#child;
    if (pid === undefined || this.#killed) return;
    this.#killed = true;
    try {
      if (process.platform === "win32") spawn("taskkill", ["/pid", String(pid), "/t", "/f"]);
      else process.kill(-pid, "SIGKILL");
    } catch {
      // The group is empty already.
    }
  }
}
