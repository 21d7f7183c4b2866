import type { Definition } from "../../model/definition.js";
import type { Worker } from "../../terms/free.js";
import type { Case, Certificate, Lemma } from "../certificate.js";
import { checkCertificate } from "../checker/check.js";
import type { Path } from "../checker/path.js";
import type { Polynomial } from "../polynomial.js";
import { loopOf } from "../report/loops.js";
import { Allowance, unlessSpent } from "./allowance.js";
import { refuter } from "./analysis.js";

/** The certificate with the lemmas that the checker asks for, if it is then accepted. */
export function withLemmas(
  definition: Definition,
  draft: Certificate,
  worker: Worker,
): Certificate | undefined {
  const lemmas: Lemma[] = [];
  const refute = refuter(worker);
  const suggest = (path: Path): Lemma | undefined => {
    const lemma = refute(path);
    if (lemma) lemmas.push(lemma);
    return lemma;
  };
  const { rejection } = checkCertificate(definition, { ...draft, lemmas: [] }, worker, { suggest });
  return rejection ? undefined : { ...draft, lemmas };
}

function without(certificate: Certificate, dropped: Polynomial): Certificate {
  const trim = <C extends Case>(each: C): C => ({
    ...each,
    facts: each.facts.filter((fact) => fact !== dropped),
  });
  return {
    ...certificate,
    families: certificate.families.map((family) => family.map(trim)),
    patterns: certificate.patterns.map((pattern) => ({
      ...trim(pattern),
      results: pattern.results.map(trim),
    })),
  };
}

/** Drops the patterns and facts that a certificate can do without and still hold at each turn, within `effort`. */
export function simplified(
  definition: Definition,
  found: Certificate,
  effort: number,
  worker: Worker,
): Certificate {
  const whole = new Allowance(effort, worker);
  let best = found;
  const holdsEachTurn = (certificate: Certificate, allowance: Worker): boolean => {
    const checked = checkCertificate(definition, certificate, allowance, { records: true });
    return (
      !checked.rejection && !!checked.forest && loopOf(certificate, checked.forest)?.holdsEachTurn !== false
    );
  };
  const attempt = (draft: Certificate): void => {
    const allowance = new Allowance(whole.left / 3, whole);
    unlessSpent(() => {
      const simpler = withLemmas(definition, draft, allowance);
      if (simpler && holdsEachTurn(simpler, allowance)) best = simpler;
    });
  };
  const facts = found.patterns
    .flatMap((pattern) => [pattern, ...pattern.results])
    .concat(found.families.flat())
    .flatMap((each) => each.facts);
  for (const fact of facts.reverse()) attempt(without(best, fact));
  for (const [place, pattern] of [...best.patterns.entries()].reverse()) {
    const keys = new Set(pattern.facts.map(({ key }) => key));
    const isWider = (other: Case, each: number): boolean =>
      each !== place && other.terms === pattern.terms && other.facts.every(({ key }) => keys.has(key));
    if (best.patterns.some(isWider)) attempt({ ...best, patterns: best.patterns.toSpliced(place, 1) });
  }
  return best;
}
