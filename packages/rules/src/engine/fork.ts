import type { Judgment } from "../model/definition.js";
import { allEqual } from "../terms/alpha.js";
import type { Worker } from "../terms/free.js";
import { type Goal, sameGoal } from "../terms/goal.js";
import type { Term } from "../terms/term.js";
import type { Blame } from "./blame.js";
import type { Move, Result } from "./code.js";

/** How a call ended. */
export type Reply =
  | { readonly kind: "result"; readonly result: Result }
  | { readonly kind: "diverges" }
  | { readonly kind: "wrong"; readonly blame: Blame | undefined };

/** What some rules make of a goal. */
export interface Answer {
  readonly rules: readonly number[];
  readonly outputs: readonly Term[] | "diverges";
  readonly events: readonly Term[];
}

export interface Branch {
  readonly move: Move;
  readonly events: readonly Term[];
  /** The premises that have held. */
  readonly progress: number;
}

/** What the run is to do next for a fork. */
export type Order =
  /** Make this call, and pass its reply and events to `receive`. */
  | { readonly kind: "try"; readonly branch: Branch; readonly goal: Goal }
  /** Only this branch is left, so the fork is over. */
  | { readonly kind: "follow"; readonly branch: Branch }
  | { readonly kind: "answer"; readonly answer: Answer }
  | { readonly kind: "wrong"; readonly blame: Blame | undefined; readonly events: readonly Term[] }
  | { readonly kind: "conflict"; readonly answers: readonly [Answer, Answer] };

/** What a fork needs of the run. */
export interface Forker extends Worker {
  /** The moves that come after this one. */
  movesAfter(move: Move, result: Result | undefined): readonly Move[];
  goalOf(move: Move): Goal;
  isKnownToDiverge(goal: Goal): boolean;
}

const NO_EVENTS: readonly Term[] = [];

const joined = (some: readonly Term[], more: readonly Term[]): readonly Term[] =>
  more.length === 0 ? some : some.concat(more);

/**
 * Rules have no order, so where several of them want different things for one goal, all are followed. They take
 * turns, a premise at a time, and tail calls wait until last. So the one that is right is soon alone, and its loop
 * then takes no space. No goal is run twice.
 */
export class Fork {
  readonly #run: Forker;
  readonly judgment: Judgment;
  readonly #branches: Branch[];
  readonly #made: { readonly goal: Goal; readonly reply: Reply; readonly events: readonly Term[] }[] = [];
  #answer: Answer | undefined;
  #rival: Answer | undefined;
  /** The failure that came furthest. An odd rank means that a premise's goal is to blame. */
  #failure: { rank: number; blame: Blame | undefined; events: readonly Term[] } = {
    rank: -1,
    blame: undefined,
    events: NO_EVENTS,
  };

  constructor(run: Forker, judgment: Judgment, moves: readonly Move[]) {
    this.#run = run;
    this.judgment = judgment;
    this.#branches = moves.map((move) => ({ move, events: NO_EVENTS, progress: 0 }));
  }

  next(): Order {
    const branches = this.#branches;
    for (;;) {
      const [answer, rival] = [this.#answer, this.#rival];
      if (answer && rival) return { kind: "conflict", answers: [answer, rival] };
      const [branch] = branches.splice(
        Math.max(
          0,
          branches.findIndex(({ move }) => move.tail < 0),
        ),
        1,
      );
      if (!branch) return answer ? { kind: "answer", answer } : { kind: "wrong", ...this.#failure };
      const { move, events, progress } = branch;
      if (move.kind === "conclude") this.#settle({ rules: move.rules, outputs: move.terms, events });
      else if (move.kind === "emit") this.#goOn(move, undefined, joined(events, move.terms), progress);
      else {
        const goal = this.#run.goalOf(move);
        this.#run.work(this.#made.length);
        const known = this.#made.find((each) => sameGoal(each.goal, goal, this.#run));
        const alone = branches.length === 0 && !answer;
        if (known) this.#apply(branch, known.reply, known.events);
        else if (this.#run.isKnownToDiverge(goal)) this.#apply(branch, { kind: "diverges" }, NO_EVENTS);
        else if (alone && (move.tail >= 0 || this.#failure.rank <= 2 * progress))
          return { kind: "follow", branch };
        else return { kind: "try", branch, goal };
      }
    }
  }

  receive(branch: Branch, goal: Goal, reply: Reply, events: readonly Term[]): void {
    this.#made.push({ goal, reply, events });
    this.#apply(branch, reply, events);
  }

  #apply({ move, events: before, progress }: Branch, reply: Reply, more: readonly Term[]): void {
    const events = joined(before, more);
    if (reply.kind === "result") this.#goOn(move, reply.result, events, progress + 1);
    else if (reply.kind === "diverges") this.#settle({ rules: move.rules, outputs: "diverges", events });
    else {
      const { blame } = reply;
      const telling = blame !== undefined && !(blame.mere && blame.goal.judgment === this.judgment);
      this.#fail(2 * progress + Number(telling), telling ? blame : undefined, events);
    }
  }

  #goOn(move: Move, result: Result | undefined, events: readonly Term[], progress: number): void {
    const moves = this.#run.movesAfter(move, result);
    if (moves.length === 0) this.#fail(2 * progress, undefined, events);
    for (const each of moves) this.#branches.push({ move: each, events, progress });
  }

  #fail(rank: number, blame: Blame | undefined, events: readonly Term[]): void {
    if (rank > this.#failure.rank) this.#failure = { rank, blame, events };
  }

  /** Whether no rule came past its first premise. */
  get failedAtOnce(): boolean {
    return this.#failure.rank <= 0;
  }

  #settle(answer: Answer): void {
    const first = this.#answer;
    if (!first) {
      this.#answer = answer;
      return;
    }
    const [a, b] = [first.outputs, answer.outputs];
    // Of a trace that diverges, only the start is known.
    const common = Math.min(first.events.length, answer.events.length);
    const agree =
      a === "diverges" || b === "diverges"
        ? a === b && allEqual(first.events.slice(0, common), answer.events.slice(0, common), this.#run)
        : allEqual(a, b, this.#run) && allEqual(first.events, answer.events, this.#run);
    if (!agree) this.#rival = answer;
  }
}
