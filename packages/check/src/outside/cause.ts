import type { Reply } from "./channel.js";

/** How the usual runtimes say that the stack or the memory ran out. That is a limit, and no verdict. */
export const EXHAUSTION =
  /stack.?overflow|overflowed its stack|stack (level too deep|space|size|limit|exceeds)|recursion ?(error|depth|limit)|too much recursion|out.?of.?(\w+ )?(memory|stack)|memoryerror|heap (exhausted|overflow)|stack exhausted|bad_alloc/i;

/** The frames of a backtrace, and the advice that runtimes print after the cause. */
const NOISE =
  /^\s+(at|from|in|File|context\.\.\.|\.\.\.|error, called at)|^(Raised|Re-raised|Called from|CallStack|HasCallStack|Traceback|stack (back)?trace|goroutine |note: |Node\.js v|exit status|Aborted|\(Program not linked|\(Use `node)/;

const TROUBLE = /error|exception|panic|fatal|fail|cannot|not found|unbound|invalid/i;

/** The line of a program's standard error that says what happened. */
export function causeIn(errors: string): string | undefined {
  const all = errors.split(/\r?\n/);
  // Node quotes the line that threw, between its place and a caret.
  const isQuoted = (place: number): boolean =>
    /^\s*[~^]+\s*$/.test(all[place + 1] ?? "") && /:\d+$/.test(all[place - 1] ?? "");
  const lines = all.filter(
    (line, place) =>
      /[\p{L}\p{N}]/u.test(line) && !NOISE.test(line) && !isQuoted(place) && !isQuoted(place + 1),
  );
  const flush = lines.filter((line) => !/^\s/.test(line));
  const telling = flush.length > 0 ? flush : lines;
  const troubled = telling.filter((line) => TROUBLE.test(line) && !/^\W*warn/i.test(line));
  // Python prints the exception last, after any that led to it.
  const lastTraceback = all.findLastIndex((line) => line.startsWith("Traceback ("));
  const cause =
    (lastTraceback >= 0 ? all.slice(lastTraceback + 1).find((line) => /^\S/.test(line)) : troubled[0]) ??
    telling.at(-1);
  if (cause === undefined) return undefined;
  const next = /:\s*$/.test(cause) ? (all[all.lastIndexOf(cause) + 1] ?? "") : "";
  return `${cause.trim()} ${next.trim()}`.trim();
}

/** How a reply without an answer is put in words. `ending` says how the process ended, if it did. */
export function noAnswer(ending: string | undefined, errors: string): string {
  const cause = causeIn(errors);
  return `no answer${ending ? `: ${ending}` : ""}${cause ? `, saying: ${cause}` : ""}`;
}

export const crashOf = (ending: string, errors: string): Reply => ({
  kind: "crash",
  detail: noAnswer(ending, errors),
  errors,
});
