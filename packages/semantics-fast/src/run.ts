import { Diverges, type Meter, type Outcome, settle, withinLimits } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { Unsupported } from "./block.js";
import { Engine } from "./engine.js";
import { Watcher } from "./watcher.js";

/** Most runs end within this many steps, and are not worth compiling. */
const FIRST_STEPS = 250;
/** With no more fuel than this, the watcher is done before the engine would have started. */
const LEAST_FUEL = 20_000;
/** Flat environments take quadratic time to compile in a chain of `let`s, so a taller term is only walked. */
const TALLEST = 2500;
/** After `delay` seconds, the watcher gets this share of the time. */
const WATCH = { delay: 0.1, share: 0.05, chunk: 4096 };
/** When the engine has met a limit, the watcher looks this far for a recurring call. */
const LAST_WATCH = 2 ** 24;

/** Runs the engine, while the watcher follows far behind. Only the watcher can tell that a call recurs. */
function race(term: Term, meter: Meter, watcher: Watcher): Outcome<Term> {
  let seen: Outcome<Term> | undefined;
  const watch = (): void => {
    seen = watcher.advance(WATCH.chunk);
    if (seen?.verdict === "diverges") throw new Diverges(seen.evidence);
  };
  let watched = 0;
  const outcome = settle(meter, () => {
    const engine = new Engine(term, meter);
    for (;;) {
      const value = engine.advance();
      if (value) return value;
      meter.poll();
      const before = meter.elapsed;
      if (seen || watched >= WATCH.share * (before - WATCH.delay)) continue;
      watch();
      watched += meter.elapsed - before;
    }
  });
  if (outcome.verdict !== "unknown" || outcome.reason === "time") return outcome;
  meter.reserve(0);
  const last = settle(meter, () => {
    for (; !seen && watcher.meter.steps < LAST_WATCH; meter.poll()) watch();
    return term;
  });
  return last.verdict === "diverges" ? last : outcome;
}

/** The watcher runs the term alone, and `meter` follows it. */
function walk(meter: Meter, watcher: Watcher): Outcome<Term> {
  for (;;) {
    const outcome = watcher.advance(WATCH.chunk);
    meter.advance(Math.max(0, watcher.meter.steps - meter.steps));
    const stopped =
      outcome ??
      withinLimits(
        () => meter.poll(),
        (reason): Outcome<Term> => ({ verdict: "unknown", reason, steps: watcher.meter.steps }),
      );
    if (stopped) return stopped;
  }
}

export function run(term: Term, meter: Meter): Outcome<Term> {
  const watcher = new Watcher(term, meter.fork());
  const outcome = watcher.advance(FIRST_STEPS);
  if (outcome) return outcome;
  try {
    if (term.height <= TALLEST && meter.budget.fuel > LEAST_FUEL) return race(term, meter, watcher);
  } catch (thrown) {
    if (!(thrown instanceof Unsupported)) throw thrown;
    meter.reserve(0);
  }
  return walk(meter, watcher);
}
