import type { Grammar } from "../../model/grammar.js";
import type { Worker } from "../../terms/free.js";
import { Path } from "../checker/path.js";
import { type Outcome, SymbolicRun } from "../checker/run.js";
import { Values } from "../checker/values.js";
import { Undecided } from "../polynomial.js";
import type { Symbolic, SymbolicGoal } from "../symbolic.js";

/** A goal of the real run, so it has no holes. Without a `fate`, it was still pending at the end. */
export interface Visit extends SymbolicGoal {
  /** The number of goals before it. */
  readonly time: number;
  fate?: readonly Symbolic[] | "wrong";
}

export interface Sample {
  readonly visits: readonly Visit[];
  /** The root's goal is first. There are none if the run has ended. */
  readonly pending: readonly Visit[];
  /** Whether a longer sample would hold no more. */
  readonly isWhole: boolean;
}

class Enough {}

/** For terms that are looked at outside any run. */
export function plainValues(worker: Worker): Values {
  const [path] = Path.all({ families: [], worker, refute: () => undefined });
  if (!path) throw new Error("a run has a first path");
  return new Values(path);
}

/** The first goals of a run. */
export function sampleOf(root: SymbolicGoal, length: number, grammar: Grammar, worker: Worker): Sample {
  const first: Visit = { ...root, time: 0 };
  const [visits, pending] = [[first], [first]];
  const run = new SymbolicRun(plainValues(worker), grammar, {
    records: false,
    meet({ judgment, inputs }, time) {
      if (time >= length) throw new Enough();
      const visit = { judgment, inputs, time, fate: undefined };
      visits.push(visit);
      pending.push(visit);
      return undefined;
    },
    leave(outcome: Outcome) {
      const visit = pending.pop();
      if (visit) visit.fate = typeof outcome === "string" ? "wrong" : outcome.outputs;
    },
  });
  try {
    run.solve(root);
  } catch (thrown) {
    if (thrown instanceof Enough) return { visits, pending, isWhole: false };
    if (!(thrown instanceof Undecided)) throw thrown;
    // Its last integers may be too large to reason about.
    return { ...sampleOf(root, visits.length >> 1, grammar, worker), isWhole: true };
  }
  return { visits, pending, isWhole: true };
}
