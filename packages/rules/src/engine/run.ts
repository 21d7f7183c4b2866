import { LimitReached, type Meter } from "@coeval/core";
import type { Judgment } from "../model/definition.js";
import { type Goal, GoalMap } from "../terms/goal.js";
import { item, type Term } from "../terms/term.js";
import type { Blame, Blamer } from "./blame.js";
import { type Code, type Continuation, type Move, outputsOf, type Result, type Runtime } from "./code.js";
import { Events } from "./events.js";
import { type Answer, type Branch, Fork, type Forker, type Reply } from "./fork.js";
import { type Entered, type Frame, Pending } from "./pending.js";

/** A goal that was entered again before it had returned. */
export interface Recurrence {
  readonly goal: Goal;
  readonly first: number;
  readonly again: number;
  /** Whether events came in between, and so come for ever. */
  readonly reacts: boolean;
}

export type Ending =
  | { readonly kind: "result"; readonly outputs: readonly Term[] }
  | { readonly kind: "wrong"; readonly blame: Blame }
  | { readonly kind: "diverges"; readonly recurrence: Recurrence }
  | { readonly kind: "conflict"; readonly goal: Goal; readonly answers: readonly [Answer, Answer] };

/** What every run of one definition shares. */
export interface Machine {
  readonly judgments: readonly Judgment[];
  readonly code: Code;
  readonly blamer: Blamer;
}

/** The goals between two looks at the meter. */
const SLICE = 4096;
/** Until this many goals, any pending goal may be marked, so that a short run reports an early recurrence. */
const SHORT_RUN = 100_000;
/** About what a frame holds, with its terms. */
const FRAME_BYTES = 200;

/**
 * One run of a goal. The generated code recurses natively, but only so deep and so long. It then pauses: each native
 * call notes what it waited for as it returns, and the run goes on from the heap.
 */
export class Run implements Runtime, Forker {
  readonly events = new Events();
  /** The first that was found. The goal diverges even if a limit ends the run while other rules are being tried. */
  recurrence: Recurrence | undefined;
  readonly #machine: Machine;
  readonly #meter: Meter;
  readonly #root: Goal;
  readonly #pending = new Pending();
  /** From the inside out, while a pause unwinds the native stack. */
  readonly #unwound: Frame[] = [];
  #divergent: GoalMap<true> | undefined;
  /** Why generated code last gave no result. */
  #status: "paused" | "wrong" | "diverges" | "conflict" = "paused";
  #next: Goal | undefined;
  #result: Result | undefined;
  #blame: Blame | undefined;
  #atOnce = false;
  #answers: readonly [Answer, Answer] | undefined;
  #conflict: Ending | undefined;
  #moves: readonly Move[] = [];
  /** The number of the last goal of this slice. */
  #sliceEnd = 0;

  constructor(machine: Machine, goal: Goal, meter: Meter) {
    this.#machine = machine;
    this.#meter = meter;
    this.#root = goal;
    this.#next = goal;
  }

  /** Runs one slice, and gives the ending if that is the last. Throws `LimitReached`. */
  advance(): Ending | undefined {
    const meter = this.#meter;
    const { registers } = this.#machine.code;
    const slice = Math.min(SLICE, meter.budget.fuel - meter.steps);
    if (slice <= 0) throw new LimitReached("fuel");
    if (this.#sliceEnd > 0) meter.poll();
    meter.estimate(FRAME_BYTES * this.#pending.height);
    this.#sliceEnd = meter.steps + slice;
    registers.run = this;
    registers.left = slice;
    registers.emitted = this.events.count;
    try {
      return this.#drive();
    } catch (thrown) {
      // The premises of one goal cannot pause, and enough large rules can fill the native stack between two goals.
      throw thrown instanceof RangeError ? new LimitReached("memory") : thrown;
    } finally {
      meter.advance(slice - registers.left);
      registers.run = undefined;
    }
  }

  #drive(): Ending | undefined {
    const { registers, entries } = this.#machine.code;
    for (;;) {
      const goal = this.#next;
      if (goal) {
        if (registers.left === 0) return undefined;
        this.#next = undefined;
        this.#result = item(entries, goal.judgment.id)(0, ...goal.inputs);
      } else {
        const frame = this.#pending.pop();
        if (!frame) return this.#ending();
        this.#resume(frame);
      }
      if (this.#conflict) return this.#conflict;
      if (this.#next) this.#store();
    }
  }

  #resume(frame: Frame): void {
    const result = this.#result;
    if (frame.kind === "fork") {
      this.#receive(frame.fork, frame.branch, frame.goal, result);
      this.#result = this.#follow(0, frame.fork);
    } else if (frame.kind === "goal") {
      if (result === undefined) this.#pass(frame);
    } else if (result !== undefined) this.#result = frame.next(0, false, result, ...frame.kept);
  }

  /** Moves what a pause has unwound to the heap, and looks for a goal that recurs. */
  #store(): void {
    const unwound = this.#unwound;
    for (let frame = unwound.pop(); frame; frame = unwound.pop()) {
      const earlier = this.#pending.push(frame);
      if (earlier && frame.kind === "goal") this.#diverge(earlier, frame);
    }
  }

  /** What lies inside the recurring goal is dropped, since some of it may be about to return. */
  #diverge(first: Entered, again: Entered): void {
    for (const frame of this.#unwound.splice(0)) if (frame.kind === "fork") this.events.end();
    this.events.cut(again.emitted);
    this.#sync();
    this.#pending.unmark();
    this.recurrence ??= {
      goal: again,
      first: first.step,
      again: again.step,
      reacts: again.emitted > first.emitted,
    };
    this.#next = undefined;
    this.#status = "diverges";
  }

  #ending(): Ending {
    if (this.#result !== undefined)
      return { kind: "result", outputs: outputsOf(this.#root.judgment, this.#result) };
    if (this.#status === "diverges" && this.recurrence)
      return { kind: "diverges", recurrence: this.recurrence };
    return { kind: "wrong", blame: this.#blame ?? { goal: this.#root, within: [], mere: false } };
  }

  /** A goal ends without a result. */
  #pass(goal: Goal): void {
    if (this.#status === "wrong") this.#blame = this.#machine.blamer.after(this.#blame, goal, this.#atOnce);
    else if (this.#answers) this.#conflict ??= { kind: "conflict", goal, answers: this.#answers };
  }

  #sync(): void {
    this.#machine.code.registers.emitted = this.events.count;
  }

  #append(events: readonly Term[]): void {
    for (const event of events) this.emit(event);
    if (events.length > 0) this.work(events.length);
  }

  /** A poll may give a prover a turn, and that may run the same code. */
  work(units?: number): void {
    const { registers } = this.#machine.code;
    const { left, emitted } = registers;
    try {
      this.#meter.work(units);
    } finally {
      registers.run = this;
      registers.left = left;
      registers.emitted = emitted;
    }
  }

  pause(judgment: number, inputs: readonly Term[]): undefined {
    this.#machine.code.registers.left++;
    this.#status = "paused";
    this.#next = { judgment: item(this.#machine.judgments, judgment), inputs };
  }

  leave(id: number, inputs: readonly Term[], left: number, emitted: number): undefined {
    const judgment = item(this.#machine.judgments, id);
    if (this.#status !== "paused") this.#pass({ judgment, inputs });
    else if (!this.#canPassOver(judgment, inputs))
      this.#unwound.push({ kind: "goal", judgment, inputs, step: this.#sliceEnd - left, emitted });
  }

  /** Of a chain of tail calls, the heap keeps only the inner two. So another matters only if it is the marked goal. */
  #canPassOver(judgment: Judgment, inputs: readonly Term[]): boolean {
    const unwound = this.#unwound;
    const { length } = unwound;
    if (this.#sliceEnd < SHORT_RUN || length < 2) return false;
    return (
      unwound[length - 1]?.kind === "goal" &&
      unwound[length - 2]?.kind === "goal" &&
      !this.#pending.isMarked(judgment, inputs)
    );
  }

  hold(next: Continuation, kept: readonly unknown[], tail: number): undefined {
    if (this.#status === "paused") this.#unwound.push({ kind: "rest", next, kept, tail });
  }

  fail(atOnce: boolean): undefined {
    this.#status = "wrong";
    this.#blame = undefined;
    this.#atOnce = atOnce;
  }

  emit(event: Term): void {
    this.events.add(event);
    this.#machine.code.registers.emitted++;
  }

  fork(depth: number, forked: boolean, judgment: number, moves: readonly Move[]): Result | undefined {
    this.#moves = moves;
    return forked
      ? undefined
      : this.#follow(depth + 2, new Fork(this, item(this.#machine.judgments, judgment), moves));
  }

  movesAfter({ next, kept }: Move, result: Result | undefined): readonly Move[] {
    this.#moves = [];
    next?.(0, true, result, ...kept);
    return this.#moves;
  }

  goalOf({ judgment, terms }: Move): Goal {
    return { judgment: item(this.#machine.judgments, judgment), inputs: terms };
  }

  isKnownToDiverge(goal: Goal): boolean {
    return this.#divergent?.get(goal) ?? false;
  }

  #receive(fork: Fork, branch: Branch, goal: Goal, result: Result | undefined): void {
    const events = this.events.end().slice(branch.events.length);
    this.#sync();
    const reply: Reply =
      result !== undefined
        ? { kind: "result", result }
        : this.#status === "diverges"
          ? { kind: "diverges" }
          : { kind: "wrong", blame: this.#blame };
    if (reply.kind === "diverges") {
      this.#divergent ??= new GoalMap();
      this.#divergent.set(goal, true);
    }
    fork.receive(branch, goal, reply, events);
  }

  /** Does what a fork asks, until it is over or the run pauses. */
  #follow(depth: number, fork: Fork): Result | undefined {
    const { entries } = this.#machine.code;
    for (;;) {
      const order = fork.next();
      switch (order.kind) {
        case "try": {
          const { branch, goal } = order;
          this.events.begin();
          this.#append(branch.events);
          const result = item(entries, goal.judgment.id)(depth, ...goal.inputs);
          if (result === undefined && this.#status === "conflict") return undefined;
          if (result === undefined && this.#status === "paused") {
            this.#unwound.push({ kind: "fork", fork, branch, goal });
            return undefined;
          }
          this.#receive(fork, branch, goal, result);
          continue;
        }
        case "follow": {
          const { judgment, terms, next, kept, tail } = order.branch.move;
          this.#append(order.branch.events);
          const result = item(entries, judgment)(depth, ...terms);
          return result === undefined
            ? next && this.hold(next, kept, tail)
            : next?.(depth, false, result, ...kept);
        }
        case "answer": {
          const { outputs, events } = order.answer;
          this.#append(events);
          if (outputs !== "diverges")
            return outputs.length === 1 ? outputs[0] : outputs.length === 0 || outputs;
          this.#status = "diverges";
          return undefined;
        }
        case "wrong":
          this.#append(order.events);
          this.fail(fork.failedAtOnce);
          this.#blame = order.blame;
          return undefined;
        case "conflict":
          this.#status = "conflict";
          this.#answers = order.answers;
          return undefined;
      }
    }
  }
}
