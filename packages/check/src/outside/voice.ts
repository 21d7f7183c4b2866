import { EXHAUSTION } from "./cause.js";
import type { Probes } from "./dialect.js";
import { type Examiner, hasFailed, type Trial } from "./examiner.js";
import { Hearing } from "./hearing.js";
import { answerPatterns, promptsAround, type Sighting, sightings } from "./patterns.js";
import { transcriptOf } from "./reading.js";

/** A program that has said nothing at all this many times running is given up on. */
const MOST_SILENCES = 3;
/** Takes all that a process writes as its answer. */
const EVERYTHING = "[^]+";

/** Manners under which a program reads the probes, and its answers can be told from the rest of what it writes. */
export interface Voice<P> {
  readonly examiner: Examiner<P>;
  readonly probes: Probes<P>;
}

interface Fit<P> {
  readonly examiner: Examiner<P>;
  /** How many probes it reads rightly. A simple one counts for more than all the harder ones. */
  readonly score: number;
}

function sightingsIn<P>(examiner: Examiner<P>, { expected, reply }: Trial<P>): Sighting[] {
  if (expected.verdict !== "value") return [];
  const { dialect } = examiner.with({ answer: EVERYTHING });
  return sightings(reply.text ?? "", (part) => dialect.denotes(part, expected.value));
}

/** The simplest pattern for the answer that does best on the probes, or no pattern if that does as well. */
async function fit<P>(
  examiner: Examiner<P>,
  hearing: Hearing,
  probes: Probes<P>,
): Promise<Fit<P> | undefined> {
  const [values, harder] = [
    await hearing.trials(examiner, probes.values),
    await hearing.trials(examiner, probes.harder),
  ];
  const [key] = values;
  if (!key) return undefined;
  const { answer, prompt } = examiner.manners;
  const seen = answer === undefined ? sightingsIn(examiner, key) : [];
  const nonsense = await hearing.nonsense(examiner);
  let best: Fit<P> | undefined;
  for (const pattern of new Set([
    answer,
    answer ?? EVERYTHING,
    ...seen.slice(0, 6).flatMap(answerPatterns),
  ])) {
    const candidate = examiner.with({ answer: pattern });
    const isOneLine = (text = ""): boolean => !text.trimEnd().includes("\n");
    const isRight = (trial: Trial<P>): boolean =>
      ((pattern ?? prompt) !== undefined || isOneLine(trial.reply.text)) &&
      !hasFailed(candidate.mark(trial, trial.reply));
    const right = values.filter(isRight).length;
    if (!isRight(key) || right < Math.min(2, values.length) || !hasFailed(candidate.mark(key, nonsense)))
      continue;
    const score = right * (harder.length + 1) + harder.filter(isRight).length;
    if (!best || score > best.score) best = { examiner: candidate, score };
  }
  return best;
}

/** Prefers a prompt, with which one process can answer many terms. */
async function listen<P>(
  examiner: Examiner<P>,
  hearing: Hearing,
  probes: Probes<P>,
  seen: readonly Sighting[],
): Promise<Examiner<P> | undefined> {
  const whole = await fit(examiner, hearing, probes);
  const prompts = examiner.manners.prompt === undefined ? new Set(seen.flatMap(promptsAround)) : [];
  for (const prompt of prompts) {
    const prompted = examiner.with({ prompt });
    const own = new Hearing(await prompted.connect(true));
    const found = await fit(prompted, own, probes);
    own.close();
    if (found && found.score >= (whole?.score ?? 0)) return found.examiner;
  }
  return whole?.examiner;
}

/** A program that shows no result in a form that we can read has still understood a loop if it does not come back. */
async function runsLoop<P>(
  examiner: Examiner<P>,
  hearing: Hearing,
  key: Trial<P>,
  loop: P,
): Promise<boolean> {
  if (key.reply.kind !== "line") return false;
  const [trial] = await hearing.trials(examiner, [loop]);
  if (!trial) return false;
  const givesUp = ({ reply }: Trial<P>): boolean =>
    EXHAUSTION.test(transcriptOf(reply)) ||
    /diverg|^unknown$|limit|loop|too many|fuel|time.?out|SIGSEGV/im.test(transcriptOf(reply));
  return trial.reply.kind === "silence" || (givesUp(trial) && !givesUp(key));
}

/** Tries each spelling until a probe's result turns up in the reply. What the user has set is kept. */
export async function findVoice<P>(
  given: Examiner<P>,
  onProgress?: () => void,
): Promise<Voice<P> | undefined> {
  const { dialects, expected, open } = given.setting;
  const hearing = new Hearing(await given.with({ answer: EVERYTHING }).connect(true));
  const sets = dialects.probes(expected, open);
  const guessed = new Set<string>();
  const guesses = dialects.spellings
    .flatMap((spelling) =>
      sets.map((probes) => ({
        examiner: given.with({ ...spelling, ...probes.manners, ...given.manners }),
        probes,
      })),
    )
    .filter(({ examiner: { manners } }) => {
      const name = Object.entries(manners).sort().join("\n");
      return !guessed.has(name) && guessed.add(name);
    });
  const keyOf = async ({ examiner, probes }: Voice<P>): Promise<Trial<P> | undefined> =>
    (await hearing.trials(examiner, probes.values.slice(0, 1)))[0];
  const unread: (Voice<P> & { readonly key: Trial<P> })[] = [];
  let silences = 0;
  try {
    for (const [place, guess] of guesses.entries()) {
      const { examiner, probes } = guess;
      onProgress?.();
      // Once the usual spelling has failed, the others are sent in batches.
      if (place >= sets.length && (place - sets.length) % hearing.width === 0)
        await Promise.all(guesses.slice(place, place + hearing.width).map(keyOf));
      const key = await keyOf(guess);
      if (!key) continue;
      silences = key.reply.kind === "silence" ? silences + 1 : 0;
      const seen = sightingsIn(examiner, key);
      const found = (seen.length > 0 || !hasFailed(key)) && (await listen(examiner, hearing, probes, seen));
      if (found) return { examiner: found, probes };
      if (silences >= MOST_SILENCES && !key.reply.text?.trim()) return undefined;
      if (probes === sets.at(-1) && probes.functions) unread.push({ ...guess, key });
    }
    for (const { examiner, probes, key } of unread) {
      onProgress?.();
      if (probes.loop === undefined || !(await runsLoop(examiner, hearing, key, probes.loop))) continue;
      const isPlain = examiner.manners.prompt !== undefined || !key.reply.text?.trimEnd().includes("\n");
      return {
        examiner: isPlain ? examiner : examiner.with({ answer: EVERYTHING, ...given.manners }),
        probes,
      };
    }
    return undefined;
  } finally {
    hearing.close();
  }
}
