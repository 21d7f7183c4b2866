import type { OutsideOptions, Reply } from "@coeval/driver";
import { printable } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { UsageError } from "../errors.js";
import { Subprocess } from "./subprocess.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Start-up times vary, so a new process gets this many times the first one's. */
const START_MARGIN = 1.5;

/** An outside program that answers terms. It is started again whenever it has ended or been stopped. */
class OutsideProgram {
  readonly #command: string;
  readonly #firstWait: number;
  #current: Subprocess | undefined;
  #startMs: number | undefined;
  /** Set for a program that answers once, or only at the end of its input. */
  #oneShot = false;
  #unusable: Reply | undefined;

  constructor(command: string, patience: number) {
    this.#command = command;
    this.#firstWait = 1000 * (patience + 1.5);
  }

  async ask(term: string, seconds: number): Promise<Reply> {
    this.#startMs ??= await this.#learnStyle();
    if (this.#unusable) return this.#unusable;
    const fresh = this.#current === undefined || this.#current.ended;
    const reply = await this.#send(
      term,
      1000 * seconds + (fresh ? START_MARGIN * this.#startMs : 0),
      this.#oneShot,
    );
    // It may have been on its way out after its last answer, so a crash counts only in a fresh process.
    return reply.kind === "crash" && !fresh ? this.ask(term, seconds) : reply;
  }

  stop(): void {
    this.#current?.stop();
    this.#current = undefined;
  }

  /** Times a start, and finds whether one process will answer two terms. */
  async #learnStyle(): Promise<number> {
    const began = Date.now();
    const trial = this.#running();
    const first = await this.#send("0", this.#firstWait, true);
    const startMs = Date.now() - began;
    const refusal = first.kind === "crash" && trial.refusal;
    if (refusal) throw new UsageError(`the command of --exec cannot be run: ${printable(refusal)}`);
    if (first.kind === "silence") this.#unusable = first;
    const wait = 200 + 2 * startMs;
    const answers = async (): Promise<boolean> => (await this.#send("0", wait, false)).kind === "line";
    this.#oneShot =
      first.kind !== "line" || !(await answers()) || !(await answers()) || this.#current?.answers !== 2;
    if (this.#oneShot) this.stop();
    return startMs;
  }

  #running(): Subprocess {
    if (this.#current?.ended) this.stop();
    this.#current ??= new Subprocess(this.#command);
    return this.#current;
  }

  async #send(term: string, ms: number, last: boolean): Promise<Reply> {
    const reply = await this.#running().ask(term, ms, last);
    if (last || reply.kind !== "line") this.stop();
    return reply;
  }
}

/** Nothing that the program started outlives the scope, an exit or a signal. */
export const outsideProgram = (
  command: string,
  patience: number,
): Effect.Effect<Pick<OutsideOptions, "ask" | "restart">, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => {
      const program = new OutsideProgram(command, patience);
      process.once("exit", () => program.stop());
      for (const signal of SIGNALS) {
        process.once(signal, () => {
          program.stop();
          process.kill(process.pid, signal);
        });
      }
      return program;
    }),
    (program) =>
      Effect.sync(() => {
        program.stop();
        for (const signal of SIGNALS) process.removeAllListeners(signal);
      }),
  ).pipe(Effect.map((program) => ({ ask: program.ask.bind(program), restart: () => program.stop() })));
