import type { Bench } from "@coeval/workbench";
import { causeIn } from "./cause.js";
import type { Reply } from "./channel.js";
import { choiceBehind } from "./choices.js";
import type { Probes } from "./dialect.js";
import { Examiner, hasFailed, type Trial } from "./examiner.js";
import { Hearing } from "./hearing.js";
import { type Manners, untestedWith } from "./manners.js";
import { commonPrefix, literal, sharedPhrase } from "./patterns.js";
import { type Reach, settingOf } from "./setting.js";
import { findVoice } from "./voice.js";

export interface Adaptation {
  /** False if the program answered no probe in any spelling. The manners are then those that were given. */
  readonly understood: boolean;
  readonly manners: Manners;
  /** What a pass with these manners does not show. */
  readonly untested: readonly string[];
}

const BEYOND_ANY_MACHINE = 2n ** 70n + 1n;
/** The largest integers of C and Java, of OCaml, of floats, of 32 and 16 bits, and for numbers in unary. */
const INTEGER_LIMITS = [2n ** 63n - 1n, 2n ** 62n - 1n, 2n ** 53n - 1n, 2n ** 31n - 1n, 32767n, 999n];

/**
 * Settles how a program answers, once it is known to read the probes. A setting is taken only if a probe fails
 * without it, in the way that the setting is for. Any other failure is left for the test to report.
 */
class Interview<P> {
  examiner: Examiner<P>;
  readonly #hearing: Hearing;
  readonly #probes: Probes<P>;

  constructor(examiner: Examiner<P>, hearing: Hearing, probes: Probes<P>) {
    this.examiner = examiner;
    this.#hearing = hearing;
    this.#probes = probes;
  }

  async onFunctions(): Promise<void> {
    const { functions } = this.#probes;
    const { dialect, manners } = this.examiner;
    if (!functions || manners.function !== undefined) return;
    const trials = await this.#try(functions.programs);
    const [first] = trials;
    if (!first || !hasFailed(first) || first.reply.kind !== "line") return;
    const { text } = first.reading;
    const isCode = functions.code !== undefined && dialect.denotes(text, functions.code);
    if (dialect.understands(text, first.program) && !isCode) return;
    const nonsense = await this.#hearing.nonsense(this.examiner);
    const usual = [
      nonsense,
      ...(await this.#passing()).filter((trial) => !this.#givesFunction(trial)).map(({ reply }) => reply),
    ];
    const texts = trials.map(({ reading, reply }) =>
      reading.claim === "value" && !reading.text.includes("\n")
        ? reading.text
        : (newLine(reply.text, usual) ?? ""),
    );
    // A letter at the end may be the start of a name.
    const prefix = commonPrefix(texts).replace(/(?<![A-Za-z])[a-z]?\W*\d*$|\d.*/, (end) =>
      /^\W/.test(end) ? end : "",
    );
    for (const pattern of [
      prefix.trim() && `^${literal(prefix.trimEnd())}`,
      sharedPhrase(texts, first.text),
    ]) {
      const takesNonsense = !hasFailed(this.examiner.with({ function: pattern }).mark(first, nonsense));
      if (pattern && !takesNonsense && (await this.#adopt({ function: pattern }, trials))) return;
    }
  }

  async onSyntax(): Promise<void> {
    for (const { program, remedies } of this.#probes.syntax) {
      for (const remedy of remedies) {
        const failures = (await this.#try([program])).filter(hasFailed);
        if (failures.length > 0) await this.#adopt(remedy, failures);
      }
    }
  }

  async onErrors(): Promise<void> {
    const failing = async (): Promise<Trial<P>[]> => (await this.#try(this.#probes.wrong)).filter(hasFailed);
    const { dialect, manners } = this.examiner;
    const stuck = (await failing()).filter(({ reading, program }) =>
      dialect.showsStuck?.(reading.text, program),
    );
    if (stuck.length > 0) await this.#adopt({ stuck: true }, stuck);
    const reports = (await failing()).filter((trial) => this.#isMessage(trial));
    if (reports.length === 0 || manners.wrong !== undefined) return;
    const messages = await this.#messages(reports);
    const sent = reports.map(({ text }) => text).join(" ");
    const statuses = new Set(reports.map(({ reply }) => /status [1-9]\d*/.exec(endingOf(reply))?.[0]));
    const [status] = statuses;
    const each = new Set(messages.map((message) => sharedPhrase([message], sent)));
    const patterns = [
      sharedPhrase(messages, sent),
      statuses.size === 1 && status && `exited with ${status}\\b`,
      !each.has(undefined) && [...each].join("|"),
    ];
    for (const wrong of patterns) if (wrong && (await this.#adopt({ wrong }, reports))) return;
  }

  /** A term in answer to a loop is a bug, and so is the same message as for an error. */
  async onLoops(): Promise<void> {
    const { loop } = this.#probes;
    const trials = loop === undefined ? [] : await this.#try([loop]);
    const [trial] = trials;
    if (!trial || !hasFailed(trial) || this.examiner.manners.unknown !== undefined) return;
    if (!this.#isMessage(trial) && !(trial.reading.claim === "wrong" && trial.reading.text !== "wrong"))
      return;
    const unknown = sharedPhrase(await this.#messages(trials), trial.text);
    if (unknown) await this.#adopt({ unknown }, trials);
  }

  async onChoices(): Promise<void> {
    for (const program of this.#probes.choices) {
      const { dialect, manners } = this.examiner;
      for (const trial of (await this.#try([program])).filter(hasFailed)) {
        const choice = choiceBehind(trial, trial.reading, dialect, manners);
        if (choice === "anyOrder" || choice === "noWrong")
          this.examiner = this.examiner.with({ [choice]: true });
      }
    }
  }

  async onIntegers(): Promise<void> {
    const has = async (n: bigint): Promise<boolean> => {
      const program = this.#probes.withInteger?.(n);
      return program === undefined || !(await this.#try([program])).some(hasFailed);
    };
    if (await has(BEYOND_ANY_MACHINE)) return;
    for (const maxInteger of INTEGER_LIMITS) {
      if (!(await has(maxInteger))) continue;
      this.examiner = this.examiner.with({ maxInteger });
      return;
    }
  }

  #try(programs: readonly P[], examiner = this.examiner): Promise<Trial<P>[]> {
    return this.#hearing.trials(examiner, programs);
  }

  async #passing(): Promise<Trial<P>[]> {
    const { values, functions, wrong } = this.#probes;
    return (await this.#try([...values, ...(functions?.programs ?? []), ...wrong])).filter(
      (trial) => !hasFailed(trial),
    );
  }

  /** Takes a setting if it mends these trials and spoils no other. */
  async #adopt(setting: Manners, trials: readonly Trial<P>[]): Promise<boolean> {
    const candidate = this.examiner.with(setting);
    const programs = [...trials, ...(await this.#passing())].map(({ program }) => program);
    if ((await this.#try(programs, candidate)).some(hasFailed)) return false;
    this.examiner = candidate;
    return true;
  }

  #givesFunction({ expected }: Trial<P>): boolean {
    return expected.verdict === "value" && this.examiner.dialect.isFunction(expected.value);
  }

  /** Whether the program said something in its own words. A signal is no message. */
  #isMessage({ reading: { claim, text }, reply, program }: Trial<P>): boolean {
    if (/by SIG|status 1[3-9]\d/.test(endingOf(reply))) return false;
    if (claim === "silence") return Boolean(reply.errors?.trim());
    return claim === "crash" || (claim === "value" && !this.examiner.dialect.understands(text, program));
  }

  async #messages(trials: readonly Trial<P>[]): Promise<string[]> {
    const usual = (await this.#try(this.#probes.values)).map(({ reply }) => reply);
    return trials.map(({ reply }) => {
      const cause = causeIn(reply.errors ?? "");
      return (cause && newLine(cause, usual)) || newLine(reply.text, usual) || "";
    });
  }
}

const endingOf = (reply: Reply): string =>
  reply.kind === "crash" ? reply.detail : reply.kind === "line" ? (reply.ending ?? "") : "";

/** The line of a text that best says what the usual replies do not. */
function newLine(text: string | undefined, usual: readonly Reply[]): string | undefined {
  const known = new Set(
    usual.flatMap((reply) => `${reply.text}\n${reply.errors}`.split("\n").map((line) => line.trim())),
  );
  const lines = (text ?? "").split("\n").filter((line) => line.trim() !== "" && !known.has(line.trim()));
  return causeIn(lines.join("\n")) ?? lines.at(-1);
}

async function interview<P>(given: Examiner<P>, onProgress?: () => void): Promise<Adaptation> {
  const voice = await findVoice(given, onProgress);
  if (!voice) return { understood: false, manners: given.manners, untested: untestedWith(given.manners) };
  const hearing = new Hearing(await voice.examiner.connect(true));
  const asking = new Interview(voice.examiner, hearing, voice.probes);
  await asking.onFunctions();
  await asking.onSyntax();
  await asking.onErrors();
  await asking.onLoops();
  await asking.onChoices();
  await asking.onIntegers();
  hearing.close();
  const { manners } = asking.examiner;
  return { understood: true, manners, untested: untestedWith(manners) };
}

/** Finds the manners of an outside program by trying tiny programs on it. Those in `reach` are kept. */
export const adapt = <P>(bench: Bench<P>, reach: Reach<P>, onProgress?: () => void): Promise<Adaptation> =>
  interview(new Examiner(settingOf(bench, reach), reach.manners ?? {}), onProgress);
