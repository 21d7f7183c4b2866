import { type Recursion, recurse } from "@coeval/core";
import { type Closure, type Fun, lookup, outerIndices, TermMap } from "@coeval/syntax";
import { ANY, type Family, type Production } from "./certificate.js";
import type { Value } from "./pending.js";

/** An abstraction, up to renaming, and the outer indices that it uses. */
export interface Code {
  readonly id: number;
  readonly term: Fun;
  readonly indices: readonly number[];
}

/** Charges work to a budget, and throws when that is spent. */
export type Spend = (units: number) => void;

/** The abstractions met so far. All the analyses of one term share them. */
export class Codes {
  readonly #same = new Map<Fun, Code>();
  readonly #equal = new TermMap<Code>();

  of(term: Fun, spend: Spend): Code {
    const known = this.#same.get(term);
    if (known) return known;
    spend(term.reach > 0 ? term.height : 1);
    const code = this.#equal.get(term) ?? { id: this.#same.size, term, indices: outerIndices(term) };
    this.#equal.set(term, code);
    this.#same.set(term, code);
    return code;
  }
}

/** A closure cut at some depth. Those cut at the grammar's full depth are its families. */
interface Shape {
  readonly code: Code | undefined;
  readonly children: readonly Family[];
  /** The same closure, cut one level higher. */
  shallower?: Family;
  readonly members: Member[];
}

export interface Member {
  readonly family: Family;
  readonly code: Code;
  readonly env: readonly Family[];
}

/** A tree grammar of closures. Two closures are of one family if they agree down to `depth`. */
export class Grammar {
  readonly #shapes: Shape[] = [{ code: undefined, children: [], shallower: ANY, members: [] }];
  readonly #numbers = new Map<string, Family>();
  readonly #made = new Map<string, Member>();
  readonly #values = new Map<Value, Family>();
  readonly #depth: number;
  readonly #codes: Codes;
  readonly #spend: Spend;
  readonly #onMember: (member: Member) => void;

  constructor(depth: number, codes: Codes, spend: Spend, onMember: (member: Member) => void) {
    this.#depth = depth;
    this.#codes = codes;
    this.#spend = spend;
    this.#onMember = onMember;
  }

  /** Whether some family has two members. If none has, a deeper cut would change nothing. */
  get merges(): boolean {
    return this.#shapes.some(({ members }) => members.length > 1);
  }

  members(family: Family): readonly Member[] {
    return this.#shapes[family]?.members ?? [];
  }

  productions(): Production[] {
    return [...this.#made.values()].map(({ family, code, env }) => ({ family, code: code.term, env }));
  }

  /** The family of a closure whose variables have values in `env`. The closure becomes a member of it. */
  make(code: Code, env: readonly Family[]): Family {
    this.#spend(1 + env.length / 4);
    const key = `${code.id} ${env}`;
    const known = this.#made.get(key);
    if (known) return known.family;
    const family = this.#shape(this.#depth, code, env);
    const member = { family, code, env };
    this.#made.set(key, member);
    this.#shapes[family]?.members.push(member);
    this.#onMember(member);
    return family;
  }

  familyOf(value: Value | undefined): Family {
    const visit = (next: Value | undefined): Family | Recursion<Value | undefined, Family> =>
      next?._tag === "Closure" ? (this.#values.get(next) ?? this.#abstract(next)) : ANY;
    return recurse<Value | undefined, Family>(visit, value);
  }

  *#abstract(value: Closure<Fun>): Recursion<Value | undefined, Family> {
    this.#spend(1);
    const code = this.#codes.of(value.code, this.#spend);
    const env: Family[] = [];
    for (const index of code.indices) env.push(yield lookup(value.env, index));
    const family = this.make(code, env);
    this.#values.set(value, family);
    return family;
  }

  /** `env` holds shapes that are cut at `depth` too. The native recursion here is at most `depth` deep. */
  #shape(depth: number, code: Code, env: readonly Family[]): Family {
    const children = depth === 0 ? [] : env.map((child) => this.#shallower(child, depth));
    const key = `${depth} ${code.id} ${children}`;
    const number = this.#numbers.get(key) ?? this.#shapes.push({ code, children, members: [] }) - 1;
    this.#numbers.set(key, number);
    return number;
  }

  #shallower(family: Family, depth: number): Family {
    const shape = this.#shapes[family];
    if (shape?.code === undefined) return ANY;
    shape.shallower ??= this.#shape(depth - 1, shape.code, shape.children);
    return shape.shallower;
  }
}
