import type { Expression } from "../model/expression.js";
import { baseOf, type Head, isWithin, LABEL, type MapSort, type Sort } from "../model/grammar.js";
import { headsOf, soleMapOf, sortOf } from "../model/sorting.js";
import { item } from "../terms/term.js";
import { type Category, category, type Form, form } from "../text/form.js";
import { Forms } from "../text/forms.js";
import { Vocabulary } from "../text/vocabulary.js";
import { asArithmetic, negated, OPERATORS, RELATIONS } from "./arithmetic.js";
import { type GrammarSoFar, terminalsOf } from "./grammar.js";

type Made = Form<Expression>;

/** What each thing costs, where a text could be read in several ways. Arithmetic costs nothing. */
const COST = { preferred: -1, production: 1, negative: 2.5, function: 2, looseOperand: 4, unsorted: 20 };

const first = ([value]: Expression[]): Expression | undefined => value;

/** The grammar of terms in rules: a language's own, with metavariables and functions. A `where` adds arithmetic. */
export class TermForms {
  readonly vocabulary = new Vocabulary();
  readonly forms: Forms<Expression>;
  /** A term of any sort. */
  readonly any = category<Expression>();
  /** A test, without its parentheses. Only with arithmetic. */
  readonly comparison = category<Expression>();
  /** The token of each sort's metavariables. */
  readonly metaTokens: ReadonlyMap<Sort, number>;
  /** The text that is being read. */
  text = "";
  readonly #known: GrammarSoFar;
  /** Metavariables and lookups, each with the sort that it gives. */
  readonly #atoms: { readonly sort: Sort; readonly form: Made }[] = [];

  constructor(known: GrammarSoFar, arithmetic: boolean) {
    const { grammar } = known;
    const forms = new Forms<Expression>(grammar, this.vocabulary, {
      leaf: (value) => ({ kind: "literal", value }),
      leafOf: (expression) => (expression.kind === "literal" ? expression.value : undefined),
    });
    this.#known = known;
    this.forms = forms;
    this.metaTokens = new Map(grammar.sorts.map((sort) => [sort, this.vocabulary.kind("a term")]));
    for (const [sort, token] of this.metaTokens) this.#atoms.push({ sort, form: form([token], first) });
    forms.addLeaves();
    forms.add(
      ["integer"],
      forms.negative(COST.negative, (at) => /\d/.test(this.text.charAt(at))),
    );
    for (const sort of grammar.sorts) if (sort.kind === "map") this.#addMap(sort);
    for (const { sort, form: atom } of this.#atoms) forms.add(sort.carrier, atom);
    for (const sort of grammar.sorts)
      if (sort.kind === "syntax" && !soleMapOf(sort)) this.#addSubstitution(sort);
    // Bare arithmetic cannot stand at an open end, where it would compete with the production's own level.
    const atOpenEnd = new Map(forms.sorts.map((sort) => [sort, category<Expression>()]));
    const slot = (sort: Sort, open: boolean): Category<Expression> =>
      (open && arithmetic && atOpenEnd.get(baseOf(sort))) || forms.of(sort);
    for (const production of grammar.productions) {
      const build = (args: Expression[]): Expression => {
        const node = { kind: "node", production, args } as const;
        return (arithmetic && asArithmetic(node, (arg) => this.#isInteger(arg))) || node;
      };
      forms.add([production], forms.production(production, build, arithmetic ? COST.production : 0, slot));
    }
    const bare = arithmetic ? this.#addArithmetic() : [];
    for (const [sort, { forms: allowed }] of atOpenEnd)
      allowed.push(...forms.of(sort).forms.filter((each) => !bare.includes(each)));
    this.any.forms.push(...new Set(forms.sorts.flatMap((sort) => forms.of(sort).forms)));
  }

  #isInteger(expression: Expression): boolean {
    return isWithin(headsOf(expression, this.#known.grammar), new Set<Head>(["integer"]));
  }

  /** `e[x := v]` yields to a production of that shape, but not to an application to a list of an assignment. */
  #costOfBrackets(arrow: string): number {
    const { productions } = this.#known.grammar;
    const taken = productions.map(terminalsOf).some((each) => each.includes("[") && each.includes(arrow));
    return taken ? COST.function : COST.preferred;
  }

  #addMap(sort: MapSort): void {
    const { forms } = this;
    const [maps, keys, values] = [forms.of(sort), forms.of(sort.key), forms.of(sort.value.sort)];
    const empty = { kind: "empty", sort } as const;
    const updated = ([map, key, value]: Expression[]): Expression | undefined =>
      map && key && value && { kind: "update", map, key, value };
    const entries = category<Expression>();
    entries.forms.push(
      form(forms.symbols(keys, "↦", values), (entry) => updated([empty, ...entry])),
      form(forms.symbols(entries, ",", keys, "↦", values), updated),
    );
    const cost = COST.function;
    forms.add(
      [sort],
      form(forms.symbols("∅"), () => empty, { cost }),
      form(forms.symbols("{", "}"), () => empty, { cost }),
      form(forms.symbols("{", entries, "}"), first, { cost }),
      ...[":=", "↦"].map((arrow) =>
        form(forms.symbols(maps, "[", keys, arrow, values, "]"), updated, {
          cost: this.#costOfBrackets(arrow),
        }),
      ),
    );
    const lookup = ([map, key]: Expression[]): Expression | undefined =>
      map && key && { kind: "lookup", map, key };
    // Where maps are terms and terms are applied, `σ(x)` is still the lookup.
    this.#atoms.push({
      sort: sort.value.sort,
      form: form(forms.symbols(maps, "(", keys, ")"), lookup, { cost: COST.preferred }),
    });
  }

  /** It follows a metavariable, a lookup, parentheses or another substitution, and so binds tightest. */
  #addSubstitution(sort: Sort): void {
    const { forms } = this;
    const { grammar, namespaces } = this.#known;
    const build = ([body, name, value]: Expression[]): Expression | undefined => {
      if (!body || !name || !value) return undefined;
      const heads = headsOf(value, grammar);
      const spaces = grammar.sorts
        .filter(({ kind, carrier }) => kind === "syntax" && carrier.has("name") && isWithin(heads, carrier))
        .map((each) => namespaces.ofSort(each));
      const own = name.kind === "meta" ? namespaces.ofName(name.name) : LABEL;
      const space = spaces.includes(own) ? own : (spaces[0] ?? LABEL);
      const root = sortOf(body, grammar);
      const atRoot =
        body.kind !== "node" && namespaces.ofSort(root) === space && isWithin(heads, root.carrier);
      return { kind: "substitute", body, name, value, space, atRoot };
    };
    const operand = category<Expression>();
    const symbols = forms.symbols(operand, "[", forms.of(grammar.builtIn.name), ":=", this.any, "]");
    const substitution = form(symbols, build, { cost: this.#costOfBrackets(":=") });
    const atoms = this.#atoms.filter((atom) => baseOf(atom.sort) === sort).map((atom) => atom.form);
    operand.forms.push(...atoms, item(forms.of(sort).forms, 0), substitution);
    forms.add(sort.carrier, substitution);
  }

  /** Returns the forms that have an operator at the top. */
  #addArithmetic(): Made[] {
    const { forms } = this;
    const { grammar } = this.#known;
    const maps = grammar.sorts.filter((sort) => sort.kind === "map");
    const sizes = maps.map((sort) =>
      form<Expression>(
        forms.symbols("size", "(", forms.of(sort), ")"),
        ([map]) => map && { kind: "size", map },
      ),
    );
    const [sum, product, atom] = [category<Expression>(), category<Expression>(), category<Expression>()];
    const operators = (level: number, left: Category<Expression>, right: Category<Expression>): Made[] =>
      item(OPERATORS, level).map((operator) =>
        form(
          forms.symbols(left, operator, right),
          ([a, b]) => a && b && { kind: "arithmetic", operator, left: a, right: b },
        ),
      );
    const negation = form<Expression>(forms.symbols("-", atom), ([operand]) => operand && negated(operand));
    const [sums, products] = [operators(0, sum, product), operators(1, product, atom)];
    const operands = this.#atoms
      .filter(({ sort }) => sort.carrier.has("integer"))
      .map(({ sort, form: made }) => (sort.carrier.size === 1 ? made : { ...made, cost: COST.looseOperand }));
    atom.forms.push(...forms.numerals(0), ...operands, ...sizes, negation, forms.parenthesised(sum));
    product.forms.push(...atom.forms, ...products);
    sum.forms.push(...product.forms, ...sums);
    const bare = [negation, ...products, ...sums];
    forms.add(["integer"], ...sizes, ...bare);
    const domain = (sort: MapSort): Category<Expression> => ({
      forms: [form(forms.symbols("dom", "(", forms.of(sort), ")"), first)],
    });
    for (const [spelling, relation] of RELATIONS) {
      const test = (left: Category<Expression>, right: Category<Expression>, cost = 0): Made =>
        form(
          forms.symbols(left, spelling, right),
          ([a, b]) => a && b && { kind: "test", relation, left: a, right: b },
          { cost },
        );
      const used = forms.sorts.filter((sort) => sort.kind === "integer" || sort.metavariables.length > 0);
      this.comparison.forms.push(
        ...(relation === "∈" || relation === "∉"
          ? maps.flatMap((sort) =>
              [forms.of(sort), domain(sort)].map((keys) => test(forms.of(sort.key), keys)),
            )
          : relation === "=" || relation === "≠"
            ? [
                ...used.map((sort) => test(forms.of(sort), forms.of(sort))),
                test(this.any, this.any, COST.unsorted),
              ]
            : [test(sum, sum)]),
      );
    }
    forms.add(["boolean"], forms.parenthesised(this.comparison));
    return bare;
  }
}
