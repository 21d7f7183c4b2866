import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism, devNull } from "node:os";
import { join } from "node:path";
import { type Channel, type Connect, causeIn, type Framing, type Probe, type Reply } from "@coeval/check";
import { printable } from "@coeval/core";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { onFile, UsageError } from "../errors.js";
import { Conversation } from "./conversation.js";
import { Pipes } from "./pipes.js";
import { surelyNamesFile, wasNotRun, withFile } from "./shell.js";
import { Subprocess } from "./subprocess.js";
import { Warden } from "./warden.js";

/** Start-up times vary, so a new process gets this many times the usual one. */
const START_MARGIN = 1.5;
/** The first start gets this much more than an answer does. */
const FIRST_START_MS = 1500;
/** The characters of one reply. A program that is read whole may show its steps. */
const MOST_OUTPUT = { probe: 2 ** 15, line: 2 ** 20, wordy: 2 ** 22 };

export interface ProgramOptions {
  readonly command: string;
  /** The seconds that an answer may take. */
  readonly patience: number;
  /** How many processes may run at once, if each term needs its own. */
  readonly jobs?: number;
  /** For the file that `{}` stands for. */
  readonly extension: string;
}

/** What the channels to one program share. */
interface Site extends ProgramOptions {
  readonly warden: Warden;
  readonly pipes: Pipes;
  files: number;
  /** Whether `{}` stands for a file, once that is known. */
  readsFile?: boolean;
}

/** An outside program that answers terms. It is started again whenever it has ended or been stopped. */
class OutsideProgram implements Channel {
  width = 1;
  readonly #site: Site;
  readonly #framing: Framing;
  readonly #mostOutput: number;
  #current: Conversation | undefined;
  #startMs = 0;
  /** Set for a program that answers once, or only at the end of its input. */
  #oneShot = true;
  /** A program that is silent on the first probe is not given the same time again. */
  #unusable: Reply | undefined;
  #alongside = 0;

  constructor(site: Site, framing: Framing, { tentative }: Probe) {
    this.#site = site;
    this.#framing = framing;
    const isWordy = framing.whole || framing.prompt !== undefined;
    this.#mostOutput = tentative ? MOST_OUTPUT.probe : isWordy ? MOST_OUTPUT.wordy : MOST_OUTPUT.line;
  }

  ask(term: string, seconds: number): Promise<Reply> {
    if (this.#unusable && seconds <= this.#site.patience) return Promise.resolve(this.#unusable);
    return this.#undisturbed(() =>
      this.#oneShot ? this.#askNew(term, seconds) : this.#askSame(term, seconds),
    );
  }

  restart(): void {
    this.#current?.process.stop();
    this.#current = undefined;
  }

  /** Times a start, and finds whether one process will answer two terms. */
  async learnStyle(probe: Probe): Promise<void> {
    const { reply, ms } = await this.#undisturbed(() => this.#firstRun(probe));
    this.#startMs = ms;
    if (reply.kind === "silence" && !probe.tentative) this.#unusable = reply;
    const mayStay = !this.#site.readsFile && (!this.#framing.whole || this.#framing.prompt !== undefined);
    const answers = async (): Promise<boolean> =>
      (await this.#send(probe.text, 200 + 2 * ms)).kind === "line";
    this.#oneShot = !(
      mayStay &&
      reply.kind === "line" &&
      (await answers()) &&
      (await answers()) &&
      this.#current?.answers === 2
    );
    if (!this.#oneShot) return;
    this.restart();
    // More than the cores, since a start spends much of its time waiting.
    this.width = this.#site.jobs ?? Math.min(16, 2 * availableParallelism());
  }

  /** Also settles what a `{}` in the command means. Where it might be the command's own, both are tried. */
  async #firstRun(probe: Probe): Promise<{ reply: Reply; ms: number }> {
    const site = this.#site;
    const timed = async (readsFile: boolean): Promise<{ reply: Reply; ms: number; refused: boolean }> => {
      const began = Date.now();
      const [reply, { status, errors }] = await this.#once(
        probe.text,
        1000 * site.patience + FIRST_START_MS,
        readsFile,
      );
      const refused = reply.kind === "crash" && wasNotRun({ command: site.command, status, errors });
      return { reply, ms: Date.now() - began, refused };
    };
    let first = await timed(site.readsFile ?? false);
    if (site.readsFile === undefined && !probe.isAnswer(first.reply)) {
      const second = await timed(true);
      const missedFile = `${first.reply.text}${first.reply.errors}`.includes("{}");
      site.readsFile = probe.isAnswer(second.reply) || missedFile;
      if (site.readsFile) first = second;
    }
    site.readsFile ??= false;
    if (!first.refused) return first;
    const cause = causeIn(first.reply.errors ?? "") ?? "the shell did not find it";
    throw new UsageError(`the command of --exec cannot be run: ${printable(cause)}`);
  }

  /** Ctrl-Z kills every process, so what was under way is done again. */
  async #undisturbed<A>(work: () => Promise<A>): Promise<A> {
    for (;;) {
      const before = this.#site.warden.suspensions;
      const result = await work();
      if (this.#site.warden.suspensions === before) return result;
    }
  }

  async #askNew(term: string, seconds: number): Promise<Reply> {
    const crowding = Math.max(1, this.width / availableParallelism());
    const start = START_MARGIN * this.#startMs * (this.#alongside++ > 0 ? crowding : 1);
    try {
      return (await this.#once(term, 1000 * seconds + start, this.#site.readsFile ?? false))[0];
    } finally {
      this.#alongside--;
    }
  }

  async #askSame(term: string, seconds: number): Promise<Reply> {
    const fresh = this.#current === undefined || this.#current.process.ending !== undefined;
    const reply = await this.#send(term, 1000 * seconds + (fresh ? START_MARGIN * this.#startMs : 0));
    // It may have been on its way out after its last answer, so a crash counts only in a fresh process.
    return reply.kind === "crash" && !fresh ? this.#askSame(term, seconds) : reply;
  }

  /** A process for this term alone, which finds it in a file or as its whole input. */
  async #once(term: string, ms: number, readsFile: boolean): Promise<[Reply, Subprocess]> {
    const { warden, command, extension } = this.#site;
    const file = join(warden.folder, `term${this.#site.files++}.${extension}`);
    onFile("write", file, () => writeFileSync(file, `${this.#preamble()}${term}\n`));
    const process = readsFile ? this.#start(withFile(command, file), devNull) : this.#start(command, file);
    const reply = await new Conversation(process, this.#framing, file).reply(ms);
    process.stop();
    rmSync(file, { force: true, recursive: true, maxRetries: 5 });
    return [reply, process];
  }

  async #send(term: string, ms: number): Promise<Reply> {
    if (this.#current?.process.ending !== undefined) this.restart();
    if (this.#current === undefined) {
      this.#current = new Conversation(this.#start(this.#site.command), this.#framing);
      this.#current.process.write(this.#preamble());
    }
    const reply = await this.#current.ask(term, ms);
    if (reply.kind !== "line") this.restart();
    return reply;
  }

  #preamble(): string {
    return this.#framing.preamble === undefined ? "" : `${this.#framing.preamble}\n`;
  }

  #start(command: string, input?: string): Subprocess {
    const { warden, pipes } = this.#site;
    return new Subprocess(warden, pipes, { command, input, mostOutput: this.#mostOutput });
  }
}

/** Nothing that the program started outlives the scope, an exit or a signal. */
export const outsideProgram = (options: ProgramOptions): Effect.Effect<Connect, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => new Warden()),
    (warden) => Effect.sync(() => warden.close()),
  ).pipe(
    Effect.map((warden): Connect => {
      const { command } = options;
      const readsFile = command.includes("{}") ? surelyNamesFile(command) || undefined : false;
      const site: Site = { ...options, warden, pipes: new Pipes(warden.folder), files: 0, readsFile };
      return async (framing, probe) => {
        const program = new OutsideProgram(site, framing, probe);
        await program.learnStyle(probe);
        return program;
      };
    }),
  );
