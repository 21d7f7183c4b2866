import { type Recursion, recurse } from "@coeval/core";
import { type Const, type Fun, outerIndices, replaceIndices, type Term } from "@coeval/syntax";
import { MOST_ARGUMENTS, type Source, Unsupported } from "./block.js";
import type { Heap } from "./heap.js";
import { headerOf, labelIn, MOST_LABELS, WORD } from "./layout.js";

/** What the compiler knows of a value: only where it will be, or its code and something of each variable. */
export type Operand = Source | Known;

export interface Known {
  readonly kind: "known";
  readonly code: Fun | Const;
  /** For the code's outer indices, in increasing order. */
  readonly captured: readonly Operand[];
  /** How many closures deep it must be made at run time. */
  readonly depth: number;
  /** Set if it is known in full. Equal such values are one object, which has a place in memory. */
  readonly address?: number;
}

/** A kind of closure. Variables that are `fixed` are part of its code, and the others are its fields. */
export interface Shape {
  readonly code: Fun | Const;
  readonly fixed: readonly (Known | undefined)[];
  readonly header: number;
}

/** How many versions of one abstraction are compiled for particular values of its variables. */
const MOST_VERSIONS = 8;

interface Versions {
  readonly indices: readonly number[];
  readonly shapes: Map<string, Shape>;
  readonly statics: Map<string, Known>;
}

const isStatic = (operand: Operand): operand is Known & { address: number } =>
  operand.kind === "known" && operand.address !== undefined;

/** The shapes of a run's closures, and the labels that jumps go to. */
export class Shapes {
  readonly #heap: Heap;
  readonly #versions = new Map<Term, Versions>();
  readonly #byLabel = new Map<number, Shape>();
  /** Label 0 is the frame that ends the run. */
  labels = 1;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  newLabels(count: number): number {
    this.labels += count;
    if (this.labels > MOST_LABELS) throw new Unsupported();
    return this.labels - count;
  }

  /** A shape has a label for each number of arguments. */
  entryAt(label: number): { shape: Shape; arity: number } | undefined {
    for (let arity = 1; arity <= MOST_ARGUMENTS; arity++) {
      const shape = this.#byLabel.get(label - arity + 1);
      if (shape) return { shape, arity };
    }
    return undefined;
  }

  indicesOf(term: Term): readonly number[] {
    return this.#versionsOf(term).indices;
  }

  known(code: Fun | Const, captured: readonly Operand[]): Known {
    const depth =
      1 + Math.max(0, ...captured.map((operand) => (operand.kind === "known" ? operand.depth : 0)));
    if (!captured.every(isStatic)) return { kind: "known", code, captured, depth };
    const { statics } = this.#versionsOf(code);
    const key = captured.map(({ address }) => address).join();
    const earlier = statics.get(key);
    if (earlier) return earlier;
    const { header, fixed } = this.shapeOf({ code, captured });
    const fields = captured.filter((_, n) => !fixed[n]).map(({ address }) => address);
    const value: Known = {
      kind: "known",
      code,
      captured,
      depth: 0,
      address: this.#heap.addStatic([header, ...fields]),
    };
    statics.set(key, value);
    return value;
  }

  shapeOf({ code, captured }: Pick<Known, "code" | "captured">): Shape {
    const { shapes } = this.#versionsOf(code);
    const keyOf = (fixed: Shape["fixed"]): string => fixed.map((value) => value?.address).join();
    const special = captured.map((operand) => (isStatic(operand) ? operand : undefined));
    const fixed =
      shapes.size < MOST_VERSIONS || shapes.has(keyOf(special)) ? special : captured.map(() => undefined);
    const earlier = shapes.get(keyOf(fixed));
    if (earlier) return earlier;
    const label = this.newLabels(MOST_ARGUMENTS);
    const shape = { code, fixed, header: headerOf(label, 1 + fixed.filter((value) => !value).length) };
    shapes.set(keyOf(fixed), shape);
    this.#byLabel.set(label, shape);
    return shape;
  }

  /** The term that the closure at an address stands for. `work` is called for each closure read. */
  termAt(root: number, work: () => void): Term {
    const terms = new Map<number, Term>();
    const heap = this.#heap;
    function* read(
      address: number,
      { code, fixed }: Shape,
      indices: readonly number[],
    ): Recursion<number, Term> {
      work();
      const values: Term[] = [];
      let field = 0;
      for (const value of fixed) values.push(yield value?.address ?? heap.at(address + WORD * ++field));
      const term = replaceIndices(code, (index) => values[indices.indexOf(index)] ?? code);
      terms.set(address, term);
      return term;
    }
    return recurse<number, Term>((address) => {
      const shape = this.#byLabel.get(labelIn(heap.at(address)));
      if (shape === undefined) throw new RangeError(`there is no closure at ${address}`);
      return terms.get(address) ?? read(address, shape, this.indicesOf(shape.code));
    }, root);
  }

  #versionsOf(term: Term): Versions {
    const versions = this.#versions.get(term) ?? {
      indices: outerIndices(term),
      shapes: new Map(),
      statics: new Map(),
    };
    this.#versions.set(term, versions);
    return versions;
  }
}
