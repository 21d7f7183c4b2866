import type { Law, LawResult, Witness } from "@coeval/core";
import { fateOf } from "../engine/engine.js";
import { Explorer, type Territory } from "../generate/explorer.js";

import { Observation } from "../generate/observe.js";
import { type Asked, type Onlooker, observeAll } from "../generate/programs.js";
import { refilled } from "../generate/refill.js";
import { Allowance } from "../generate/runs.js";
import type { Guide } from "../generate/search.js";
import { shrinking } from "../generate/shrink.js";
import type { Workshop } from "../generate/workshop.js";
import type { LawStatement } from "../model/definition.js";
import { arrangement, includes, type Part } from "../model/grammar.js";
import type { Phrase } from "../plugin/phrase.js";
import { identical } from "../terms/order.js";
import { belongs, item, Node, type Term } from "../terms/term.js";
import { Account } from "./account.js";
import { type Judged, judge, type Meters } from "./judge.js";

const FUEL = { premise: 2000, claim: 8000 };

/** With a given program, a law's other inputs take this many of their smallest values. */
const COMPANIONS = 40;

const allowances: Meters = (part) => new Allowance(FUEL[part]);

/** The premises alone, and the premises with a claim that leads on to cases in which much happens. */
function guidesOf({ inputs, premises, claims }: LawStatement): Guide[] {
  const names = inputs.map(({ name }) => name);
  const strict = { conditions: premises, loose: false, names };
  const onwards = claims.flatMap((claim): Guide[] =>
    claim.kind === "judgment" ? [{ conditions: [...premises, claim], loose: true, names }] : [],
  );
  const isGuided = premises.some(({ kind }) => kind === "judgment");
  return isGuided
    ? [strict, strict, strict, strict, ...onwards]
    : [strict, ...onwards, ...onwards, ...onwards];
}

/** Nothing unless the premises hold, or two rules disagree. */
function askedIn(judged: Judged): Asked[] | undefined {
  if (judged.result === "conflict") return [];
  if (judged.claims.length === 0) return undefined;
  return [...judged.premises, ...judged.claims].flatMap(({ goal, solution }) =>
    goal ? [{ goal, fate: solution && fateOf(solution) }] : [],
  );
}

/** The place of the one input that is a program, or −1. */
function programIn({ inputs }: LawStatement, { definition: { program } }: Workshop): number {
  const same = inputs.filter(({ sort }) => sort === program.sort);
  const [only, ...others] =
    same.length > 0 ? same : inputs.filter(({ sort }) => includes(program.sort, sort));
  const isPart = only?.sort.kind !== "syntax" && only?.sort.kind !== "subset";
  return !only || others.length > 0 || isPart ? -1 : inputs.indexOf(only);
}

/** A law that a definition states, tested on cases that are made from its premises. */
export class StatedLaw implements Law<Phrase>, Onlooker {
  readonly name: string;
  readonly statement: string;
  readonly population = "open";
  readonly guides: readonly Guide[];
  /** A law about one program and nothing else has none. It shares its programs with the other such laws. */
  readonly testNext: (() => LawResult<Phrase> | undefined) | undefined;
  readonly #workshop: Workshop;
  readonly #law: LawStatement;
  readonly #program: number;

  /** `used` gathers the ids of the rules that its own cases use. */
  constructor(workshop: Workshop, law: LawStatement, seed: number, used: Set<number>) {
    const claims = law.claims.map(({ text }) => text).join(", or ");
    const premises = law.premises.map(({ text }) => text).join(" and ");
    this.name = law.name;
    this.statement = (premises ? `if ${premises}, then ${claims}` : claims).replaceAll("where ", "");
    this.guides = guidesOf(law);
    this.#workshop = workshop;
    this.#law = law;
    this.#program = programIn(law, workshop);
    const isShared = law.inputs.length === 1 && law.inputs[0]?.sort === workshop.definition.program.sort;
    this.testNext = isShared ? undefined : this.#ownCases(seed, used);
  }

  goalsFor(terms: readonly Term[]): readonly Asked[] | undefined {
    return askedIn(judge(this.#workshop.engine, this.#law, terms, allowances));
  }

  test({ term }: Phrase, trial: Parameters<Law<Phrase>["test"]>[1]): LawResult<Phrase> {
    const { engine, enumeration } = this.#workshop;
    const sorts = this.#law.inputs.map(({ sort }) => sort);
    const [place, own] = [this.#program, sorts[this.#program]];
    if (!own || !belongs(term, own)) return "vacuous";
    const others = sorts.toSpliced(place, 1);
    const companions =
      others.length === 0
        ? [[]]
        : [0, 1, 2, 3].flatMap((more) => enumeration.tuples(others, others.length + more));
    const results = new Set<LawResult<Phrase>>();
    for (const rest of companions.slice(0, COMPANIONS)) {
      const terms = rest.toSpliced(place, 0, term);
      const result = this.#resultOf(terms, judge(engine, this.#law, terms, trial.meter));
      if (typeof result !== "string") return result;
      results.add(result);
      if (result === "undecided") break;
    }
    return results.has("undecided") ? "undecided" : results.has("held") ? "held" : "vacuous";
  }

  #ownCases(seed: number, used: Set<number>): () => LawResult<Phrase> | undefined {
    const workshop = this.#workshop;
    const tried: Judged[] = [];
    const survey: Territory["survey"] = (terms) => {
      const judged = judge(workshop.engine, this.#law, terms, allowances);
      tried.push(judged);
      const asked = askedIn(judged);
      if (!asked) return undefined;
      const observation = new Observation(workshop, true);
      observeAll(observation, asked);
      for (const id of observation.used) used.add(id);
      return { features: observation.features, valid: true };
    };
    const explorer = new Explorer(
      workshop,
      { inputs: this.#law.inputs, guides: [this.guides], survey },
      seed,
    );
    return () => {
      const found = explorer.next();
      const judged = tried.splice(0).at(-1);
      return judged && this.#resultOf(found?.terms ?? [], judged);
    };
  }

  #resultOf(start: readonly Term[], first: Judged): LawResult<Phrase> {
    if (first.result !== "fails" && first.result !== "conflict") return first.result;
    const [terms, judged] = this.#shrunk(start, first);
    const account = new Account(this.#workshop);
    if (judged.result === "conflict") {
      const { message } = judged.conflict;
      const witness = this.#witness(terms, [], message.split("\n"));
      return { expected: "one answer for each goal", actual: message, witness, conflict: true };
    }
    const premises = judged.premises.flatMap((finding) => account.premise(finding));
    const reasons = judged.claims.flatMap((finding) => account.claim(finding));
    return {
      expected: this.#law.claims.map(({ text }) => text).join(", or "),
      actual: reasons.join("\n"),
      witness: this.#witness(terms, premises, reasons),
    };
  }

  #shrunk(start: readonly Term[], first: Judged): [readonly Term[], Judged] {
    const workshop = this.#workshop;
    let best: [readonly Term[], Judged] = [start, first];
    const sorts = this.#law.inputs.map(({ sort }) => sort);
    const search = shrinking(workshop, start, sorts, (terms) =>
      refilled(workshop, this.#law.inputs, item(this.guides, 0), terms),
    );
    for (let next = search.next(false); !next.done; ) {
      const judged = judge(workshop.engine, this.#law, next.value, allowances);
      const program = next.value[this.#program];
      const fails =
        judged.result === first.result &&
        (program === undefined || identical(workshop.reread(program) ?? "", program));
      if (fails) best = [next.value, judged];
      next = search.next(fails);
    }
    return best;
  }

  #witness(terms: readonly Term[], premises: readonly string[], reasons: readonly string[]): Witness<Phrase> {
    const { inputs } = this.#law;
    const { syntax } = this.#workshop;
    const parts = inputs.flatMap(({ name }, slot): Part[] => [
      { terminal: `${slot > 0 ? ", " : ""}${name} =`, spaced: false },
      { slot, spaced: true },
    ]);
    const slots = inputs.map(({ name, sort }) => ({
      metavariable: name,
      sort,
      space: 0,
      binds: false,
      boundBy: [],
    }));
    const program = terms[this.#program];
    return {
      term: { term: program ?? new Node(arrangement(this.name, parts, slots), terms) },
      isProgram: program !== undefined,
      inputs: Object.fromEntries(
        inputs.map(({ name }, place) => [name, syntax.print(item(terms, place)).text]),
      ),
      premises,
      reasons,
    };
  }
}
