import { counted } from "@coeval/workbench";
import type { Channel } from "./channel.js";
import { type Choice, COMMON_INTEGERS, choiceBehind } from "./choices.js";
import { type Examiner, hasFailed, type Trial } from "./examiner.js";

/** No working program needs the whole of its time for a run this short. */
const FEW_STEPS = 200;

const CHOICES: Readonly<Record<Choice, string>> = {
  pure: "If the program has no constants, --pure leaves them out.",
  maxInteger: `This term meets a large integer. If the program has machine integers by choice, --max-integer ${COMMON_INTEGERS} leaves out such terms.`,
  anyOrder:
    "One part of this term goes wrong and another diverges, so the order of evaluation decides. " +
    "If the program has another order by choice, such as from right to left, --any-order leaves out such terms.",
  noWrong:
    "The program goes on where the rules are stuck. If that is by choice, --no-wrong leaves out the terms that go wrong.",
};

const NOTES = {
  adapt:
    "The program fails on the first probe, so it may only read or answer in a way of its own. Add --adapt to find the settings for that.",
  slow: "Given longer, the program does answer. It is slow, or slow to start, so raise --timeout.",
  mute: "Given much longer, it still says nothing. So it loops, or waits for more input, or does not flush its answer.",
  limit:
    "A term that ends within 1,000 steps must be answered. Unless the program loops here, raise its limit on the stack or on steps.",
  state: "A new process answers this term rightly, so the program keeps something from earlier terms.",
  stuck:
    "The answer is the stuck term itself. To accept that for `wrong`, add --stuck, or let --adapt find such settings.",
  wrong:
    "If that is how the program reports an error, give a pattern for it with --wrong, or let --adapt find one.",
  function:
    "If that is how the program shows a function, give a pattern for it with --function, or let --adapt find one.",
};

/** What would mend or accept this way of answering. */
function onManner<P>({ dialect }: Examiner<P>, { program, expected, reading }: Trial<P>): string | undefined {
  if (reading.claim === "exhausted" || reading.claim === "unknown") return NOTES.limit;
  const isMessage = reading.claim === "value" && !dialect.understands(reading.text, program);
  if (expected.verdict === "value")
    return isMessage && dialect.isFunction(expected.value) ? NOTES.function : undefined;
  if (expected.verdict !== "wrong") return undefined;
  if (reading.claim === "value" && dialect.showsStuck?.(reading.text, program)) return NOTES.stuck;
  return isMessage || reading.claim === "crash" ? NOTES.wrong : undefined;
}

/** Tells a program that is slow from one that loops. `isAlive` says that it answers the first probe promptly. */
async function onSilence<P>(
  examiner: Examiner<P>,
  channel: Channel,
  failure: Trial<P>,
  isAlive: boolean,
): Promise<string> {
  const { expected } = failure;
  const steps = ("steps" in expected && expected.steps) || 0;
  if (!isAlive || steps > FEW_STEPS) {
    const { reading } = await examiner.ask(channel, failure, 3 * examiner.setting.patience);
    if (reading.claim !== "silence") return NOTES.slow;
  }
  return isAlive
    ? `The program answers other terms in good time, and this one ends after ${counted(steps, "step")}. So the program most likely loops on it.`
    : NOTES.mute;
}

/** What else a reader should know of a failure. */
export async function adviceOn<P>(
  examiner: Examiner<P>,
  channel: Channel,
  failure: Trial<P>,
  adapted: boolean,
): Promise<string[]> {
  const { dialect, manners, opening } = examiner;
  const { program, expected, reading } = failure;
  const silent = reading.claim === "silence";
  channel.restart?.();
  if (!silent && channel.restart && !hasFailed(await examiner.ask(channel, failure))) return [NOTES.state];
  channel.restart?.();
  // The probe gets far less time than the failure had, so a program that is slow on everything fails it too.
  const probe = await examiner.ask(channel, opening, examiner.setting.patience / (silent ? 4 : 1));
  if (hasFailed(probe)) {
    const silence =
      silent && (await onSilence(examiner, channel, failure, probe.reading.claim !== "silence"));
    const constants = dialect.hasConstants?.(opening.program) && dialect.hasConstants(program) && !silent;
    return [
      ...(silence ? [silence] : []),
      ...(adapted || silence === NOTES.slow
        ? []
        : [constants ? `${NOTES.adapt} ${CHOICES.pure}` : NOTES.adapt]),
    ];
  }
  if (failure.judgment === "output") return [];
  const choice = choiceBehind(failure, reading, dialect, manners);
  const diagnosis =
    reading.claim === "value" ? dialect.diagnose?.(reading.text, program, expected) : undefined;
  const notes = [diagnosis, choice ? CHOICES[choice] : onManner(examiner, failure)];
  if (silent && !choice) notes.push(await onSilence(examiner, channel, failure, true));
  return notes.filter((note) => note !== undefined);
}
