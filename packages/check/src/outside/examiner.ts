import type { Language, Outcome } from "@coeval/core";
import type { Channel, Connect, Probe, Reply } from "./channel.js";
import { type Case, isLeftOut } from "./choices.js";
import type { Dialect, Dialects } from "./dialect.js";
import { type Judgment, judge } from "./judge.js";
import { framingOf, type Manners } from "./manners.js";
import { interpret, type Reading } from "./reading.js";

/** What stays the same while one program is tested. */
export interface Setting<P> {
  readonly language: Language<P>;
  readonly dialects: Dialects<P>;
  readonly expected: (program: P) => Outcome<P>;
  readonly connect: Connect;
  readonly open: boolean;
  /** How long a program that must be answered may take, in seconds. */
  readonly patience: number;
}

/** A case that can be sent. */
export interface Question<P> extends Case<P> {
  readonly text: string;
}

export interface Trial<P> extends Question<P> {
  readonly reply: Reply;
  readonly reading: Reading;
  readonly judgment: Judgment;
}

export const hasFailed = <P>({ judgment }: Trial<P>): boolean =>
  judgment === "failed" || judgment === "output";

/** A program is not sent if it, or its value, has more nodes than this. */
const LARGEST = 5000;
/** Nor if a result has an integer so long that some languages refuse to print it. */
const TOO_MANY_DIGITS = /(?<!\d)\d{1000}/;

function isTooLarge<P>(language: Language<P>, expected: Outcome<P>): boolean {
  const results = [
    ...(expected.verdict === "value" ? [expected.value] : []),
    ...(expected.verdict === "diverges" ? [] : (expected.output?.events ?? [])),
  ];
  return results.some(
    (result) => language.size(result) > LARGEST || TOO_MANY_DIGITS.test(language.print(result).text),
  );
}

/** Puts questions and marks replies, for a program of certain manners. */
export class Examiner<P> {
  readonly setting: Setting<P>;
  readonly manners: Manners;
  readonly dialect: Dialect<P>;

  constructor(setting: Setting<P>, manners: Manners) {
    this.setting = setting;
    this.manners = manners;
    this.dialect = setting.dialects.of(manners, setting.open);
  }

  with(more: Manners): Examiner<P> {
    return new Examiner(this.setting, { ...this.manners, ...more });
  }

  /** There is none if the answer is not known, or the program is too large, or the manners leave it out. */
  question(program: P): Question<P> | undefined {
    const { language } = this.setting;
    if (language.size(program) > LARGEST) return undefined;
    const expected = this.setting.expected(program);
    if (expected.verdict === "unknown" || isTooLarge(language, expected)) return undefined;
    const written = isLeftOut({ program, expected }, this.dialect, this.manners)
      ? undefined
      : this.dialect.write(program);
    return written === undefined ? undefined : { program, expected, text: this.framed(written) };
  }

  framed(text: string): string {
    return `${this.manners.prefix ?? ""}${text}${this.manners.terminator ?? ""}`;
  }

  mark(question: Question<P>, reply: Reply): Trial<P> {
    const { dialect, manners } = this;
    const reading = interpret(reply, manners, (answer) => dialect.understands(answer, question.program));
    return { ...question, reply, reading, judgment: judge(question, reading, dialect, manners) };
  }

  async ask(channel: Channel, question: Question<P>, seconds = this.setting.patience): Promise<Trial<P>> {
    return this.mark(question, await channel.ask(question.text, seconds));
  }

  /** The dialect's first probe, whatever the manners leave out. */
  get opening(): Question<P> {
    const { probe: program } = this.dialect;
    const text = this.framed(this.dialect.write(program) ?? "");
    return { program, expected: this.setting.expected(program), text };
  }

  connect(tentative = false): Promise<Channel> {
    const { opening } = this;
    const probe: Probe = {
      text: opening.text,
      isAnswer: (reply) => !hasFailed(this.mark(opening, reply)),
      tentative,
    };
    return this.setting.connect(framingOf(this.manners), probe);
  }
}
