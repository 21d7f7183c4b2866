import type { Channel, Reply } from "./channel.js";
import type { Examiner, Question, Trial } from "./examiner.js";

/** No language has this as a program. */
const NONSENSE = ") (";

/** Asks a program each text once, so that its replies can be marked again under other manners. */
export class Hearing {
  readonly #channel: Channel;
  readonly #replies = new Map<string, Promise<Reply>>();

  constructor(channel: Channel) {
    this.#channel = channel;
    // The first reply of a process is the one that a banner gets into.
    channel.restart?.();
  }

  get width(): number {
    return this.#channel.width ?? 1;
  }

  reply(text: string, seconds: number): Promise<Reply> {
    const reply = this.#replies.get(text) ?? this.#channel.ask(text, seconds);
    this.#replies.set(text, reply);
    return reply;
  }

  /** Those that the manners leave out are not tried. */
  async trials<P>(examiner: Examiner<P>, programs: readonly P[]): Promise<Trial<P>[]> {
    const waiting = programs.flatMap((program) => examiner.question(program) ?? []);
    const trials: Trial<P>[] = [];
    while (waiting.length > 0) {
      const batch = waiting.splice(0, this.width);
      trials.push(...(await Promise.all(batch.map((question) => this.trial(examiner, question)))));
    }
    return trials;
  }

  async trial<P>(examiner: Examiner<P>, question: Question<P>): Promise<Trial<P>> {
    const { patience } = examiner.setting;
    const seconds = question.expected.verdict === "diverges" ? patience / 3 : patience;
    return examiner.mark(question, await this.reply(question.text, seconds));
  }

  /** What the program says to a text that it cannot read. No pattern should take that for a result. */
  nonsense<P>(examiner: Examiner<P>): Promise<Reply> {
    return this.reply(examiner.framed(NONSENSE), examiner.setting.patience / 3);
  }

  close(): void {
    this.#channel.restart?.();
  }
}
