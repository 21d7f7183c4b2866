import { samplesOf } from "../report.js";
import type { Channel } from "./channel.js";
import { choicesIn } from "./choices.js";
import { type Examiner, hasFailed, type Trial } from "./examiner.js";

/** Shrinking goes on for this long, or for this many questions if that is longer, but never past the limit. */
const USUAL_MS = 2500;
const USUAL_QUESTIONS = 200;
const LIMIT_MS = 12_000;

/** The first words of a message, without what it may quote from the program. */
function gist(message: string, sent: string): string {
  const words = (text: string): string[] => text.match(/[A-Za-z]{3,}/g) ?? [];
  const quoted = new Set(words(sent));
  return words(message)
    .filter((word) => !quoted.has(word))
    .slice(0, 10)
    .join(" ");
}

/** Two failures are of one kind if they have the same verdict, and miss it in the same way. */
function kindOf<P>(
  { dialect }: Examiner<P>,
  { program, expected, text, reading, judgment }: Trial<P>,
): string {
  const isMessage =
    reading.claim === "crash" || (reading.claim === "value" && !dialect.understands(reading.text, program));
  return [expected.verdict, judgment, reading.claim, isMessage && gist(reading.text, text)].join();
}

/**
 * The smallest failure of the same kind that can be found. It brings in no choice, such as a constant, that the
 * first did without. Silence is waited for only briefly, so in the end it must last for the full patience.
 */
export async function shrink<P>(
  examiner: Examiner<P>,
  channel: Channel,
  first: Trial<P>,
  brief: number,
): Promise<Trial<P>> {
  const { dialect, manners, setting } = examiner;
  const [kind, choices] = [kindOf(examiner, first), choicesIn(first, dialect, manners)];
  const silent = first.reading.claim === "silence";
  const started = Date.now();
  const search = samplesOf(setting.language).shrinking(first.program);
  let [best, asked] = [first, 0];
  for (let next = search.next(false); !next.done; ) {
    if (Date.now() - started > (asked < USUAL_QUESTIONS ? LIMIT_MS : USUAL_MS)) break;
    const question = examiner.question(next.value);
    const isAlike =
      question?.expected.verdict === first.expected.verdict &&
      choicesIn(question, dialect, manners).every((choice) => choices.includes(choice));
    const trial = isAlike ? await examiner.ask(channel, question, brief) : undefined;
    if (trial) asked++;
    if (trial && hasFailed(trial) && kindOf(examiner, trial) === kind) best = trial;
    next = search.next(best === trial);
  }
  if (!silent || best === first) return best;
  const confirmed = await examiner.ask(channel, best);
  return confirmed.reading.claim === "silence" ? confirmed : first;
}
