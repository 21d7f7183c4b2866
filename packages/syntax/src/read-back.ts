import { sameCall } from "./alpha.js";
import { type Environment, lookup } from "./environment.js";
import { item } from "./stack.js";
import { replaceIndices } from "./substitute.js";
import { type App, app, type Const, type Term } from "./term.js";

/** Code of type `Code` with the values of its variables. */
export interface Closure<Code> {
  readonly _tag: "Closure";
  readonly code: Code;
  readonly env: Environment<Const | Closure<Code>>;
  /** The term that it stands for, once that has been asked. */
  term: Term | undefined;
}

export const closure = <Code>(code: Code, env: Environment<Const | Closure<Code>>): Closure<Code> => ({
  _tag: "Closure",
  code,
  env,
  term: undefined,
});

/** Turns closures into the terms that they stand for. Shared closures give shared terms. */
export class ReadBack<Code> {
  readonly #source: (code: Code) => Term;
  readonly #work: (units: number) => void;

  /** `source` gives the abstraction that some code implements. `work` hears of what is copied. */
  constructor(source: (code: Code) => Term, work: (units: number) => void = () => {}) {
    this.#source = source;
    this.#work = work;
  }

  term(value: Const | Closure<Code>): Term {
    if (value._tag === "Const") return value;
    const pending = [value];
    while (value.term === undefined) {
      const next = item(pending, pending.length - 1);
      const before = pending.length;
      const term = next.term ?? this.#attempt(next, pending);
      if (pending.length > before) continue;
      next.term = term;
      pending.pop();
    }
    return value.term;
  }

  /**
   * Whether two calls stand for the same term. It says no at once if their code differs. That delays a
   * loop's detection but cannot prevent it: code is finite, so some call recurs with the same code too.
   */
  same(
    fn: Const | Closure<Code>,
    arg: Const | Closure<Code>,
    earlierFn: Const | Closure<Code>,
    earlierArg: Const | Closure<Code>,
  ): boolean {
    if (!sameCode(fn, earlierFn) || !sameCode(arg, earlierArg)) return false;
    return sameCall(this.term(fn), this.term(arg), this.term(earlierFn), this.term(earlierArg));
  }

  program(fn: Const | Closure<Code>, arg: Const | Closure<Code>): App {
    return app(this.term(fn), this.term(arg));
  }

  /** The closure's term, unless values that it needs are unread: these go on `pending`. */
  #attempt({ code, env }: Closure<Code>, pending: Closure<Code>[]): Term {
    const source = this.#source(code);
    if (source.reach === 0) return source;
    this.#work(source.height);
    return replaceIndices(source, (index) => {
      this.#work(1);
      const value = lookup(env, index);
      if (value === undefined) throw new RangeError(`a closure has no value for index ${index}`);
      if (value._tag === "Const") return value;
      if (value.term === undefined) pending.push(value);
      return value.term ?? source;
    });
  }
}

const sameCode = <Code>(a: Const | Closure<Code>, b: Const | Closure<Code>): boolean =>
  a._tag === "Const" ? b._tag === "Const" && a.value === b.value : b._tag === "Closure" && a.code === b.code;
