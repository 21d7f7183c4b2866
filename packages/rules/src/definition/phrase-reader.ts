import { type Expression, keyOf } from "../model/expression.js";
import { arrangement } from "../model/grammar.js";
import { Node, type Term } from "../terms/term.js";
import { Automaton } from "../text/automaton.js";
import { ambiguous, laborious, unexpected } from "../text/complaint.js";
import { type Category, form } from "../text/form.js";
import { Layout } from "../text/layout.js";
import { type Allowance, parse } from "../text/parse.js";
import { listed, Problem, quoted } from "../text/problem.js";
import { RuleText } from "../text/rule-text.js";
import { type Lexis, Scanner } from "../text/scanner.js";
import { END, NAME } from "../text/vocabulary.js";
import type { GrammarSoFar } from "./grammar.js";
import { LIMITS } from "./limits.js";
import type { Span } from "./paragraphs.js";
import { Consequence } from "./problems.js";
import type { TermForms } from "./term-forms.js";

/** The text does not fit the grammar. That may follow from a fault in the grammar. */
export class Misfit extends Problem {}

const TOO_INTRICATE =
  "the rules up to here take too long to read; give the grammar fewer ways to read a text, by levels such as `@left 5`";

const UNDECLARED =
  "Declare its sort, add it to a production, or put it in quotes if it is one particular name.";

/** For words that papers use in rules. */
const REMEDIES = new Map([
  ["size", "`size(σ)` is arithmetic, so it goes in a premise such as `where n = size(σ)`."],
  ["dom", "To test for a key, write the premise `where x ∈ σ`."],
  ["and", "Put three spaces or a tab between premises, and give each test a `where` of its own."],
  ["or", "Write a rule for each case. In a law, put three spaces on each side of `or`."],
  ...["if", "when", "provided"].map(
    (word) =>
      [
        word,
        `If this is a test, start it with \`where\`. Otherwise add ${quoted(word)} to a production.`,
      ] as const,
  ),
]);

const EQUATION = arrangement(
  "a test",
  [0, 1, 2].map((slot) => ({ slot, spaced: true })),
);

/** Reads stretches of rules by one grammar. */
export class PhraseReader {
  readonly terms: TermForms;
  readonly #known: GrammarSoFar;
  readonly #allowance: Allowance;
  readonly #lexis: Lexis<Expression>;
  readonly #automata = new Map<Category<Expression>, Automaton<Expression>>();

  constructor(known: GrammarSoFar, terms: TermForms, allowance: Allowance) {
    const { vocabulary, metaTokens, forms } = terms;
    forms.finish();
    vocabulary.alias("|->", "↦");
    this.terms = terms;
    this.#known = known;
    this.#allowance = allowance;
    this.#lexis = {
      vocabulary,
      integer: (value) => ({ kind: "literal", value }),
      quotation(text) {
        const token = vocabulary.tokenOf(text);
        return token === undefined ? { token: NAME, value: { kind: "literal", value: text } } : { token };
      },
      word(name, at) {
        const sort = known.metavariables.sortOf(name);
        const token = sort ? metaTokens.get(sort) : vocabulary.tokenOf(name);
        if (token !== undefined) return { token, value: sort && { kind: "meta", name, sort } };
        throw new Misfit(
          `${quoted(name)} is neither a metavariable nor a terminal\n  ${REMEDIES.get(name) ?? UNDECLARED}`,
          at,
        );
      },
    };
  }

  /** `blame` words the error for a text that does not fit, given what the parser says, whether the text could have ended, and where. */
  read(
    span: Span,
    wanted: Category<Expression>,
    blame: (complaint: string, complete: boolean, at: number) => string,
  ): Expression {
    if (this.#allowance.work < 0) throw new Consequence();
    const { vocabulary } = this.terms;
    const automaton =
      this.#automata.get(wanted) ??
      new Automaton(
        form([wanted, END], ([value]) => value),
        vocabulary.descriptions.length,
      );
    this.#automata.set(wanted, automaton);
    const { grammar } = this.#known;
    try {
      const counter = new Scanner(this.#lexis, span.text);
      for (let count = 0; count === 0 || counter.token !== END; count++, counter.advance())
        if (count > LIMITS.tokens)
          throw new Problem(`a premise or a conclusion may have at most ${LIMITS.tokens} tokens`, 0);
      const scanner = new Scanner(this.#lexis, span.text);
      this.terms.text = span.text;
      const parsed = parse(automaton, scanner, (a, b) => a === b || keyOf(a) === keyOf(b), this.#allowance);
      if (parsed.kind === "read") return parsed.value;
      if (parsed.kind === "laborious")
        throw this.#allowance.work < 0 ? new Problem(TOO_INTRICATE, 0) : laborious(0);
      if (parsed.kind === "ambiguous") {
        const text = new RuleText(new Layout(grammar));
        const term = (reading: Expression): Term =>
          reading.kind === "test"
            ? new Node(EQUATION, [text.term(reading.left), reading.relation, text.term(reading.right)])
            : text.term(reading);
        throw ambiguous([term(parsed.readings[0]), term(parsed.readings[1])], parsed.start, grammar);
      }
      const { message, at } = unexpected(scanner, parsed.expected, vocabulary, automaton);
      const sorted =
        scanner.value?.kind === "meta" &&
        parsed.expected.some((token) => vocabulary.descriptions[token] === "a term");
      const fitting = [...this.terms.metaTokens].filter(([, token]) => parsed.expected.includes(token));
      const names = fitting.flatMap(([{ metavariables }]) => metavariables.slice(0, 1));
      const complaint = sorted
        ? `${quoted(span.text.slice(scanner.start, scanner.end))} is of the wrong sort for this place, which takes ${listed(names)}`
        : message;
      throw new Misfit(blame(complaint, parsed.expected.includes(END), at), at);
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      const strange = thrown.message.endsWith("of the language");
      if (thrown instanceof Misfit || strange)
        throw new Misfit(
          strange ? blame(thrown.message, false, thrown.at) : thrown.message,
          span.at + thrown.at,
        );
      throw new Problem(thrown.message, span.at + thrown.at);
    }
  }
}
