import { ReadError } from "@coeval/core";
import { flowOf } from "../definition/modes.js";
import { Engine } from "../engine/engine.js";
import type { Definition } from "../model/definition.js";
import { type Expression, partsOf } from "../model/expression.js";
import type { Production } from "../model/grammar.js";
import { belongs, fold, isInteger, type Term } from "../terms/term.js";
import { Syntax } from "../text/syntax.js";
import { Enumeration } from "./enumerate.js";
import { Forms } from "./forms.js";
import { type Outline, outlineOf } from "./outline.js";

const integersIn = (expression: Expression): number[] =>
  expression.kind === "literal" && typeof expression.value === "number"
    ? [expression.value]
    : partsOf(expression).flatMap(integersIn);

const hasNegative = (term: Term): boolean =>
  fold<boolean>(term, (part, inner) => (isInteger(part) ? part < 0 : inner.includes(true)));

/** What all the generators of one definition share. */
export class Workshop {
  readonly definition: Definition;
  readonly syntax: Syntax;
  readonly engine: Engine;
  readonly forms: Forms;
  readonly enumeration: Enumeration;
  /** By the rule's id. */
  readonly outlines: readonly Outline[];
  /** The productions whose rules update a state or emit an event, and those whose rules read a state too. */
  readonly effectful: ReadonlySet<Production>;
  readonly stateful: ReadonlySet<Production>;
  /** How many rules are about each production. */
  readonly ways = new Map<Production, number>();
  readonly lexical: boolean;
  /** The integers that the rules mention, other than 0 and 1. */
  readonly literals: readonly number[];

  readonly #negates: boolean;

  constructor(definition: Definition) {
    const { grammar, program, rules } = definition;
    this.definition = definition;
    this.syntax = new Syntax(grammar);
    this.engine = new Engine(definition, this.syntax);
    this.forms = new Forms(grammar);
    this.enumeration = new Enumeration(this.forms);
    this.outlines = rules.map((rule) => outlineOf(rule, this.forms));
    const subjectsOf = (chosen: (outline: Outline) => boolean): Set<Production> =>
      new Set(this.outlines.filter(chosen).flatMap(({ production }) => production ?? []));
    this.effectful = subjectsOf(({ writes, emits }) => writes || emits);
    this.stateful = subjectsOf(({ writes, reads }) => writes || reads);
    for (const { production } of this.outlines)
      if (production) this.ways.set(production, 1 + (this.ways.get(production) ?? 0));
    this.#negates = grammar.productions.some(
      ({ parts: [first] }) => first && "terminal" in first && first.terminal === "-",
    );
    this.lexical = this.forms.isLexical(program.sort);
    const expressions = rules
      .flatMap(({ premises, conclusion }) => [...premises, conclusion].map(flowOf))
      .flatMap(({ built, matched }) => [...built, ...matched]);
    this.literals = [...new Set(expressions.flatMap(integersIn))].filter(
      (n) => n !== 0 && n !== 1 && Math.abs(n) < Number.MAX_SAFE_INTEGER,
    );
  }

  /** The program that a term's print reads as, if any. */
  reread(term: Term): Term | undefined {
    try {
      const { text } = this.syntax.print(term);
      return this.syntax.read({ name: "<sample>", text }, this.definition.program.sort);
    } catch (thrown) {
      if (thrown instanceof ReadError) return undefined;
      throw thrown;
    }
  }

  /** A grammar may write −5 as its own negation of 5. A program then holds that, and not the integer. */
  writable(term: Term): Term | undefined {
    return this.#negates && belongs(term, this.definition.program.sort) && hasNegative(term)
      ? this.reread(term)
      : term;
  }
}
