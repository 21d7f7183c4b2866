import { Refusal } from "@coeval/core";
import type { Judgment, Premise, Rule } from "../model/definition.js";
import type { Expression, Meta, Test } from "../model/expression.js";
import { isWithin, type Slot, type Sort } from "../model/grammar.js";
import { sortOf } from "../model/sorting.js";
import { item } from "../terms/term.js";
import type { Clause, Pattern, Step, Typed } from "./clause.js";
import { type Code, infix, type Variable } from "./code.js";
import { areEqual, orderOf } from "./comparison.js";
import type { Functions } from "./functions.js";
import { isMember, narrowed, widened } from "./membership.js";
import { literal } from "./quoting.js";
import { substitutionOf } from "./substitution.js";
import { along, embedding, isOnlyRoute, routeTo, type Type } from "./types.js";
import { hasBinders, placeAt, usualPlace } from "./variables.js";

/** Each order as a proposition and as a boolean. Coq defines ≤ and ≥ as negations. */
const ORDERS = {
  "<": { symbol: "<", test: "Z.ltb", negative: false },
  "≤": { symbol: "<=", test: "Z.leb", negative: true },
  ">": { symbol: ">", test: "Z.gtb", negative: false },
  "≥": { symbol: ">=", test: "Z.geb", negative: true },
} as const;

export interface Events {
  readonly type: Type | undefined;
  readonly emitting: ReadonlySet<Judgment>;
}

function mapIn(functions: Functions, expression: Expression): Type & Required<Pick<Type, "map">> {
  const [head] = typeOf(functions, expression).heads;
  const type = typeof head === "object" && "key" in head ? functions.types.of(head) : undefined;
  if (!type?.map) throw new Refusal("a rule uses a term as a map that need not be one");
  return { ...type, map: type.map };
}

/** The least type that is sure to hold an expression's value. */
export function typeOf(functions: Functions, expression: Expression): Type {
  const { types, grammar } = functions;
  if (expression.kind === "lookup") return mapIn(functions, expression.map).map.value;
  if (expression.kind === "update") return types.of(mapIn(functions, expression.map).map.sort);
  return expression.kind === "substitute"
    ? typeOf(functions, expression.body)
    : types.of(sortOf(expression, grammar));
}

class Lowering {
  readonly variables: (Variable & { readonly type?: Type })[] = [];
  readonly steps: Step[] = [];
  readonly #functions: Functions;
  readonly #events: Events;
  readonly #metas = new Map<string, Typed>();
  /** What is left of a match once Coq has matched: first to give values, and then to compare. */
  #later: { readonly bind: (() => void)[]; readonly compare: (() => void)[] } = { bind: [], compare: [] };

  constructor(functions: Functions, events: Events) {
    this.#functions = functions;
    this.#events = events;
  }

  premise(premise: Premise): void {
    switch (premise.kind) {
      case "judgment": {
        const { judgment } = premise;
        const inputs = this.buildAll(premise.inputs, judgment.inputs);
        const known = this.variables.length;
        const outputs = this.patterns(premise.outputs, judgment.outputs);
        const trace = this.#events.emitting.has(judgment) ? { key: `${known} trace`, hint: "tr" } : undefined;
        if (trace) this.variables.push(trace);
        this.steps.push({ kind: "ask", premise, inputs, outputs, trace, known });
        break;
      }
      case "match":
        this.#where(premise.pattern, premise.value);
        break;
      case "test":
        this.#need(premise);
        break;
      case "emit": {
        const event = this.#build(premise.value, this.#events.type ?? this.#typeOf(premise.value));
        this.steps.push({ kind: "emit", source: premise.value, event });
      }
    }
    this.finishMatch();
  }

  buildAll(expressions: readonly Expression[], slots: readonly Slot[]): Code[] {
    return expressions.map((each, place) => this.#build(each, this.#type(item(slots, place).sort)));
  }

  patterns(expressions: readonly Expression[], slots: readonly Slot[]): Pattern[] {
    return expressions.map((each, place) => this.#pattern(each, this.#type(item(slots, place).sort)));
  }

  finishMatch(): void {
    const { bind, compare } = this.#later;
    this.#later = { bind: [], compare: [] };
    for (const finish of [...bind, ...compare]) finish();
  }

  #type(sort: Sort): Type {
    return this.#functions.types.of(sort);
  }

  #typeOf(expression: Expression): Type {
    return typeOf(this.#functions, expression);
  }

  #variable(hint: string, type: Type, key = `${this.variables.length}`): Typed {
    const variable = { key, hint, type };
    this.variables.push(variable);
    this.#metas.set(key, variable);
    return variable;
  }

  /** A variable as an expression. Its sort is never asked for, since its type is known. */
  #metaFor({ key }: Typed): Meta {
    return { kind: "meta", name: key, sort: this.#functions.grammar.builtIn.name };
  }

  #whole(variable: Typed, type = variable.type): Pattern {
    const route = embedding(type, variable.type) ?? [];
    return { kind: "variable", variable, code: along(route, [variable]), total: isOnlyRoute(type, route) };
  }

  #where(pattern: Expression, source: Expression): void {
    const isNew = pattern.kind === "meta" && !this.#metas.has(pattern.name);
    const [left, right] = [this.#typeOf(pattern), this.#typeOf(source)];
    if (!isNew && pattern.kind !== "node") {
      this.#need({ kind: "test", relation: "=", left: pattern, right: source });
      return;
    }
    const fits =
      pattern.kind === "node" ? right.heads.has(pattern.production) : !isWithin(right.heads, left.heads);
    const type = fits ? right : left;
    const partial = source.kind === "lookup" && type === right;
    const value = partial ? this.#find(source) : this.#build(source, type);
    this.steps.push({ kind: "let", source, value, partial, pattern: this.#pattern(pattern, type) });
  }

  #pattern(expression: Expression, type: Type): Pattern {
    if (expression.kind === "node") {
      const { production } = expression;
      const route = routeTo(type, production);
      const args = this.patterns(expression.args, production.slots);
      const code = along(
        route,
        args.map((arg) => arg.code),
      );
      return {
        kind: "node",
        production,
        args,
        code,
        total: isOnlyRoute(type, route) && args.every((arg) => arg.total),
      };
    }
    if (expression.kind === "literal" && typeof expression.value === "boolean") {
      const { value } = expression;
      return { kind: "boolean", value, code: along(routeTo(type, "boolean"), [`${value}`]), total: false };
    }
    const own = this.#typeOf(expression);
    if (expression.kind === "meta" && !this.#metas.has(expression.name))
      return this.#newMeta(expression, own, type);
    const hint = expression.kind === "meta" ? `${expression.name}'` : own.label;
    const variable = this.#variable(hint, embedding(type, own) ? own : type);
    this.#later.compare.push(() =>
      this.#need({ kind: "test", relation: "=", left: this.#metaFor(variable), right: expression }, variable),
    );
    return this.#whole(variable, type);
  }

  #newMeta({ name, sort }: Meta, own: Type, type: Type): Pattern {
    const functions = this.#functions;
    const variable = this.#variable(name, own, name);
    const matched = embedding(type, own) ? variable : this.#variable(type.label, type);
    this.#later.bind.push(() => {
      if (matched !== variable) {
        const value = narrowed(functions, matched, type, own);
        const source = this.#metaFor(matched);
        this.steps.push({ kind: "let", source, value, partial: true, pattern: this.#whole(variable) });
      }
      const test = isMember(functions, variable, own, sort);
      const source = { kind: "member", variable, sort } as const;
      if (test !== "true")
        this.steps.push({ kind: "need", source, claim: infix(test, "=", "true"), negative: false });
    });
    return this.#whole(matched, type);
  }

  /** `matched` is the variable on the left, if a pattern has it only so that it can be compared. */
  #need(source: Test, matched?: Typed): void {
    const { relation } = source;
    const add = (claim: Code, negative: boolean, alias?: [Variable, Code]): void =>
      void this.steps.push({ kind: "need", source, claim, negative, ...(alias && { alias }) });
    if (relation === "∈" || relation === "∉") {
      add(infix(this.#test({ ...source, relation: "∈" }), "=", `${relation === "∈"}`), false);
    } else if (relation !== "=" && relation !== "≠") {
      const { symbol, negative } = ORDERS[relation];
      add(infix(this.#integer(source.left), symbol, this.#integer(source.right)), negative);
    } else if (this.#sidesOf(source).every((type) => hasBinders(this.#functions, type))) {
      const claim = infix(this.#test({ ...source, relation: "=" }), "=", `${relation === "="}`);
      this.steps.push({ kind: "need", source, claim, negative: false, computed: true });
    } else {
      const { left, right, type } = this.#compared(source);
      const claim = infix(left === "[]" ? [["[] :", type.code]] : left, relation === "=" ? "=" : "<>", right);
      add(claim, relation === "≠", matched && left === matched ? [matched, right] : undefined);
    }
  }

  #sidesOf({ left, right }: Test): Type[] {
    return [left, right].map(
      (side) => (side.kind === "meta" && this.#metas.get(side.name)?.type) || this.#typeOf(side),
    );
  }

  #compared(test: Test): { left: Code; right: Code; type: Type } {
    const sides = this.#sidesOf(test);
    const type = this.#functions.types.common(sides, sides.map(({ label }) => label).join("_or_"));
    return { left: this.#build(test.left, type), right: this.#build(test.right, type), type };
  }

  #test(test: Test): Code {
    const { relation } = test;
    const negated = (code: Code): Code => (relation === "≠" || relation === "∉" ? ["negb", code] : code);
    if (relation === "∈" || relation === "∉") return negated(this.#onMap("Map.mem", test.right, test.left));
    if (relation !== "=" && relation !== "≠")
      return [ORDERS[relation].test, this.#integer(test.left), this.#integer(test.right)];
    const { left, right, type } = this.#compared(test);
    return negated(areEqual(this.#functions, left, right, usualPlace(this.#functions, type)));
  }

  #map(expression: Expression): Code {
    const type = this.#type(mapIn(this.#functions, expression).map.sort);
    const code = this.#build(expression, type);
    return code === "[]" ? ["[] :", type.code] : code;
  }

  #onMap(operation: string, map: Expression, key: Expression): Code[] {
    const keys = mapIn(this.#functions, map).map.key;
    return [operation, orderOf(this.#functions, keys), this.#map(map), this.#build(key, keys)];
  }

  #find({ map, key }: Extract<Expression, { kind: "lookup" }>): Code {
    return this.#onMap("Map.find", map, key);
  }

  /** An operand of arithmetic, which fails unless it is an integer. */
  #integer(source: Expression): Code {
    const [type, integers] = [this.#typeOf(source), this.#type(this.#functions.grammar.builtIn.integer)];
    const value = this.#build(source, type);
    if (type === integers) return value;
    const variable = this.#variable(integers.label, integers);
    this.steps.push({ kind: "let", source, value, partial: false, pattern: this.#whole(variable, type) });
    return variable;
  }

  #build(expression: Expression, type: Type): Code {
    if (expression.kind === "node" && type.heads.has(expression.production)) {
      const { production, args } = expression;
      return along(routeTo(type, production), this.buildAll(args, production.slots));
    }
    const own =
      (expression.kind === "meta" && this.#metas.get(expression.name)?.type) || this.#typeOf(expression);
    if (!isWithin(own.heads, type.heads))
      throw new Refusal(`a rule puts a term of ${own.label} where only one of ${type.label} can stand`);
    return widened(this.#functions, this.#own(expression, own), own, type);
  }

  /** An expression in its own type. A function that may be undefined adds a step. */
  #own(expression: Expression, type: Type): Code {
    const functions = this.#functions;
    switch (expression.kind) {
      case "meta":
        return this.#metas.get(expression.name) ?? "_";
      case "literal":
        return literal(expression.value);
      case "node":
        return this.#build(expression, type);
      case "empty":
        return "[]";
      case "lookup": {
        const value = this.#find(expression);
        const variable = this.#variable(mapIn(functions, expression.map).map.sort.value.sort.name, type);
        this.steps.push({
          kind: "let",
          source: expression,
          value,
          partial: true,
          pattern: this.#whole(variable),
        });
        return variable;
      }
      case "update": {
        const { map, key, value } = expression;
        return [...this.#onMap("Map.add", map, key), this.#build(value, mapIn(functions, map).map.value)];
      }
      case "size":
        return ["Map.size", this.#map(expression.map)];
      case "substitute": {
        const { body, name, value, space, atRoot } = expression;
        const values = this.#typeOf(value);
        const usual = usualPlace(functions, type);
        const how = { space, atRoot: atRoot || body.kind === "node" };
        return [
          substitutionOf(functions, atRoot ? placeAt(type, space) : usual, values, how),
          this.#build(body, type),
          this.#build(name, this.#type(functions.grammar.builtIn.name)),
          this.#build(value, values),
        ];
      }
      case "arithmetic":
        return this.#arithmetic(expression);
      case "test":
        return this.#test(expression);
    }
  }

  #arithmetic({ operator, left, right }: Extract<Expression, { kind: "arithmetic" }>): Code {
    const [a, b] = [this.#integer(left), this.#integer(right)];
    if (operator !== "/" && operator !== "%")
      return operator === "-" && a === "0" ? ["-", b] : [a, operator, b];
    if (right.kind !== "literal" || right.value === 0) {
      const source = {
        kind: "test",
        relation: "≠",
        left: right,
        right: { kind: "literal", value: 0 },
      } as const;
      this.steps.push({ kind: "need", source, claim: infix(b, "<>", "0"), negative: true });
    }
    return [operator === "/" ? "Z.quot" : "Z.rem", a, b];
  }
}

/** Throws `Refusal`. */
export function lower(rule: Rule, functions: Functions, events: Events): Clause {
  const { premises, conclusion } = rule;
  const { judgment } = conclusion;
  const lowering = new Lowering(functions, events);
  const inputs = lowering.patterns(conclusion.inputs, judgment.inputs);
  lowering.finishMatch();
  for (const premise of premises) lowering.premise(premise);
  const outputs = lowering.buildAll(conclusion.outputs, judgment.outputs);
  return { rule, judgment, variables: lowering.variables, inputs, steps: lowering.steps, outputs };
}
