import type { Condition, Instance, Judgment } from "../model/definition.js";
import { type Expression, partsOf } from "../model/expression.js";
import { LABEL, type Production, type Sort } from "../model/grammar.js";
import { headsOf, sortOf } from "../model/sorting.js";
import { item } from "../terms/term.js";
import type { Category } from "../text/form.js";
import { listed, Problem, quoted } from "../text/problem.js";
import { settled } from "./arithmetic.js";
import type { GrammarSoFar } from "./grammar.js";
import { MOST_WORK } from "./limits.js";
import { type Span, within } from "./paragraphs.js";
import { Misfit, PhraseReader } from "./phrase-reader.js";
import { TermForms } from "./term-forms.js";

const MOST_NAMED = 6;
/** The symbol of a test, and no part of an arrow. */
const RELATION = /[≠≤≥∈∉]|(?<![-=~|])(?:[=!<>]?=|[<>])(?![-=~>])/;

/** Reads premises, conclusions and patterns. Each method throws `Problem`. */
export class Phrases {
  readonly #known: GrammarSoFar;
  readonly #judgments: readonly Judgment[];
  readonly #instances: Category<Expression>;
  /** The parser's values are expressions, so it reads an instance as a node of a production that stands for its judgment. */
  readonly #standIns = new Map<Production, Judgment>();
  readonly #allowance = { work: MOST_WORK };
  readonly #plain: PhraseReader;
  #arithmetic: PhraseReader | undefined;

  constructor(known: GrammarSoFar, judgments: readonly Judgment[]) {
    const terms = new TermForms(known, false);
    this.#known = known;
    this.#judgments = judgments;
    this.#instances = {
      forms: judgments.map((judgment) => {
        const production = { ...judgment.form, id: -2 - judgment.id };
        this.#standIns.set(production, judgment);
        return terms.forms.production(production, (args) => ({ kind: "node", production, args }));
      }),
    };
    this.#plain = new PhraseReader(known, terms, this.#allowance);
  }

  pattern(span: Span, sort: Sort): Expression {
    return this.#plain.read(
      span,
      this.#plain.terms.forms.of(sort),
      (complaint) => `this is not a term of ${sort.name}: ${complaint}`,
    );
  }

  instance(span: Span, role: "premise" | "conclusion" | "line"): Instance {
    const read = this.#plain.read(span, this.#instances, (complaint, complete, at) =>
      [`this ${role} fits no judgment: ${complaint}`, `  ${this.#advice(span, role, complete, at)}`].join(
        "\n",
      ),
    );
    this.#validate(read, span);
    const judgment = read.kind === "node" ? this.#standIns.get(read.production) : undefined;
    if (!judgment) throw new Problem(`this ${role} fits no judgment`, span.at);
    const argsOf = (slots: Judgment["inputs"]): Expression[] =>
      slots.map((slot) => item(partsOf(read), judgment.form.slots.indexOf(slot)));
    return { kind: "judgment", judgment, inputs: argsOf(judgment.inputs), outputs: argsOf(judgment.outputs) };
  }

  condition(span: Span): Condition {
    const keyword = /^(?:where|emit)(?![\p{L}\p{N}_'])/u.exec(span.text)?.[0];
    if (keyword === undefined) return this.instance(span, "premise");
    try {
      const rest = within(span, keyword.length);
      return keyword === "where" ? this.#where(rest) : this.#emit(rest);
    } catch (thrown) {
      // The language may have that keyword too.
      if (!(thrown instanceof Misfit) || this.#plain.terms.vocabulary.tokenOf(keyword) === undefined)
        throw thrown;
      return this.instance(span, "premise");
    }
  }

  #emit(span: Span): Condition {
    const value = this.#plain.read(
      span,
      this.#plain.terms.any,
      (complaint) => `\`emit\` takes one term: ${complaint}`,
    );
    this.#validate(value, span);
    return { kind: "emit", value };
  }

  #where(span: Span): Condition {
    const { grammar } = this.#known;
    this.#arithmetic ??= new PhraseReader(this.#known, new TermForms(this.#known, true), this.#allowance);
    const written = this.#arithmetic.read(span, this.#arithmetic.terms.comparison, (complaint, complete) =>
      [
        `this \`where\` cannot be read: ${complaint}`,
        complete
          ? "  Give each test a `where` of its own, with three spaces between premises."
          : "  It compares two terms by = or ≠, two integers by <, ≤, > or ≥, or a key and a map by ∈ or ∉.",
      ].join("\n"),
    );
    this.#validate(written, span);
    const read = settled(written, grammar);
    if (read.kind !== "test") throw new Problem("this `where` cannot be read", span.at);
    if (read.relation !== "=") return read;
    const wanted = headsOf(read.left, grammar);
    const fits = (value: Expression): boolean =>
      [...headsOf(value, grammar)].some((head) => wanted.has(head));
    if (fits(read.right)) return { kind: "match", pattern: read.left, value: read.right };
    const [left, right] = [read.left, read.right].map((side) => sortOf(side, grammar).name);
    throw new Problem(
      `this \`where\` can never hold: the left side is of the sort ${left}, and the right is another term of ${right}; change one of them`,
      span.at,
    );
  }

  #validate(expression: Expression, span: Span): void {
    if (expression.kind === "substitute" && expression.space === LABEL) {
      const { name } = sortOf(expression.value, this.#known.grammar);
      throw new Problem(
        `this substitution can replace nothing, since no sort has both a name and a term of ${name} as alternatives\n  Include ${name} in the sort that has the variables, or declare it as a subset of that sort.`,
        span.at + Math.max(0, span.text.indexOf("[")),
      );
    }
    for (const part of partsOf(expression)) this.#validate(part, span);
  }

  #advice({ text }: Span, role: string, complete: boolean, at: number): string {
    const inBrackets = [...text.matchAll(/\[[^[\]]*\]/g)].some(
      ({ index, 0: found }) => index <= at && at < index + found.length && !found.includes(":="),
    );
    if (inBrackets && !this.#known.grammar.reserved.has("["))
      return "A substitution is written `e[x := v]`, and the update of a map `σ[x := v]`.";
    if (complete && /^[-+*/%]/.test(text.slice(at)))
      return "Arithmetic goes in a `where`: work the integer out in a premise such as `where n = n1 + 1`.";
    if (complete && role === "premise") return "Put three spaces or a tab between premises.";
    if (complete && role === "conclusion")
      return "A rule has one conclusion. Put a blank line before whatever follows it.";
    if (role === "premise" && at === text.length)
      return "It ends too soon. Three spaces, a tab or the end of the line end a premise, so keep those out of it.";
    const forms = this.#judgments.map((judgment) => judgment.form);
    const near = forms.filter(({ parts }) =>
      parts.every((part) => !("terminal" in part) || text.includes(part.terminal)),
    );
    const test = near.length === 0 && role === "premise" && RELATION.test(text);
    if (forms.length === 0) return "Declare one, as in `judgment e ⇓ v   @gives v`.";
    const shown = (near.length > 0 ? near : forms).slice(0, MOST_NAMED).map((each) => quoted(each.text));
    const arithmetic = !test && /\w [-+*/%] \w/.test(text) ? " Arithmetic goes in a `where`." : "";
    return `${test ? "If it is a test, start it with `where`. Otherwise write" : "Write"} it in the form ${listed(shown)}, or declare another judgment.${arithmetic}`;
  }
}
