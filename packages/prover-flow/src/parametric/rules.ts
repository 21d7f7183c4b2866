import { type Checked, type Meter, type Recursion, recurse } from "@coeval/core";
import { type Closure, type Fun, lookup, outerIndices, type Term, TermMap } from "@coeval/syntax";
import { ANY, type Family, type Production } from "../certificate.js";
import { goalAt, Rejected, type Value } from "../goal.js";
import type { ParametricCertificate, ParametricRow, Shape } from "./certificate.js";

/** An abstraction up to renaming, with its productions, and the shapes that have been made of it. */
interface Code {
  readonly term: Fun;
  readonly indices: readonly number[];
  readonly productions: Production[];
  readonly made: Map<string, Known>;
}

/** A shape as the checker holds it, with the families that are sure to hold all of its values. */
interface Known {
  readonly id: number;
  readonly families: ReadonlySet<Family>;
  readonly code: Code | undefined;
  readonly parts: readonly Known[];
}

/** What each of a row's parameters stands for. */
type Binding = (Known | undefined)[];

/** Evaluation over shapes, by the certificate's grammar and table. */
class Evaluation {
  readonly #codes = new TermMap<Code>();
  readonly #members = new Map<Family, Known>();
  readonly #productions = new Map<Family, Production[]>();
  readonly #values = new Map<Value, Known>();
  readonly #table: readonly ParametricRow[];
  readonly #meter: Meter;
  #count = 0;

  constructor({ grammar, table }: ParametricCertificate, meter: Meter) {
    this.#table = table;
    this.#meter = meter;
    for (const production of grammar) {
      const { family, code, env } = production;
      this.#code(code, env).productions.push(production);
      this.#productions.get(family)?.push(production) ?? this.#productions.set(family, [production]);
    }
  }

  /** `parts`, if given, must have an item for each outer index. */
  #code(term: Fun, parts?: readonly unknown[]): Code {
    this.#meter.work();
    let code = this.#codes.get(term);
    if (code === undefined) {
      code = { term, indices: outerIndices(term), productions: [], made: new Map() };
      this.#codes.set(term, code);
    }
    if (parts && parts.length !== code.indices.length)
      throw new Rejected(`a closure has ${parts.length} values, and its code needs ${code.indices.length}`);
    return code;
  }

  /** A new shape, of which only a family is known. That is the first of its `families`. */
  #unknown(family: Family): Known {
    return { id: this.#count++, families: new Set([family, ANY]), code: undefined, parts: [] };
  }

  #member(family: Family): Known {
    const known = this.#members.get(family) ?? this.#unknown(family);
    this.#members.set(family, known);
    return known;
  }

  #closure(code: Code, parts: readonly Known[]): Known {
    const key = parts.map(({ id }) => id).join();
    const made = code.made.get(key);
    if (made) return made;
    this.#meter.work(code.productions.length);
    const fitting = code.productions.filter(({ env }) =>
      env.every((held, n) => parts[n]?.families.has(held)),
    );
    const families = new Set([ANY, ...fitting.map(({ family }) => family)]);
    const known = { id: this.#count++, families, code, parts };
    code.made.set(key, known);
    return known;
  }

  /** A shape of the certificate, with `binding` in place of its parameters. */
  #instance(root: Shape, binding: Binding): Known {
    return recurse<Shape, Known>((shape) => {
      if (shape._tag === "Member") return this.#member(shape.family);
      if (shape._tag === "Closure") return this.#built(this.#code(shape.code, shape.parts), shape.parts);
      const known = binding[shape.number];
      if (known === undefined) throw new Rejected(`nothing gives parameter ${shape.number} a value`);
      return known;
    }, root);
  }

  *#built<Part>(code: Code, parts: readonly Part[]): Generator<Part, Known, Known> {
    const known: Known[] = [];
    for (const part of parts) known.push(yield part);
    return this.#closure(code, known);
  }

  /** Whether each value of `root` has the shape `pattern`. A parameter that is not yet bound gets bound. */
  #fits(root: Known, pattern: Shape, parameters: readonly Family[], binding: Binding): boolean {
    const pending: [Known | undefined, Shape][] = [[root, pattern]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [known, shape] = next;
      if (shape._tag === "Closure") {
        if (known?.code !== this.#code(shape.code, shape.parts)) return false;
        for (const [n, part] of shape.parts.entries()) pending.push([known.parts[n], part]);
        continue;
      }
      const family = shape._tag === "Member" ? shape.family : parameters[shape.number];
      if (family === undefined || !known?.families.has(family)) return false;
      if (shape._tag === "Member") continue;
      binding[shape.number] ??= known;
      if (binding[shape.number] !== known) return false;
    }
    return true;
  }

  #call(fn: Known, arg: Known): Known[] {
    for (const row of this.#table) {
      this.#meter.work();
      const binding: Binding = [];
      if (
        this.#fits(fn, row.fn, row.parameters, binding) &&
        this.#fits(arg, row.arg, row.parameters, binding)
      )
        return row.results.map((result) => this.#instance(result, binding));
    }
    throw new Rejected("it makes a call that no row fits");
  }

  /** The shapes that a term's value may have. Throws if the term may go wrong. */
  results(root: Term, variable: (index: number) => Known | undefined): readonly Known[] {
    const at = (index: number): Known => variable(index) ?? this.#member(ANY);
    return recurse<Term, readonly Known[]>((term) => {
      this.#meter.work();
      if (term._tag === "App") return this.#application(term.fn, term.arg);
      if (term._tag === "Const") return [this.#member(ANY)];
      if (term._tag === "Fun") return [this.#closure(this.#code(term), this.#code(term).indices.map(at))];
      if (term.index === 0) throw new Rejected(`the free variable ${term.name} may be reached`);
      return [at(term.index)];
    }, root);
  }

  *#application(fnTerm: Term, argTerm: Term): Recursion<Term, readonly Known[]> {
    const fns = yield fnTerm;
    const args = fns.length > 0 ? yield argTerm : [];
    return [...new Set(fns.flatMap((fn) => args.flatMap((arg) => this.#call(fn, arg))))];
  }

  /** The closures that a function may be: itself, or one for each production of its family. */
  #cases(fn: Known): { readonly code: Code; readonly parts: readonly Known[] }[] {
    if (fn.code) return [{ code: fn.code, parts: fn.parts }];
    const [family = ANY] = fn.families;
    if (family === ANY) throw new Rejected("a value that may be a constant is applied");
    return (this.#productions.get(family) ?? []).map(({ code, env }) => ({
      code: this.#code(code),
      parts: env.map((held) => this.#member(held)),
    }));
  }

  /** The body of the row's function gives only the row's results, if the calls that it makes keep to the table. */
  checkRow({ parameters, fn, arg, results }: ParametricRow): void {
    const binding = parameters.map((family) => this.#unknown(family));
    const argument = this.#instance(arg, binding);
    for (const { code, parts } of this.#cases(this.#instance(fn, binding))) {
      const held = new Map(code.indices.map((index, n) => [index + 1, parts[n]])).set(1, argument);
      for (const found of this.results(code.term.body, (index) => held.get(index)))
        if (!results.some((result) => this.#fits(found, result, parameters, binding)))
          throw new Rejected("the call may give a value that the row does not list");
    }
  }

  shapeOf(root: Value | undefined): Known {
    return recurse<Value | undefined, Known>(
      (value) =>
        value?._tag === "Closure" ? (this.#values.get(value) ?? this.#read(value)) : this.#member(ANY),
      root,
    );
  }

  *#read(value: Closure<Fun>): Recursion<Value | undefined, Known> {
    const code = this.#code(value.code);
    const known = yield* this.#built(
      code,
      code.indices.map((index) => lookup(value.env, index)),
    );
    this.#values.set(value, known);
    return known;
  }
}

/**
 * The trusted check. By induction on ⇒, each row bounds the result of its call, whatever its parameters are.
 * So the goal has no value, and nothing that it reaches goes wrong; by section 8.2's progress, it diverges.
 */
export function check(certificate: ParametricCertificate, meter: Meter): Checked<Term> {
  const { term, after, table } = certificate;
  let step = "grammar";
  try {
    if (term.reach > 0) throw new Rejected("the term has an index with no binder");
    const evaluation = new Evaluation(certificate, meter);
    for (const [place, row] of table.entries()) {
      step = `table row ${place}`;
      evaluation.checkRow(row);
    }
    step = "goal";
    const goal = goalAt(term, after, meter);
    if (evaluation.results(goal.term, (index) => evaluation.shapeOf(lookup(goal.env, index))).length > 0)
      throw new Rejected("it may give a value");
    return { valid: true, statement: { claim: "diverges", program: term } };
  } catch (thrown) {
    if (thrown instanceof Rejected) return { valid: false, step, cause: thrown.message };
    throw thrown;
  }
}
