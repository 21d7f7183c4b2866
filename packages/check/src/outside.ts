import type { Language, Outcome } from "@coeval/core";
import type { Bench } from "@coeval/workbench";
import { type Accepts, describeReply, judge, mustAnswer, type Reply, readsAs } from "./judge.js";
import { emptyMix, oracle } from "./oracle.js";
import {
  type CheckReport,
  type Counterexample,
  DEFAULT_SEED,
  inWords,
  type Sampling,
  sampler,
  samplesOf,
} from "./report.js";

export interface OutsideOptions<P> extends Sampling<P> {
  /** Sends one term, and waits this long for the answer, besides any time that the program takes to start. */
  readonly ask: (term: string, seconds: number) => Promise<Reply>;
  /** Whether an answer stands for a value. Without this, it must read as that value. */
  readonly accepts?: Accepts<P>;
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

interface Failure<P> {
  readonly term: P;
  readonly reply: Reply;
}

class Session<P> {
  readonly language: Language<P>;
  readonly expected: (term: P) => Outcome<P>;
  readonly #options: OutsideOptions<P>;
  readonly #patience: number;
  #brief = BRIEF;

  constructor(bench: Bench<P>, options: OutsideOptions<P>) {
    this.language = bench.language;
    this.expected = oracle(bench);
    this.#options = options;
    this.#patience = options.patience ?? PATIENCE;
  }

  isFair(term: P): boolean {
    const expected = this.expected(term);
    return (
      expected.verdict !== "unknown" &&
      this.language.size(term) <= LARGEST &&
      (expected.verdict !== "value" || this.language.size(expected.value) <= LARGEST)
    );
  }

  async try(term: P, seconds = this.#brief): Promise<Failure<P> | "held" | "undecided"> {
    const reply = await this.#options.ask(this.language.print(term).text, seconds);
    const result = judge(this.expected(term), reply, this.#options.accepts ?? readsAs(this.language));
    return result === "failed" ? { term, reply } : result;
  }

  /** Shrinks with brief waits. Silence counts only once it has lasted for the full patience. */
  async settle(first: Failure<P>): Promise<Failure<P> | "held" | "undecided"> {
    const silent = first.reply.kind === "silence";
    const deadline = Date.now() + (silent ? SHRINK_MS.silent : SHRINK_MS.answered);
    const search = samplesOf(this.language).shrinking(first.term);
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
  async notesOn({ term, reply }: Failure<P>): Promise<string[]> {
    const { restart } = this.#options;
    if (reply.kind === "silence") return [NOTES.silence];
    if (!restart) return [];
    restart();
    return typeof (await this.try(term, this.#patience)) === "string" ? [NOTES.state] : [];
  }
}

async function converse<P>(session: Session<P>, options: OutsideOptions<P>): Promise<CheckReport<P>> {
  const { language } = session;
  const { seed = DEFAULT_SEED, open, terms } = options;
  const counts = { held: 0, vacuous: 0, undecided: 0 };
  const mix = emptyMix();
  const more = sampler(options, USUAL_CASES);
  const started = Date.now();
  const timed = terms === undefined && options.cases === undefined;
  const seen = new Set<string>();
  const notes: string[] = [];
  let counterexample: Counterexample<P> | undefined;
  let [cases, waited, passedOver, afterOptional] = [0, 0, 0, false];
  for (; more(cases) && !counterexample; cases++) {
    options.onProgress?.(cases);
    const term = terms?.[cases] ?? samplesOf(language).sample(open ? "open" : "closed", seed, cases);
    if (!session.isFair(term)) continue;
    const text = language.print(term).text;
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
      const [expected, actual] = [
        inWords(language, session.expected(result.term)),
        describeReply(result.reply),
      ];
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

/** Tests another implementation, which is reached through `ask`. Throws at once if there is no reference to test it against. */
export const checkOutside = <P>(bench: Bench<P>, options: OutsideOptions<P>): Promise<CheckReport<P>> =>
  converse(new Session(bench, options), options);
