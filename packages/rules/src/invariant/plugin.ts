import type { Evidence, Meter, ProofSystem, Prover } from "@coeval/core";
import type { Definition, Entry } from "../model/definition.js";
import type { Phrase } from "../plugin/phrase.js";
import type { Worker } from "../terms/free.js";
import { item } from "../terms/term.js";
import type { Certificate } from "./certificate.js";
import { checkCertificate } from "./checker/check.js";
import { invariantSystemOf } from "./name.js";
import { drawCertificate } from "./report/draw.js";
import { placeOfPattern } from "./report/place.js";
import { Words } from "./report/words.js";
import { saveCertificate } from "./save.js";
import { Search } from "./search/search.js";
import type { Forest } from "./tree.js";

/** The effort of a search for a proof, where no prover has found one. */
const EFFORT = 3_000_000;
const WIDTH = 240;
const MOST_LINES = 12;

function forestOf(definition: Definition, certificate: Certificate, worker: Worker): Forest {
  const checked = checkCertificate(definition, certificate, worker, { records: true });
  if (!checked.rejection && checked.forest) return checked.forest;
  throw new Error(`the checker rejects the certificate: ${checked.rejection?.cause}`);
}

/** The certificate is checked here, with nothing but the lemmas that it carries. */
function evidenceOf(
  definition: Definition,
  certificate: Certificate,
  { source }: Phrase,
  meter: Meter,
): Evidence<Phrase> {
  const words = new Words(definition.grammar, certificate, forestOf(definition, certificate, meter));
  const { patterns, program } = certificate;
  const places = patterns.map((pattern) => source && !pattern.fails && placeOfPattern(pattern, program));
  const own = words.loop?.patterns ?? [];
  const others = [...new Set(places)].map((node) =>
    [...places.keys()].filter((each) => places[each] === node && !own.includes(each)),
  );
  const invariants = [own, ...others].flatMap((group) => {
    const term = places[group[0] ?? -1];
    return term ? [{ at: { term, source }, text: words.invariant(group) || "true" }] : [];
  });
  const loop = places[own[0] ?? -1];
  return {
    kind: "argument",
    summary: words.summary,
    explain(notation) {
      const show: Parameters<Words["patternLines"]>[0] = (term) => notation({ term }, WIDTH);
      const lines = [...words.patternLines(show), ...words.familyLines(show)];
      const more = lines.length - MOST_LINES;
      return more > 1
        ? [...lines.slice(0, MOST_LINES), `and ${more} more lines, which the proof has`]
        : lines;
    },
    proof: { system: invariantSystemOf(definition), data: certificate },
    invariants,
    ...(loop && { at: { term: loop, source } }),
  };
}

/** Proves that a program diverges by a set of goals, each of which leads to another. */
export function invariantProver(definition: Definition): Prover<Phrase> {
  const searches = new WeakMap<Phrase, Map<Entry, Search>>();
  return {
    name: invariantSystemOf(definition),
    description: "finds what holds at every turn of a loop that never stops",
    prove(program, meter, effort, semantics) {
      const entry = definition.semantics.find(({ name }) => semantics === undefined || name === semantics);
      if (!entry) return undefined;
      const known = searches.get(program) ?? new Map<Entry, Search>();
      const search = known.get(entry) ?? new Search(definition, entry, program.term);
      searches.set(program, known.set(entry, search));
      const certificate = search.advance(effort, meter);
      return certificate && evidenceOf(definition, certificate, program, meter);
    },
  };
}

export function invariantProofs(definition: Definition): ProofSystem<Phrase, Certificate> {
  const name = invariantSystemOf(definition);
  return {
    name,
    subject: "verdict",
    find({ term }, meter, outcome) {
      const known = outcome();
      if (known.verdict !== "diverges")
        return { found: false, answer: "no", why: "it proves only divergence" };
      const proof = known.evidence.kind === "argument" ? known.evidence.proof : undefined;
      const data =
        proof?.system === name
          ? (proof.data as Certificate) // It names this system, and is checked again in any case.
          : new Search(definition, item(definition.semantics, 0), term).advance(EFFORT, meter);
      return data
        ? { found: true, data }
        : { found: false, answer: "unknown", why: "no invariant was found" };
    },
    check(certificate, meter) {
      const { rejection } = checkCertificate(definition, certificate, meter);
      if (rejection) return { valid: false, ...rejection };
      const { semantics, program } = certificate;
      const under = semantics !== definition.semantics[0] && { semantics: semantics.name };
      return { valid: true, statement: { claim: "diverges", program: { term: program }, ...under } };
    },
    draw(certificate, notation) {
      const forest = forestOf(definition, certificate, { work() {} });
      const words = new Words(definition.grammar, certificate, forest);
      return drawCertificate(certificate, forest, words, (term) => notation({ term }, WIDTH));
    },
    save: (certificate, refer) => saveCertificate(certificate, (term) => refer({ term })),
    load: async (json, resolve) =>
      (await import("./load.js")).loadCertificate(definition, json, (reference) => resolve(reference).term),
  };
}
