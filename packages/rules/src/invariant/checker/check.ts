import type { Definition } from "../../model/definition.js";
import { Instantiation } from "../../proof/instance.js";
import type { Worker } from "../../terms/free.js";
import type { Goal } from "../../terms/goal.js";
import type { Certificate, Lemma, Pattern } from "../certificate.js";
import { Undecided } from "../polynomial.js";
import { holeTerm, type SymbolicGoal } from "../symbolic.js";
import type { Forest, Leaf, Tree } from "../tree.js";
import { TreeBuilder } from "./forest.js";
import { instanceOf } from "./instance.js";
import { isContradiction } from "./lemma.js";
import { Impossible, Path, type Setting, type Taken } from "./path.js";
import { type Outcome, SymbolicRun, type Use } from "./run.js";
import { Values } from "./values.js";
import { malformation } from "./well-formed.js";

export interface Rejection {
  /** The part of the certificate that is at fault. */
  readonly step: string;
  readonly cause: string;
}

/** The goal that a semantics sets for a program. */
export function goalOf(
  { grammar, program: meta }: Definition,
  { semantics: { instance }, program }: Pick<Certificate, "semantics" | "program">,
): Goal | undefined {
  const instantiation = new Instantiation(grammar);
  const inputs = instantiation.match([meta], [program]) && instantiation.terms(instance.inputs);
  return inputs ? { judgment: instance.judgment, inputs } : undefined;
}

export interface CheckOptions {
  /** Whether to hand the symbolic runs over. */
  readonly records?: boolean;
  /** Asked where no lemma applies. What it offers is checked like any other lemma. */
  readonly suggest?: (path: Path) => Lemma | undefined;
}

/** Each claim is checked on the supposition that all of them hold of the premises' goals. */
class Checker implements Setting {
  readonly families: Certificate["families"];
  readonly worker: Worker;
  readonly #definition: Definition;
  readonly #certificate: Certificate;
  readonly #options: CheckOptions;
  readonly #lemmas: Lemma[] = [];

  constructor(definition: Definition, certificate: Certificate, worker: Worker, options: CheckOptions) {
    this.families = certificate.families;
    this.worker = worker;
    this.#definition = definition;
    this.#certificate = certificate;
    this.#options = options;
  }

  admit(lemma: Lemma): void {
    if (!isContradiction(lemma, this.worker)) throw new Undecided("a lemma's steps lead to no contradiction");
    this.#lemmas.push(lemma);
  }

  refute(path: Path): Lemma | undefined {
    const applies = ({ facts }: Lemma): boolean => facts.every(({ key }) => path.facts.has(key));
    this.worker.work(1 + (this.#lemmas.length >> 4));
    const known = this.#lemmas.find(applies);
    const offered = known ? undefined : this.#options.suggest?.(path);
    if (!offered || !applies(offered)) return known;
    this.admit(offered);
    return offered;
  }

  /** Follows every path from a pattern. Throws `Undecided` unless each bears its claim out. */
  follow(pattern: Pattern, stem: number): Tree | undefined {
    const { patterns } = this.#certificate;
    const { records = false } = this.#options;
    const builder = new TreeBuilder();
    const diverges = ({ move, branch }: Taken): boolean =>
      move.kind === "use" && branch === patterns[move.pattern]?.results.length;
    for (const path of Path.all(this)) {
      const values = new Values(path);
      const meet = (goal: SymbolicGoal, count: number): Use | undefined =>
        this.#meet(values, goal, count, stem);
      let leaf: Leaf | undefined;
      try {
        const root = { judgment: pattern.judgment, inputs: path.assume(pattern, []).terms };
        const run = new SymbolicRun(values, this.#definition.grammar, { meet, records });
        leaf = this.#conclude(values, pattern, run.solve(root));
      } catch (thrown) {
        if (!(thrown instanceof Impossible)) throw thrown;
        leaf = { kind: "impossible", lemma: thrown.lemma };
      }
      if (records && !pattern.fails) builder.add(path.taken, leaf, diverges);
    }
    return builder.tree;
  }

  #meet(values: Values, goal: SymbolicGoal, count: number, stem: number): Use | undefined {
    const { patterns, longest } = this.#certificate;
    if (count > longest) throw new Undecided(`a path reaches no pattern within ${longest} goals`);
    for (const [place, pattern] of patterns.entries()) {
      if (pattern.judgment !== goal.judgment || (count < stem && pattern.results.length > 0)) continue;
      const witnesses = instanceOf(values, pattern, goal.inputs);
      if (witnesses) return { place, pattern, witnesses };
    }
    return undefined;
  }

  #conclude(values: Values, { holes, results, fails }: Pattern, outcome: Outcome): Leaf | undefined {
    if (outcome === "wrong" && !fails) throw new Undecided("a path goes wrong");
    if (typeof outcome === "string") return undefined;
    const own = holes.map((range, id) => holeTerm(id, range));
    for (const [result, each] of results.entries()) {
      const witnesses = instanceOf(values, each, outcome.outputs, own);
      if (witnesses) return { kind: "returns", derived: outcome, result, witnesses };
    }
    throw new Undecided(
      results.length > 0 ? "a path gives a result that is not listed" : "a path gives a result",
    );
  }
}

/**
 * Checks that a certificate's program diverges, and has no result. With `records`, it hands its runs over. This folder
 * is trusted, and imports nothing from the search or the engine.
 */
export function checkCertificate(
  definition: Definition,
  certificate: Certificate,
  worker: Worker,
  options: CheckOptions = {},
): { readonly rejection: Rejection } | { readonly rejection?: undefined; readonly forest?: Forest } {
  const checker = new Checker(definition, certificate, worker, options);
  let step = "the certificate";
  try {
    const goal = goalOf(definition, certificate);
    const fault = goal ? malformation(certificate, worker) : "its program is not one of this language";
    if (!goal || fault) return { rejection: { step, cause: `${fault}` } };
    for (const [place, lemma] of certificate.lemmas.entries()) {
      step = `lemma ${place}`;
      checker.admit(lemma);
    }
    const patterns = certificate.patterns.map((pattern, place) => {
      step = `pattern ${place}`;
      return checker.follow(pattern, 0);
    });
    step = "the program";
    const { judgment, inputs: terms } = goal;
    const start = checker.follow(
      { judgment, terms, holes: [], facts: [], results: [], fails: false },
      certificate.stem,
    );
    return { forest: start && { goal, start, patterns } };
  } catch (thrown) {
    if (thrown instanceof Undecided) return { rejection: { step, cause: thrown.cause } };
    throw thrown;
  }
}
