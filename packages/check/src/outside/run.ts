import { type Bench, counted } from "@coeval/workbench";
import { emptyMix } from "../oracle.js";
import { type CheckReport, type Counterexample, DEFAULT_SEED, inWords, type Sampling } from "../report.js";
import { adviceOn } from "./advice.js";
import { Agenda, type Item } from "./agenda.js";
import type { Channel } from "./channel.js";
import { Examiner, hasFailed, type Trial } from "./examiner.js";
import { mustAnswer } from "./judge.js";
import { untestedWith } from "./manners.js";
import { describeReading, withOutput } from "./reading.js";
import { type Reach, settingOf } from "./setting.js";
import { shrink } from "./shrink.js";

export interface OutsideOptions<P> extends Sampling<P>, Reach<P> {
  /** Set if the manners came from `adapt`, so that no note suggests it. */
  readonly adapted?: boolean;
}

export interface OutsideReport<P> extends CheckReport<P> {
  /** Whether it passed on so few samples that known bugs would have been missed. */
  readonly thin: boolean;
}

/** The least wait, in seconds, for a program that needs no answer. */
const BRIEF = 0.1;

const NOTES = {
  waiting:
    "Most samples that loop or run long were left out, since the program is slow on them. " +
    "It is tested on more if it answers `unknown` after 2,000 steps.",
  crowded:
    "A term that failed beside other runs of the program passed alone, so the rest ran one at a time. " +
    "The runs may share a file; --jobs 1 keeps them apart from the start.",
  thin: (cases: number, enough: number) =>
    `This is a thin pass: only ${counted(cases, "term")} ${cases === 1 ? "was" : "were"} tried, and some bugs take up to ${enough} to show. For more, give --cases 1000.`,
};

interface Result<P> extends Trial<P> {
  readonly ordinal: number;
}

/** Works through an agenda until a failure stands. */
class Examination<P> {
  readonly results: Result<P>[] = [];
  readonly notes: string[] = [];
  /** It grows if the program turns out to take longer over a loop, and then to answer. */
  brief = BRIEF;
  readonly #examiner: Examiner<P>;
  readonly #channel: Channel;
  readonly #agenda: Agenda<P>;
  #width: number;
  #hasLooped = false;
  /** Set while the next answer may have to wait for a process that was stopped to start again. */
  #restarting = false;

  constructor(examiner: Examiner<P>, channel: Channel, agenda: Agenda<P>) {
    this.#examiner = examiner;
    this.#channel = channel;
    this.#agenda = agenda;
    this.#width = channel.width ?? 1;
  }

  /** The first failure in the agenda's order, however the runs were interleaved. */
  async firstFailure(onProgress?: (cases: number) => void): Promise<Result<P> | undefined> {
    for (;;) {
      const crowded = this.#width > 1;
      const failures: Result<P>[] = [];
      const lane = async (): Promise<void> => {
        for (
          let item = this.#agenda.next();
          item;
          item = failures.length > 0 ? undefined : this.#agenda.next()
        ) {
          onProgress?.(this.results.length);
          const result = await this.#try(item);
          (hasFailed(result) ? failures : this.results).push(result);
        }
      };
      await Promise.all(Array.from({ length: this.#width }, lane));
      if (failures.length === 0) return undefined;
      for (const failure of failures.sort((a, b) => a.ordinal - b.ordinal)) {
        const alone = crowded ? await this.#alone(failure) : failure;
        this.results.push(alone);
        if (hasFailed(alone)) return alone;
      }
    }
  }

  async #try(item: Item<P>): Promise<Result<P>> {
    const { patience } = this.#examiner.setting;
    const { ordinal, expected } = item;
    const asked = Date.now();
    if (mustAnswer(expected)) {
      const trial = await this.#examiner.ask(this.#channel, item);
      if (this.#restarting) this.#agenda.waitedFor(Date.now() - asked);
      this.#restarting = false;
      return { ...trial, ordinal };
    }
    const isFirstLoop = expected.verdict === "diverges" && !this.#hasLooped;
    this.#hasLooped ||= isFirstLoop;
    const wait = isFirstLoop ? patience / 3 : expected.verdict === "diverges" ? this.brief : 3 * this.brief;
    const trial = await this.#examiner.ask(
      this.#channel,
      item,
      Math.min(patience, Math.max(wait, this.brief)),
    );
    const ms = Date.now() - asked;
    this.#restarting = this.#width === 1 && trial.reply.kind !== "line";
    if (!isFirstLoop) this.#agenda.waitedFor(ms / this.#width);
    else if (trial.reading.claim !== "silence") this.brief = Math.max(BRIEF, Math.min(wait, ms / 1000));
    return { ...trial, ordinal };
  }

  /** Runs side by side can slow or disturb one another, and that is no fault of the program's. */
  async #alone(failure: Result<P>): Promise<Result<P>> {
    const trial = await this.#examiner.ask(this.#channel, failure);
    if (!hasFailed(trial) && failure.reading.claim !== "silence" && this.#width > 1) {
      this.#width = 1;
      this.notes.push(NOTES.crowded);
    }
    return { ...trial, ordinal: failure.ordinal };
  }
}

function described<P>(
  { setting: { language } }: Examiner<P>,
  trial: Trial<P>,
): Omit<Counterexample<P>, "cases"> {
  const { program, expected, reading, text } = trial;
  const events =
    reading.output && expected.output?.events.map((event) => language.print(event, { maxLength: 100 }).text);
  return {
    term: program,
    ...(text === language.print(program).text ? {} : { sent: text }),
    expected: inWords(language, expected) + (events ? withOutput(events) : ""),
    actual: describeReading(reading),
  };
}

async function examine<P>(examiner: Examiner<P>, options: OutsideOptions<P>): Promise<OutsideReport<P>> {
  const channel = await examiner.connect();
  const agenda = new Agenda(examiner, options);
  const examination = new Examination(examiner, channel, agenda);
  const failure = await examination.firstFailure(options.onProgress);
  const results = examination.results.filter(({ ordinal }) => !failure || ordinal <= failure.ordinal);
  const mix = emptyMix();
  for (const { expected } of results) mix[expected.verdict]++;
  const count = (judgment: Trial<P>["judgment"]): number =>
    results.filter((each) => each.judgment === judgment).length;
  const counts = { held: count("held"), vacuous: 0, undecided: count("undecided") };
  const status = failure ? "failed" : counts.held > 0 ? "passed" : "untested";
  const { enoughCases } = examiner.setting.dialects;
  const thin = status === "passed" && !options.terms && results.length < enoughCases;
  const notes = [...examination.notes];
  let counterexample: Counterexample<P> | undefined;
  if (failure) {
    const smallest = await shrink(examiner, channel, failure, examination.brief);
    const original = smallest.text === failure.text ? {} : { original: described(examiner, failure) };
    counterexample = { ...described(examiner, smallest), cases: failure.ordinal, ...original };
    notes.push(...(await adviceOn(examiner, channel, smallest, options.adapted ?? false)));
  } else {
    const untested = options.adapted ? [] : untestedWith(examiner.manners);
    notes.push(...agenda.notes);
    if (untested.length > 0) notes.push(`These flags leave untested: ${untested.join("; ")}.`);
    if (agenda.passedOver > mix.diverges) notes.push(NOTES.waiting);
    if (thin) notes.push(NOTES.thin(results.length, enoughCases));
  }
  const statement = "the program gives each term's verdict and value";
  const laws = [{ name: "exec", statement, status, ...counts, counterexample } as const];
  return {
    ok: status === "passed",
    seed: options.seed ?? DEFAULT_SEED,
    cases: results.length,
    mix,
    laws,
    notes,
    thin,
  };
}

/** Tests another implementation. Throws at once if there is no reference to test it against, or the manners make no sense. */
export const checkOutside = <P>(bench: Bench<P>, options: OutsideOptions<P>): Promise<OutsideReport<P>> =>
  examine(new Examiner(settingOf(bench, options), options.manners ?? {}), options);
