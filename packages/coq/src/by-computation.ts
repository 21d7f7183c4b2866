import type { Certificate } from "@coeval/prover-flow";
import type { Reduction } from "@coeval/semantics-small-step";
import { outerIndices } from "@coeval/syntax";
import { match } from "ts-pattern";
import type { Argument } from "./argument.js";
import { FLOW } from "./library/flow.js";
import { INTERPRETER } from "./library/interpreter.js";
import { PREMISES } from "./library/premises.js";

/** The tactic leaves the computation to the kernel, at `Qed`, so that it is done once and not twice. */
const computing = (lemma: string): string => `apply (${lemma}). vm_cast_no_check (eq_refl true).`;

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

/** Coq's parser recurses on a list, so a long one is written in pieces. */
const PIECE = 200;

function list(name: string, type: string, items: readonly string[]): string[] {
  const pieces = Array.from({ length: Math.ceil(items.length / PIECE) }, (_, n) =>
    items.slice(n * PIECE, (n + 1) * PIECE),
  );
  return pieces.map((piece, n) => {
    const own = n === pieces.length - 1 ? name : `${name}${n}`;
    return `Definition ${own} : list (${type}) := [\n  ${piece.join(";\n  ")}\n]%positive${n > 0 ? ` ++ ${name}${n - 1}` : ""}.`;
  });
}

/** Has the verified checker accept a flow certificate. Coq's families count from 1, and its indices from 0. */
export const byFlow = ({ after, grammar, table }: Certificate): Argument => ({
  library: [PREMISES, INTERPRETER, FLOW],
  terms: grammar.map(({ code }) => code.body),
  script(write) {
    const productions = grammar.map(({ family, code, env }) => {
      const captured = outerIndices(code).map((index, n) => `(${index - 1}%nat, ${(env[n] ?? 0) + 1})`);
      return `(${family + 1}, (${write(code.body)}, [${captured.join("; ")}]))`;
    });
    const rows = table.map(
      ({ fn, arg, results }) =>
        `(${fn + 1}, (${arg + 1}, [${results.map((result) => result + 1).join("; ")}]))`,
    );
    return {
      lemmas: [
        ...list("grammar", "family * production", productions),
        ...list("table", "family * (family * list family)", rows),
      ],
      proof: computing(
        after === 0 ? "by_flow grammar table" : `by_reaching _ (flows_sound grammar table) ${after - 1}`,
      ),
    };
  },
});
