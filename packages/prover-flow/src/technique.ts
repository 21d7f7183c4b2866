import type { Meter, Notation, ProofSystem, Prover } from "@coeval/core";
import type { Term } from "@coeval/syntax";

/** One kind of flow proof. It gives a prover and a proof system, both of its name. */
export interface Technique<Data> extends Omit<ProofSystem<Term, Data>, "subject" | "find"> {
  readonly description: string;
  search(term: Term, meter: Meter, effort: number): Data | undefined;
  explain(data: Data, show: Notation<Term>): string[];
}

/** For a proof that is asked for when the verdict came from elsewhere. */
const EFFORT = 1_000_000;

/** The search is untrusted, so its certificate is checked before it counts as evidence. */
export const proverBy = <Data>({
  name,
  description,
  search,
  check,
  explain,
}: Technique<Data>): Prover<Term> => ({
  name,
  description,
  prove(term, meter, effort) {
    const data = search(term, meter, effort);
    if (data === undefined) return undefined;
    const checked = check(data, meter);
    if (!checked.valid) throw new Error(`its own checker rejects its certificate: ${checked.cause}`);
    return {
      kind: "argument",
      summary: "it can neither return nor go wrong",
      explain: (show) => explain(data, show),
      proof: { system: name, data },
    };
  },
});

export const proofsBy = <Data>({
  name,
  search,
  check,
  draw,
  save,
  load,
}: Technique<Data>): ProofSystem<Term, Data> => ({
  name,
  subject: "verdict",
  find(term, meter, outcome) {
    const known = outcome();
    if (known.verdict !== "diverges") return { found: false, answer: "no", why: "it proves only divergence" };
    const proof = known.evidence.kind === "argument" ? known.evidence.proof : undefined;
    // A proof that names this system holds one of its certificates, and is checked again in any case.
    const data =
      proof?.system === name
        ? (proof.data as Data)
        : search(term, meter, Math.min(EFFORT, 20 * meter.budget.fuel));
    return data
      ? { found: true, data }
      : { found: false, answer: "unknown", why: "the analysis was too coarse" };
  },
  check,
  draw,
  save,
  load,
});
