import type { Reduction } from "@coeval/semantics-small-step";
import { match } from "ts-pattern";
import type { Argument } from "./argument.js";
import { INTERPRETER } from "./library/interpreter.js";
import { PREMISES } from "./library/premises.js";

/** The tactic leaves the computation to the kernel, at `Qed`, so that it is done once and not twice. */
export const computing = (lemma: string): string => `apply (${lemma}). vm_cast_no_check (eq_refl true).`;

/** Has the verified interpreter repeat the run. */
export function byRunning(reduction: Reduction): Argument {
  const lemma = match(reduction)
    .with({ is: "value" }, ({ steps }) => `by_running ${steps}`)
    .with({ is: "wrong" }, ({ steps }) => `by_getting_stuck ${steps}`)
    .with(
      { is: "diverges" },
      ({ first, again }) => `by_reaching _ (recurs_sound ${again - first - 1}) ${first - 1}`,
    )
    .exhaustive();
  return {
    library: [PREMISES, INTERPRETER],
    terms: [],
    script: () => ({ lemmas: [], proof: computing(lemma) }),
  };
}
