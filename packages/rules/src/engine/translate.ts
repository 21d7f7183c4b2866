import type { Judgment, Premise, Rule } from "../model/definition.js";
import { type Expression, isFunction, keyOf, metasIn, type Relation } from "../model/expression.js";
import { type Grammar, type Head, isWithin, type Production, type Sort } from "../model/grammar.js";
import { headsOf } from "../model/sorting.js";
import { emptyMap } from "../terms/map.js";
import { item } from "../terms/term.js";
import { ARITHMETIC } from "./arithmetic.js";

/** Whatever the generated code needs from a definition is reached through here, so no text of the user's is in it. */
export class Constants {
  readonly values: unknown[] = [];
  readonly #names = new Map<unknown, string>();

  /** The name of the constant that `make` gives for this key, or of the key itself. */
  name(key: unknown, make: () => unknown = () => key): string {
    const name = this.#names.get(key) ?? `c${this.values.push(make()) - 1}`;
    this.#names.set(key, name);
    return name;
  }
}

/** A variable of the generated code, or a constant, with the heads that it can have. */
export interface Value {
  readonly name: string;
  readonly heads: ReadonlySet<Head>;
}

/** Sets a variable, or else tests a condition. */
export interface Operation {
  readonly sets?: string;
  readonly code: string;
}

export type Effect =
  | {
      readonly kind: "call";
      readonly judgment: Judgment;
      readonly terms: readonly string[];
      readonly outputs: readonly string[];
    }
  | { readonly kind: "emit" | "conclude"; readonly terms: readonly string[] };

/** What a rule does on its own, and then the one thing that other rules may share. */
export interface Segment {
  readonly operations: readonly Operation[];
  readonly effect: Effect;
}

export interface Translation {
  readonly rule: Rule;
  readonly segments: readonly Segment[];
  /** Whether the result of the last premise is the rule's own. */
  readonly tail: boolean;
}

/** Gives one variable to each distinct computation, so rules that ask for the same goal are seen to. */
export class Variables {
  readonly #names = new Map<string, string>();

  name(code: string): string {
    const name = this.#names.get(code) ?? `v${this.#names.size}`;
    this.#names.set(code, name);
    return name;
  }
}

const INTEGERS: ReadonlySet<Head> = new Set(["integer"]);
const ORDERS: Partial<Record<Relation, string>> = { "<": "<", "≤": "<=", ">": ">", "≥": ">=" };

const isLeaf = ({ heads }: Value): boolean => [...heads].every((head) => typeof head === "string");

/** Code that a test of a node may follow. It tests no more than the value's heads call for. */
function isNodeCode({ name, heads }: Value): string {
  const others = [...heads].filter((head) => typeof head === "string" || !("parts" in head));
  if (others.some((head) => typeof head === "object")) return `${name} instanceof Node && `;
  return others.length > 0 ? `typeof ${name} === "object" && ` : "";
}

const hasNoFunction = (pattern: Expression): boolean =>
  !isFunction(pattern) && (pattern.kind !== "node" || pattern.args.every(hasNoFunction));

/** Turns one rule into straight-line code. */
class Translator {
  readonly #grammar: Grammar;
  readonly #constants: Constants;
  readonly #variables: Variables;
  readonly #bound = new Map<string, Value>();
  /** By their code. A node that was matched is here too, under the start of the code that would build it again. */
  readonly #known = new Map<string, Value>();
  /** The first node matched of each production. One that is built like it takes its place in the program. */
  readonly #origins = new Map<Production, string>();
  readonly #segments: Segment[] = [];
  #operations: Operation[] = [];

  constructor(grammar: Grammar, constants: Constants, variables: Variables) {
    this.#grammar = grammar;
    this.#constants = constants;
    this.#variables = variables;
  }

  translate(rule: Rule, inputs: readonly Value[]): Translation {
    const { premises, conclusion } = rule;
    const last = premises.at(-1);
    let tail = false;
    this.#matchAll(conclusion.inputs, inputs);
    for (const premise of premises) {
      if (premise === last && last.kind === "judgment") {
        const fresh = last.outputs.flatMap(metasIn).every(({ name }) => !this.#bound.has(name));
        const same = last.outputs.map(keyOf).join() === conclusion.outputs.map(keyOf).join();
        tail = fresh && same && last.outputs.every(hasNoFunction);
      }
      this.#premise(premise);
    }
    this.#end({ kind: "conclude", terms: conclusion.outputs.map((each) => this.#build(each).name) });
    return { rule, segments: this.#segments, tail };
  }

  #end(effect: Effect): void {
    this.#segments.push({ operations: this.#operations, effect });
    this.#operations = [];
  }

  #check(code: string): void {
    this.#operations.push({ code });
  }

  #compute(code: string, heads: ReadonlySet<Head>, partial = false): Value {
    const known = this.#known.get(code);
    if (known) return known;
    const value = { name: this.#variables.name(code), heads };
    this.#known.set(code, value);
    this.#operations.push({ sets: value.name, code });
    if (partial) this.#check(`${value.name} !== undefined`);
    return value;
  }

  #premise(premise: Premise): void {
    if (premise.kind === "match") this.#matchAll([premise.pattern], [this.#build(premise.value)]);
    else if (premise.kind === "test") this.#check(this.#test(premise.relation, premise.left, premise.right));
    else if (premise.kind === "emit") this.#end({ kind: "emit", terms: [this.#build(premise.value).name] });
    else {
      const { judgment } = premise;
      const terms = premise.inputs.map((input) => this.#build(input).name);
      const outputs = judgment.outputs.map(({ sort }, place) => ({
        name: this.#variables.name(`${this.#segments.length} ${judgment.id} ${terms} ${place}`),
        heads: sort.carrier,
      }));
      this.#end({ kind: "call", judgment, terms, outputs: outputs.map(({ name }) => name) });
      this.#matchAll(premise.outputs, outputs);
    }
  }

  #matchAll(patterns: readonly Expression[], values: readonly Value[]): void {
    const functions: [Expression, Value][] = [];
    for (const [place, pattern] of patterns.entries()) this.#match(pattern, item(values, place), functions);
    for (const [pattern, value] of functions) this.#check(this.#equal(this.#build(pattern), value));
  }

  /** Returns the value that building the pattern would give, or one equal to it. */
  #match(pattern: Expression, value: Value, functions: [Expression, Value][]): Value {
    if (pattern.kind === "meta" && !this.#bound.has(pattern.name)) {
      if (!isWithin(value.heads, pattern.sort.whole)) this.#check(this.#belongs(value, pattern.sort));
      const heads = new Set([...value.heads].filter((head) => pattern.sort.heads.has(head)));
      this.#bound.set(pattern.name, { name: value.name, heads });
    } else if (pattern.kind === "meta" || pattern.kind === "literal") {
      const built = this.#build(pattern);
      this.#check(this.#equal(built, value));
      return built;
    } else if (pattern.kind === "node") {
      const { production, args } = pattern;
      const constant = this.#constants.name(production);
      if (!isWithin(value.heads, new Set([production])))
        this.#check(`${isNodeCode(value)}${value.name}.production === ${constant}`);
      if (!this.#origins.has(production)) this.#origins.set(production, value.name);
      const parts = args.map((arg, place) => {
        const field = this.#compute(
          `${value.name}.args[${place}]`,
          item(production.slots, place).sort.carrier,
        );
        return this.#match(arg, field, functions).name;
      });
      this.#known.set(`new Node(${constant}, [${parts}]`, { name: value.name, heads: new Set([production]) });
    } else functions.push([pattern, value]);
    return value;
  }

  #belongs({ name, heads }: Value, sort: Pick<Sort, "whole" | "literals" | "subsets">): string {
    const constants = this.#constants;
    const { productions } = this.#grammar;
    const whole = [...heads].filter((head) => sort.whole.has(head));
    const tests = whole.flatMap((head) => {
      if (head === "integer") return [`typeof ${name} === "number"`, `typeof ${name} === "bigint"`];
      if (typeof head === "string") return [`typeof ${name} === "${head === "name" ? "string" : "boolean"}"`];
      return "kind" in head
        ? [`${name} instanceof FiniteMap && ${name}.sort === ${constants.name(head)}`]
        : [];
    });
    const table = (): string =>
      constants.name(sort.whole, () => Uint8Array.from(productions, (each) => Number(sort.whole.has(each))));
    const nodes = [
      ...(sort.subsets === 0 ? [] : [`(${name}.subsets & ${sort.subsets}) !== 0`]),
      ...(whole.some((head) => typeof head === "object" && "parts" in head)
        ? [`${table()}[${name}.production.id] === 1`]
        : []),
    ];
    const literals = [...sort.literals].map((literal) => `${name} === ${constants.name(literal)}`);
    const all = [
      ...tests,
      ...literals,
      ...(nodes.length > 0 ? [`${isNodeCode({ name, heads })}(${nodes.join(" || ")})`] : []),
    ];
    return all.join(" || ") || "false";
  }

  #equal(a: Value, b: Value): string {
    return isLeaf(a) || isLeaf(b) ? `${a.name} === ${b.name}` : `equal(${a.name}, ${b.name}, S.run)`;
  }

  #integer(expression: Expression): string {
    const value = this.#build(expression);
    if (!isWithin(value.heads, INTEGERS)) this.#check(this.#belongs(value, this.#grammar.builtIn.integer));
    return value.name;
  }

  #test(relation: Relation, left: Expression, right: Expression): string {
    const order = ORDERS[relation];
    if (order) return `${this.#integer(left)} ${order} ${this.#integer(right)}`;
    const [a, b] = [this.#build(left), this.#build(right)];
    if (relation === "=" || relation === "≠") return `${relation === "=" ? "" : "!"}(${this.#equal(a, b)})`;
    return `lookup(${b.name}, ${a.name}) ${relation === "∈" ? "!==" : "==="} undefined`;
  }

  #build(expression: Expression): Value {
    const constants = this.#constants;
    const heads = headsOf(expression, this.#grammar);
    const names = (...parts: readonly Expression[]): string =>
      parts.map((part) => this.#build(part).name).join();
    switch (expression.kind) {
      case "meta":
        return this.#bound.get(expression.name) ?? { name: "undefined", heads };
      case "literal":
        return { name: constants.name(expression.value), heads };
      case "empty":
        return { name: constants.name(expression.sort.value, () => emptyMap(expression.sort)), heads };
      case "node": {
        const made = `new Node(${constants.name(expression.production)}, [${names(...expression.args)}]`;
        const origin = this.#origins.get(expression.production);
        return (
          this.#known.get(made) ??
          this.#compute(`${made}${origin ? `, ${origin}.start, ${origin}.end` : ""})`, heads)
        );
      }
      case "lookup":
        return this.#compute(`lookup(${names(expression.map, expression.key)})`, heads, true);
      case "update":
        return this.#compute(`update(${names(expression.map, expression.key, expression.value)})`, heads);
      case "size":
        return this.#compute(`${names(expression.map)}.size`, heads);
      case "substitute": {
        const { body, name, value, space, atRoot } = expression;
        const how = constants.name([space, atRoot].join(" #"), () => ({
          space,
          atRoot,
          reserved: this.#grammar.reserved,
        }));
        return this.#compute(`substitute(${names(body, name, value)}, ${how}, S.run)`, heads);
      }
      case "arithmetic": {
        const { operator, left, right } = expression;
        const code = `${constants.name(ARITHMETIC[operator])}(${this.#integer(left)}, ${this.#integer(right)}, S.run)`;
        return this.#compute(code, heads, operator === "/" || operator === "%");
      }
      case "test":
        return this.#compute(this.#test(expression.relation, expression.left, expression.right), heads);
    }
  }
}

export const translate = (
  rule: Rule,
  inputs: readonly Value[],
  grammar: Grammar,
  constants: Constants,
  variables: Variables,
): Translation => new Translator(grammar, constants, variables).translate(rule, inputs);
