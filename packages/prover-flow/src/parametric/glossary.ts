import { type Notation, type Recursion, recurse } from "@coeval/core";
import { type Fun, isName, type Term, TermMap } from "@coeval/syntax";
import { ANY, type Family, type Production } from "../certificate.js";
import { asWritten } from "../written.js";
import type { ParametricCertificate, Shape } from "./certificate.js";

const ALTERNATIVES = 8;
const LONGEST_NAME = 40;
const LONGEST_SHAPE = 200;

/** A user's name that could be taken for one of ours is not used. */
const OURS = /^([FV]\d+|[xyzuvw]|x\d+)$/;

export type Definition = [name: string, meaning: string];

export const parameterName = (number: number): string => "xyzuvw"[number] ?? `x${number}`;

const cut = (text: string): string =>
  text.length > LONGEST_SHAPE ? `${text.slice(0, LONGEST_SHAPE)}…` : text;

/** Writes shapes with short names for their code and families, and defines each name that it has used. */
export class Glossary {
  readonly #members = new Map<Family, Production[]>();
  /** The number of each code, or the name that the user gave it. */
  readonly #numbers = new TermMap<number | string>();
  readonly #codes: Fun[] = [];
  /** The numbers of the code and the families that have been written, and of those that have been defined. */
  readonly #used = { codes: new Set<number>(), families: new Set<Family>() };
  readonly #defined = { codes: new Set<number>(), families: new Set<Family>() };
  readonly #program: Term;
  readonly #show: Notation<Term>;

  constructor({ term, grammar, table }: ParametricCertificate, show: Notation<Term>) {
    this.#program = term;
    this.#show = show;
    for (const member of grammar) {
      this.#members.get(member.family)?.push(member) ?? this.#members.set(member.family, [member]);
      this.#closure(member.code, []);
    }
    // Every code gets its number now, so that all the explanations of one proof agree.
    for (const { fn, arg, results } of table) for (const shape of [fn, arg, ...results]) this.shape(shape);
    this.#used.codes.clear();
    this.#used.families.clear();
  }

  #userName(code: Fun): string | undefined {
    const text = code.reach === 0 ? this.#show(code, LONGEST_NAME) : "";
    return isName(text) && !OURS.test(text) ? text : undefined;
  }

  /** The parts are written from the outermost variable inwards. */
  #closure(code: Fun, parts: readonly string[]): string {
    const number = this.#numbers.get(code) ?? this.#userName(code) ?? this.#codes.push(code);
    this.#numbers.set(code, number);
    if (typeof number === "string") return number;
    if (!this.#defined.codes.has(number)) this.#used.codes.add(number);
    return parts.length > 0 ? cut(`F${number}[${parts.toReversed().join(", ")}]`) : `F${number}`;
  }

  /** A family whose only member is closed code is written as that code. */
  family(family: Family): string {
    if (family === ANY) return "any value";
    const members = this.#members.get(family) ?? [];
    if (members.length === 1 && members[0]?.env.length === 0) return this.#closure(members[0].code, []);
    if (!this.#defined.families.has(family)) this.#used.families.add(family);
    return `V${family}`;
  }

  shape(root: Shape): string {
    return recurse<Shape, string>((shape) => {
      if (shape._tag === "Closure") return this.#parts(shape.code, shape.parts);
      return shape._tag === "Member" ? this.family(shape.family) : parameterName(shape.number);
    }, root);
  }

  *#parts(code: Fun, parts: readonly Shape[]): Recursion<Shape, string> {
    const written: string[] = [];
    for (const part of parts) written.push(yield part);
    return this.#closure(code, written);
  }

  #alternatives(family: Family): string {
    const members = this.#members.get(family) ?? [];
    const written = members.slice(0, ALTERNATIVES).map(({ code, env }) =>
      this.#closure(
        code,
        env.map((held) => this.family(held)),
      ),
    );
    return [...written, ...(members.length > ALTERNATIVES ? ["…"] : [])].join(" | ") || "nothing";
  }

  /** Each name that has been used since the last call, and those that it leads to: code first, then families. */
  definitions(width: number): Definition[] {
    // Writing a family's alternatives may use more names, which this loop then reaches.
    for (const family of this.#used.families) this.#alternatives(family);
    const take = (kind: "codes" | "families"): number[] => {
      const numbers = [...this.#used[kind]].sort((a, b) => a - b);
      for (const number of numbers) this.#defined[kind].add(number);
      this.#used[kind].clear();
      return numbers;
    };
    const codes = take("codes").flatMap((number) => this.#codes[number - 1] ?? []);
    const families = take("families");
    return [
      ...codes.map((code): Definition => {
        const { term, outer } = asWritten(code, this.#program);
        return [this.#closure(code, outer), `= ${this.#show(term, width)}`];
      }),
      ...families.map((family): Definition => [`V${family}`, `::= ${this.#alternatives(family)}`]),
    ];
  }
}
