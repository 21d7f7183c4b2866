import type { Plugin, ProofSystem, Prover } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { overFamilies } from "./analyse.js";
import type { Certificate } from "./certificate.js";
import { draw, explain } from "./explain.js";
import { check } from "./rules.js";
import { search } from "./search.js";

/** For a proof that is asked for when the verdict came from elsewhere. */
const EFFORT = 1_000_000;

/** The search is untrusted, so its certificate is checked before it counts as evidence. */
const prover: Prover<Term> = {
  name: "flow",
  description: "divergence by flow analysis, where no call repeats",
  prove(term, meter, effort) {
    const data = search(overFamilies, term, meter, effort);
    if (data === undefined) return undefined;
    const checked = check(data, meter);
    if (!checked.valid) throw new Error(`its own checker rejects its certificate: ${checked.cause}`);
    return {
      kind: "argument",
      summary: "it can neither return nor go wrong",
      explain: (show) => explain(data, show),
      proof: { system: "flow", data },
    };
  },
};

const proofs: ProofSystem<Term, Certificate> = {
  name: "flow",
  subject: "verdict",
  find(term, meter, outcome) {
    const known = outcome();
    if (known.verdict !== "diverges") return { found: false, answer: "no", why: "it proves only divergence" };
    const proof = known.evidence.kind === "argument" ? known.evidence.proof : undefined;
    // A proof that names this system holds one of its certificates, and is checked again in any case.
    const data =
      proof?.system === "flow"
        ? (proof.data as Certificate)
        : search(overFamilies, term, meter, Math.min(EFFORT, 20 * meter.budget.fuel));
    return data
      ? { found: true, data }
      : { found: false, answer: "unknown", why: "the analysis was too coarse" };
  },
  check,
  draw,
  save: ({ term, after, grammar, table }, refer) => ({
    term: refer(term),
    after,
    grammar: grammar.map(({ family, code, env }) => ({ family, code: refer(code), env })),
    table: table.map(({ fn, arg, results }) => ({ fn, arg, results })),
  }),
  load: async (json, resolve) => (await import("./saved.js")).load(json, resolve),
};

export const flow: Plugin<Term> = { name: "flow", provers: [prover], proofSystems: [proofs] };
