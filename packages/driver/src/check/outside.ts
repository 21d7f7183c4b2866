import type { Outcome } from "@coeval/core";
import { sample, shrinking } from "@coeval/generate";
import { print, size, type Term } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import { attempt, type Bench, type Operation, Workbench } from "../workbench.js";
import { describeReply, judge, mustAnswer, type Reply } from "./judge.js";
import { emptyMix, oracle } from "./oracle.js";
import {
  type CheckReport,
  type Counterexample,
  DEFAULT_SEED,
  inWords,
  type Sampling,
  sampler,
} from "./report.js";

export interface OutsideOptions extends Sampling {
  /** Sends one term, and waits this long for the answer, besides any time that the program takes to start. */
  readonly ask: (term: string, seconds: number) => Promise<Reply>;
  /** Makes the next term the first that the program sees. */
  readonly restart?: () => void;
  /** Also send terms with free variables. */
  readonly open?: boolean;
  /** How long a term that must be answered may take, in seconds. */
  readonly patience?: number;
}

const USUAL_CASES = 4000;
const PATIENCE = 1.5;
/** The first wait for any answer. It grows if the program turns out to be slower. */
const BRIEF = 0.1;
/** The share of the time that may go to waiting on terms that need no answer. */
const WAITING_SHARE = 0.4;
const SHRINK_MS = { answered: 2500, silent: 600 };
/** A term is not sent if it, or its value, would print larger than this. */
const LARGEST = 5000;

const NOTES = {
  silence: "If the program is only slow, or slow to start, raise --timeout. It must also flush each answer.",
  state: "A new process answers this term rightly, so the program keeps something from earlier terms.",
  waiting:
    "Most samples that loop or run long were left out, since the program is slow on them. " +
    "It is tested on more if it answers `unknown` after 2,000 steps.",
};

interface Failure {
  readonly term: Term;
  readonly reply: Reply;
}

class Session {
  readonly expected: (term: Term) => Outcome<Term>;
  readonly #options: OutsideOptions;
  readonly #patience: number;
  #brief = BRIEF;

  constructor(bench: Bench, options: OutsideOptions) {
    this.expected = oracle(bench);
    this.#options = options;
    this.#patience = options.patience ?? PATIENCE;
  }

  isFair(term: Term): boolean {
    const expected = this.expected(term);
    return (
      expected.verdict !== "unknown" &&
      size(term) <= LARGEST &&
      (expected.verdict !== "value" || size(expected.value) <= LARGEST)
    );
  }

  async try(term: Term, seconds = this.#brief): Promise<Failure | "held" | "undecided"> {
    const reply = await this.#options.ask(print(term), seconds);
    const result = judge(this.expected(term), reply);
    return result === "failed" ? { term, reply } : result;
  }

  /** Shrinks with brief waits. Silence counts only once it has lasted for the full patience. */
  async settle(first: Failure): Promise<Failure | "held" | "undecided"> {
    const silent = first.reply.kind === "silence";
    const deadline = Date.now() + (silent ? SHRINK_MS.silent : SHRINK_MS.answered);
    const search = shrinking(first.term);
    let best = first;
    for (let next = search.next(false); !next.done && Date.now() < deadline; ) {
      const result = this.isFair(next.value) ? await this.try(next.value) : "undecided";
      const fails = typeof result === "object" && (silent || result.reply.kind !== "silence");
      if (fails) best = result;
      next = search.next(fails);
    }
    if (best.reply.kind !== "silence") return best;
    const confirmed = await this.try(best.term, this.#patience);
    if (typeof confirmed === "object") return confirmed;
    this.#brief = Math.min(this.#patience, 3 * this.#brief);
    return this.try(first.term, this.#patience);
  }

  /** What else a reader should know of a failure. */
  async notesOn({ term, reply }: Failure): Promise<string[]> {
    const { restart } = this.#options;
    if (reply.kind === "silence") return [NOTES.silence];
    if (!restart) return [];
    restart();
    return typeof (await this.try(term, this.#patience)) === "string" ? [NOTES.state] : [];
  }
}

async function checkOutsideOn(session: Session, options: OutsideOptions): Promise<CheckReport> {
  const { seed = DEFAULT_SEED, open, terms } = options;
  const counts = { held: 0, vacuous: 0, undecided: 0 };
  const mix = emptyMix();
  const more = sampler(options, USUAL_CASES);
  const started = Date.now();
  const timed = terms === undefined && options.cases === undefined;
  const seen = new Set<string>();
  const notes: string[] = [];
  let counterexample: Counterexample | undefined;
  let [cases, waited, passedOver, afterOptional] = [0, 0, 0, false];
  for (; more(cases) && !counterexample; cases++) {
    options.onProgress?.(cases);
    const term = terms?.[cases] ?? sample(open ? "open" : "closed", seed, cases);
    if (!session.isFair(term)) continue;
    const text = print(term);
    if (seen.has(text)) continue;
    const optional = !mustAnswer(session.expected(term));
    if (timed && optional && waited > 1000 + WAITING_SHARE * (Date.now() - started)) {
      passedOver++;
      continue;
    }
    seen.add(text);
    mix[session.expected(term).verdict]++;
    const asked = Date.now();
    const first = await session.try(term);
    // The next answer may have to wait for a restart.
    if (optional || afterOptional) waited += Date.now() - asked;
    afterOptional = optional;
    const result = typeof first === "object" ? await session.settle(first) : first;
    if (typeof result === "string") counts[result]++;
    else {
      const [expected, actual] = [inWords(session.expected(result.term)), describeReply(result.reply)];
      counterexample = { term: result.term, expected, actual, cases: cases + 1 };
      notes.push(...(await session.notesOn(result)));
    }
  }
  if (!counterexample && passedOver > mix.diverges) notes.push(NOTES.waiting);
  const status = counterexample ? "failed" : counts.held > 0 ? "passed" : "untested";
  const law = {
    name: "exec",
    statement: "the program gives each term's verdict and value",
    status,
    ...counts,
    counterexample,
  } as const;
  return { ok: status === "passed", seed, cases, mix, laws: [law], notes };
}

/** Tests another implementation, which is reached through `ask`. */
export const checkOutside = (options: OutsideOptions): Operation<CheckReport> =>
  Workbench.use((bench) =>
    Effect.flatMap(
      attempt(() => new Session(bench, options)),
      (session) => Effect.promise(() => checkOutsideOn(session, options)),
    ),
  );
