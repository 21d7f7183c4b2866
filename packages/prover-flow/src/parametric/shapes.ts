import { type Recursion, recurse } from "@coeval/core";
import { type Closure, type Fun, lookup } from "@coeval/syntax";
import { ANY, type Family } from "../certificate.js";
import type { Code, Codes, Grammar, Spend } from "../grammar.js";
import type { Value } from "../pending.js";

/** A shape in the search, where equal shapes are one object. A closure's family is found on first need. */
export type Sketch =
  | { readonly _tag: "Parameter"; readonly id: number; readonly family: Family; readonly number: number }
  | { readonly _tag: "Member"; readonly id: number; readonly family: Family }
  | ClosureSketch;

interface ClosureSketch {
  readonly _tag: "Closure";
  readonly id: number;
  readonly code: Code;
  readonly parts: readonly Sketch[];
  family?: Family;
}

/** A place that holds a value: one of the outer variables of some code, or its argument. */
export type Slot = number;

export const slotOf = (code: Code, place: number | "argument"): Slot =>
  code.id * 2 ** 24 + (place === "argument" ? 0 : place + 1);

/** Makes shapes, cuts them and fills them in. Where a method calls itself, it is on a shape that has been cut. */
export class Sketches {
  readonly #made = new Map<string, Sketch>();
  readonly #values = new Map<Value, Sketch>();
  readonly #grammar: Grammar;
  readonly #codes: Codes;
  readonly #opaque: ReadonlySet<Slot>;
  readonly #spend: Spend;

  /** A row knows nothing of the value in an `opaque` slot, so it holds whatever that value is. */
  constructor(grammar: Grammar, codes: Codes, opaque: ReadonlySet<Slot>, spend: Spend) {
    this.#grammar = grammar;
    this.#codes = codes;
    this.#opaque = opaque;
    this.#spend = spend;
  }

  #share(key: string, make: (id: number) => Sketch): Sketch {
    const known = this.#made.get(key);
    if (known) return known;
    const sketch = make(this.#made.size);
    this.#made.set(key, sketch);
    return sketch;
  }

  member(family: Family): Sketch {
    return this.#share(`m${family}`, (id) => ({ _tag: "Member", id, family }));
  }

  /** Closed code is the only member of its family, and is always written as that. */
  closure(code: Code, parts: readonly Sketch[]): Sketch {
    if (parts.length === 0) return this.member(this.#grammar.make(code, []));
    this.#spend(0.25 + parts.length / 4);
    const key = `${code.id} ${parts.map(({ id }) => id)}`;
    return this.#share(key, (id) => ({ _tag: "Closure", id, code, parts }));
  }

  /** The code of every value of a shape, unless it may be any value. */
  codeOf(sketch: Sketch): Code | undefined {
    return sketch._tag === "Closure" ? sketch.code : this.#grammar.members(sketch.family)[0]?.code;
  }

  ofValue(root: Value | undefined): Sketch {
    const visit = (value: Value | undefined): Sketch | Recursion<Value | undefined, Sketch> =>
      value?._tag === "Closure" ? (this.#values.get(value) ?? this.#read(value)) : this.member(ANY);
    return recurse<Value | undefined, Sketch>(visit, root);
  }

  *#read(value: Closure<Fun>): Recursion<Value | undefined, Sketch> {
    const code = this.#codes.of(value.code, this.#spend);
    const parts: Sketch[] = [];
    for (const index of code.indices) parts.push(yield lookup(value.env, index));
    const sketch = this.closure(code, parts);
    this.#values.set(value, sketch);
    return sketch;
  }

  /** A closure joins the grammar only here, when its parts are about to be forgotten. */
  #familyOf(root: Sketch): Family {
    return (
      root.family ??
      recurse<Sketch, Family>(
        (sketch) => (sketch._tag === "Closure" ? (sketch.family ?? this.#join(sketch)) : sketch.family),
        root,
      )
    );
  }

  *#join(sketch: ClosureSketch): Recursion<Sketch, Family> {
    const env: Family[] = [];
    for (const [n, part] of sketch.parts.entries())
      env.push(this.#opaque.has(slotOf(sketch.code, n)) ? ANY : yield part);
    sketch.family = this.#grammar.make(sketch.code, env);
    return sketch.family;
  }

  /** Puts a new parameter for each part below `depth`, and adds that part to `binding`. */
  generalise(sketch: Sketch, depth: number, binding: Sketch[], slot?: Slot): Sketch {
    const opaque = slot !== undefined && this.#opaque.has(slot);
    if (!opaque && sketch._tag === "Closure" && depth > 0) {
      const { code, parts } = sketch;
      return this.closure(
        code,
        parts.map((part, n) => this.generalise(part, depth - 1, binding, slotOf(code, n))),
      );
    }
    if (!opaque && this.codeOf(sketch)?.indices.length === 0) return sketch;
    const family = opaque ? ANY : this.#familyOf(sketch);
    const number = binding.push(sketch) - 1;
    return this.#share(`p${number} ${family}`, (id) => ({ _tag: "Parameter", id, family, number }));
  }

  /** Keeps only the family of each closure below `depth`. */
  blur(sketch: Sketch, depth: number): Sketch {
    if (sketch._tag !== "Closure") return sketch;
    if (depth === 0) return this.member(this.#familyOf(sketch));
    return this.closure(
      sketch.code,
      sketch.parts.map((part) => this.blur(part, depth - 1)),
    );
  }

  instance(sketch: Sketch, binding: readonly Sketch[]): Sketch {
    if (sketch._tag === "Parameter") return binding[sketch.number] ?? this.member(ANY);
    if (sketch._tag === "Member") return sketch;
    return this.closure(
      sketch.code,
      sketch.parts.map((part) => this.instance(part, binding)),
    );
  }
}
