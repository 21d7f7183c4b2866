import type { Case, Pattern } from "../invariant/certificate.js";
import { asMap, isGround } from "../invariant/symbolic.js";
import type { Assumption, Leaf, Move, Tree } from "../invariant/tree.js";
import { item } from "../terms/term.js";
import { contradiction } from "./arithmetic.js";
import { atom, type Code, call, list } from "./code.js";
import { OPEN_MAPS } from "./library/symbolic.js";
import { claimOf, type Held, OpenSteps, type Shared } from "./open-steps.js";
import { OpenTerms } from "./open-terms.js";
import type { Ranges } from "./ranges.js";

/** A pattern with the name of its lemma. If it is a summary, `returns` names the claim that it gives a listed result. */
export interface Stated {
  readonly pattern: Pattern;
  readonly name: string;
  readonly returns: string | undefined;
}

/** What is known on a path. */
interface Scope {
  readonly terms: OpenTerms;
  readonly summaries: ReadonlyMap<number, Held>;
  /** For each hole of a family, the hypothesis that it is a member. */
  readonly members: ReadonlyMap<number, string>;
}

/** Some tactics, and then the rest of a run if they leave the goal open. */
interface Branch {
  readonly lines: readonly string[];
  readonly next?: { readonly tree: Tree; readonly scope: Scope };
}

type Fork<Kind> = Extract<Tree, Move & { kind: Kind }>;

const MOST_INDENTED = 20;

/** Writes the proof that a goal diverges, along its symbolic run. */
export class RunWriter {
  readonly #shared: Shared;
  readonly #ranges: Ranges;
  readonly #stated: readonly Stated[];
  readonly #own: Pattern;
  /** The hypothesis that a summary's goal gives none of its results. */
  readonly #never: string;

  constructor(shared: Shared, ranges: Ranges, stated: readonly Stated[], own: Pattern) {
    this.#shared = shared;
    this.#ranges = ranges;
    this.#stated = stated;
    this.#own = own;
    this.#never = shared.script.numbered("Never");
  }

  write(root: Tree, terms: OpenTerms): string[] {
    const { holes, facts, results } = this.#own;
    const assumption = { holes: holes.map((range, id) => ({ id, range })), terms: [], facts };
    const { names, scope } = this.#introduce(assumption, { terms, summaries: new Map(), members: new Map() });
    const all = [...names, ...(results.length > 0 ? [this.#never] : [])];
    const written: string[] = [];
    const first = { lines: all.length > 0 ? [`intros ${all.join(" ")}.`] : [], next: { tree: root, scope } };
    const pending: [Branch, depth: number][] = [[first, 1]];
    for (let task = pending.pop(); task; task = pending.pop()) {
      const [{ lines, next }, depth] = task;
      for (const line of lines) written.push("  ".repeat(Math.min(depth, MOST_INDENTED)) + line);
      if (!next) continue;
      const [opening, ...branches] = this.#move(next.tree, next.scope);
      const last = branches.pop();
      if (last) pending.push([last, depth]);
      for (const branch of branches.reverse())
        pending.push([{ lines: ["}"] }, depth], [branch, depth + 1], [{ lines: ["{"] }, depth]);
      pending.push([opening, depth]);
    }
    return written;
  }

  /** Names for some holes, and for what is supposed of them. */
  #introduce({ holes, facts }: Assumption, scope: Scope): { names: string[]; scope: Scope } {
    const { script } = this.#shared;
    const members = new Map(scope.members);
    const hypotheses = holes.flatMap(({ id, range }) => {
      const names = this.#ranges.claims(range, "_").map(() => script.numbered("H"));
      if (range.kind === "family") members.set(id, item(names, 0));
      return names;
    });
    const names = [
      ...holes.map(({ id }) => scope.terms.holes.nameOf(id)),
      ...hypotheses,
      ...facts.map(() => script.numbered("H")),
    ];
    return { names, scope: { ...scope, members } };
  }

  /** The tactics of a move, and then its branches. */
  #move(tree: Tree, scope: Scope): [Branch, ...Branch[]] {
    const { terms } = scope;
    const onward = (lines: readonly string[], next: Tree): Branch => ({ lines, next: { tree: next, scope } });
    switch (tree.kind) {
      case "impossible":
        return [{ lines: [`exfalso; ${contradiction(tree.lemma, terms)}.`] }];
      case "returns":
        return [{ lines: this.#returns(tree, scope) }];
      case "use":
        return this.#use(tree, scope);
      case "cases":
        return this.#cases(tree, scope);
      case "size":
      case "quotient":
        return [onward(this.#define(tree, terms), item(tree.branches, 0).next)];
      case "test": {
        const name = this.#shared.script.numbered("H");
        const split = `destruct (Open.sign ${atom(terms.polynomial(tree.fact))}) as [${name} | ${name}]`;
        const [yes, no] = [item(tree.branches, 0).next, item(tree.branches, 1).next];
        if (no.kind === "impossible")
          return [onward([`${split}; [|exfalso; ${contradiction(no.lemma, terms)}].`], yes)];
        if (yes.kind === "impossible")
          return [onward([`${split}; [exfalso; ${contradiction(yes.lemma, terms)}|].`], no)];
        return [{ lines: [`${split}.`] }, onward([], yes), onward([], no)];
      }
    }
  }

  #define(move: Fork<"size" | "quotient">, terms: OpenTerms): string[] {
    const { script } = this.#shared;
    const { holes, facts } = item(move.branches, 0);
    const [equation, bounds] = [script.numbered("H"), script.numbered("H")];
    const names = `as (${terms.holes.nameOf(item(holes, 0).id)} & ${equation} & ${bounds})`;
    const known = `assert (${script.numbered("H")} : ${facts.map((fact) => terms.fact(fact)).join(" /\\ ")})`;
    if (move.kind === "quotient") {
      const operands = [move.dividend, move.divisor].map((each) => atom(terms.polynomial(each)));
      return [
        `destruct (Open.quotient ${operands.join(" ")}) ${names}.`,
        `${known} by lia. clear ${bounds}.`,
      ];
    }
    const map = asMap(terms.resolve(move.map));
    if (!map) throw new RangeError("only a map has a size");
    script.library.add(OPEN_MAPS);
    const { types } = script.theory;
    const type = types.of(map.sort.key);
    const laws = type.code === "Z" ? "OpenMap.integers" : "OpenMap.names";
    const keys = map.entries.flatMap(([key]) => (isGround(key) ? [terms.write(key, type)] : []));
    const chain = terms.write({ ...map, kind: "map", depth: 0 }, types.of(map.sort));
    return [
      `destruct (OpenMap.size_least ${laws} ${atom(chain)} ${list(keys)}) ${names}; [OpenMap.distinct | OpenMap.all_in ${laws} |].`,
      `${known} by (cbn [List.length] in ${bounds}; lia). clear ${bounds}.`,
    ];
  }

  #cases({ hole, branches }: Fork<"cases">, scope: Scope): [Branch, ...Branch[]] {
    const { holes } = scope.terms;
    const cases = branches.map((branch) => {
      const split = new Map(holes.split).set(hole.id, item(branch.terms, 0));
      const terms = new OpenTerms(this.#shared.script, { ...holes, split });
      return { tree: branch.next, ...this.#introduce(branch, { ...scope, terms }) };
    });
    const names = cases.map((each) => each.names.join(" ")).join(" | ");
    return [
      { lines: [`destruct ${scope.members.get(hole.id)} as [${names}].`] },
      ...cases.map((next) => ({ lines: [], next })),
    ];
  }

  #use(move: Fork<"use">, scope: Scope): [Branch, ...Branch[]] {
    const { script } = this.#shared;
    const { terms, summaries } = scope;
    const { pattern, name, returns } = item(this.#stated, move.pattern);
    const { args, tactics } = this.#ranges.instance(pattern, move.witnesses, terms);
    const never = returns ? [script.numbered("Never")] : [];
    const steps = new OpenSteps(this.#shared, terms, summaries);
    steps.diverge(move.waiting);
    const recursion = this.#shared.casts.refinement(
      pattern.judgment,
      call(name, ...args, ...tactics.map(() => "_"), ...never),
      tactics,
    );
    const diverging = { lines: [...steps.lines, `${recursion}.`] };
    if (!returns) return [diverging];
    const results = move.branches.map((branch) => {
      const { names, scope: inner } = this.#introduce(branch, scope);
      const { emits } = script.theory.predicate(pattern.judgment);
      const [trace, given, held] = [script.numbered("tr"), script.numbered("H"), script.numbered("D")];
      const claim = claimOf(script, terms, move.goal, { outputs: branch.terms, trace });
      const all = [...(emits ? [trace] : []), ...names, given];
      const known = new Map(summaries).set(move.id, {
        name: held,
        trace: emits ? trace : "[]",
        ground: false,
      });
      return {
        names: all.length > 1 ? `(${all.join(" & ")})` : given,
        lines: [`assert (${held} : ${claim}) by Open.fit ${given}. clear ${given}.`],
        next: { tree: branch.next, scope: { ...inner, summaries: known } },
      };
    });
    const choices = results.map(({ names }) => names).reduceRight((rest, first) => `[${first} | ${rest}]`);
    const split = `destruct (Classical_Prop.classic ${atom(call(returns, ...args))}) as [${choices} | ${never.join("")}]; cycle -1.`;
    return [{ lines: [split] }, diverging, ...results];
  }

  /** The goal gives a listed result, which is against what was supposed. */
  #returns(
    { derived, result, witnesses }: Extract<Leaf, { kind: "returns" }>,
    { terms, summaries }: Scope,
  ): string[] {
    const { results, judgment } = this.#own;
    const steps = new OpenSteps(this.#shared, terms, summaries);
    const { name, trace } = steps.derive(derived);
    const listed: Case = item(results, result);
    const { args, tactics } = this.#ranges.instance(listed, witnesses, terms);
    const all: Code[] = [...(this.#shared.script.theory.predicate(judgment).emits ? [trace] : []), ...args];
    return [
      ...steps.lines,
      [
        `destruct ${this.#never}.`,
        ...results.slice(0, result).map(() => "right."),
        ...(result < results.length - 1 ? ["left."] : []),
        ...all.map((each) => `exists ${atom(each)}.`),
      ].join(" "),
      [...tactics.map((tactic) => `split; [${tactic}|].`), `Open.fit ${name}.`].join(" "),
    ];
  }
}
