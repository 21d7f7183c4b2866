import { LimitReached } from "@coeval/core";
import type { Definition, Judgment, Rule } from "../model/definition.js";
import type { Head } from "../model/grammar.js";
import { subjectOf } from "../model/subject.js";
import { equal } from "../terms/alpha.js";
import { lookup, update } from "../terms/map.js";
import { substitute } from "../terms/substitute.js";
import { FiniteMap, item, Node } from "../terms/term.js";
import type { Code } from "./code.js";
import {
  Constants,
  type Effect,
  type Operation,
  type Segment,
  type Translation,
  translate,
  Variables,
} from "./translate.js";

/** Native calls may nest this deep. Then the run moves them to the heap, and drops those that are tail calls. */
const DEEPEST = 400;
/** A call counts once more for each so many variables, since its frame is that much larger. */
const VARIABLES_PER_CALL = 48;
/** One function with more variables than this could fill the native stack by itself. */
const MOST_VARIABLES = 20_000;
/** A rule is compiled once for each head that it matches, unless that would make this many copies. */
const MOST_COPIES = 3000;
/** The most rules that can share one tail call. */
const MOST_TAILS = 16;

const TYPES = { name: "string", integer: "number", boolean: "boolean" } as const;

/** A head's number in a `switch`. */
const labelOf = (head: Head): number =>
  typeof head === "string"
    ? { name: -1, integer: -2, boolean: -3 }[head]
    : "parts" in head
      ? head.id
      : -4 - head.id;

/** Code for the number of a variable's head, which is one of these. */
function labelCode(v: string, heads: ReadonlySet<Head>): string {
  const maps = [...heads].some((head) => typeof head === "object" && !("parts" in head));
  const compound = maps
    ? `(${v} instanceof Node ? ${v}.production.id : -4 - ${v}.sort.id)`
    : `${v}.production.id`;
  return [...heads].some((head) => typeof head === "string")
    ? `typeof ${v} === "object" ? ${compound} : typeof ${v} === "string" ? -1 : typeof ${v} === "boolean" ? -3 : -2`
    : compound;
}

/** How many operations all these segments begin with. */
function shared([first, ...others]: readonly Segment[]): number {
  const differs = first?.operations.findIndex(({ code }, n) =>
    others.some(({ operations }) => operations[n]?.code !== code),
  );
  return differs === undefined ? 0 : differs < 0 ? (first?.operations.length ?? 0) : differs;
}

const flag = ({ rule }: Translation): string => `a${rule.id}`;

const variablesIn = (code: string): string[] => code.match(/\bv\d+\b/g) ?? [];

/** The variables that a rule uses from this segment on, and that were set before it. */
function needs({ segments }: Translation, from: number): string[] {
  const later = segments.slice(from);
  const set = new Set(
    later.flatMap(({ operations, effect }) => [
      ...operations.map(({ sets }) => sets),
      ...(effect.kind === "call" ? effect.outputs : []),
    ]),
  );
  const used = later.flatMap(({ operations, effect }) => [
    ...operations.map(({ code }) => code),
    ...effect.terms,
  ]);
  return used.flatMap(variablesIn).filter((name) => !set.has(name));
}

/** Rules that have the same effect next, with the function that goes on after it. */
interface Group {
  readonly rules: readonly Translation[];
  readonly effect: Effect;
  readonly next: string;
  readonly kept: readonly string[];
}

const anyOf = (rules: readonly Translation[]): string => `(${rules.map(flag).join(" || ")})`;

/** The condition that some of these rules are left, and no others of their group. */
const only = (some: readonly Translation[], { rules }: Group): string =>
  [anyOf(some), ...rules.filter((each) => !some.includes(each)).map((each) => `!${flag(each)}`)].join(" && ");

/**
 * Writes a definition as JavaScript. Rules that have made the same effects so far share one function, which runs the
 * tests of each and then makes the next effect once.
 */
class Writer {
  readonly constants = new Constants();
  readonly functions: string[] = [];
  readonly #definition: Definition;
  /** A number for each list of rules that share a tail call. */
  readonly #tailLists = new Map<string, number>();
  #count = 0;

  constructor(definition: Definition) {
    this.#definition = definition;
  }

  judgment(judgment: Judgment): void {
    const variables = new Variables();
    const names = judgment.inputs.map((_, place) => variables.name(`input ${place}`));
    const subject = subjectOf(judgment);
    const call = (rules: readonly Rule[], heads?: ReadonlySet<Head>): string => {
      const inputs = judgment.inputs.map(({ sort }, place) => ({
        name: item(names, place),
        heads: (place === subject && heads) || sort.carrier,
      }));
      const translations = rules.map((rule) =>
        translate(rule, inputs, this.#definition.grammar, this.constants, variables),
      );
      return `r = ${this.#node(judgment, translations, 0, names, [], false)}(${["d + 1", "false", "undefined", ...names]});`;
    };
    const cases = this.#cases(judgment, subject)?.map((each) => ({
      ...each,
      code: call(each.rules, new Set(each.heads)),
    }));
    const [id, v, parameters] = [judgment.id, names[subject], ["d", ...names]];
    const dispatch = cases
      ? `switch (${labelCode(`${v}`, item(judgment.inputs, subject).sort.carrier)}) {
${cases.map(({ heads, code }) => `${heads.map((head) => `case ${labelOf(head)}:`).join(" ")} ${code} break;`).join("\n")}
default: r = S.run.fail(true);
}`
      : call(judgment.rules);
    // A leaf whose rules ask for no goal, such as a variable, gets a function small enough to be inlined.
    const shortcuts = (cases ?? []).flatMap(({ heads: [head], rules, code }) =>
      typeof head === "string" &&
      rules.every(({ premises }) => premises.every(({ kind }) => kind !== "judgment"))
        ? [`if (typeof ${v} === "${TYPES[head]}") ${code} else`]
        : [],
    );
    this.functions.push(
      `function j${id}(${parameters}) {
const left = --S.left, emitted = S.emitted;
if (left < 0 || d > ${DEEPEST}) return S.run.pause(${id}, [${names}]);
let r;
${dispatch}
return r === undefined ? S.run.leave(${id}, [${names}], left, emitted) : r;
}`,
      shortcuts.length === 0
        ? `const g${id} = j${id};`
        : `function g${id}(${parameters}) {
let r;
if (S.left === 0) return j${id}(${parameters});
${shortcuts.join("\n")} return j${id}(${parameters});
S.left--;
return r === undefined ? S.run.leave(${id}, [${names}], 0, 0) : r;
}`,
    );
  }

  /** The rules that can match each head of the subject. */
  #cases(judgment: Judgment, subject: number): { heads: Head[]; rules: Rule[] }[] | undefined {
    const cases = new Map<string, { heads: Head[]; rules: Rule[] }>();
    for (const head of judgment.inputs[subject]?.sort.carrier ?? []) {
      const rules = judgment.rules.filter(({ conclusion }) => {
        const pattern = item(conclusion.inputs, subject);
        return pattern.kind === "node"
          ? pattern.production === head
          : pattern.kind !== "meta" || pattern.sort.heads.has(head);
      });
      const key = `${typeof head === "string" ? head : ""} ${rules.map(({ id }) => id)}`;
      if (rules.length > 0) cases.set(key, { heads: [...(cases.get(key)?.heads ?? []), head], rules });
    }
    const copies = [...cases.values()].reduce((sum, { rules }) => sum + rules.length, 0);
    return subject < 0 || copies > MOST_COPIES ? undefined : [...cases.values()];
  }

  #groups(judgment: Judgment, rules: readonly Translation[], place: number, forkable: boolean): Group[] {
    const byEffect = new Map<string, Translation[]>();
    for (const each of rules) {
      const { effect } = item(each.segments, place);
      const key =
        effect.kind === "conclude"
          ? flag(each)
          : `${effect.kind === "call" && effect.judgment.id} ${effect.terms}`;
      byEffect.set(key, [...(byEffect.get(key) ?? []), each]);
    }
    return [...byEffect.values()].map((members) => {
      const { effect } = item(item(members, 0).segments, place);
      if (effect.kind === "conclude") return { rules: members, effect, next: "undefined", kept: [] };
      const outputs = effect.kind === "call" ? effect.outputs : [];
      const values = new Set(
        members.flatMap((each) => needs(each, place + 1)).filter((name) => !outputs.includes(name)),
      );
      const kept = [...(members.length > 1 ? members.map(flag) : []), ...values];
      const next = this.#node(judgment, members, place + 1, kept, outputs, forkable || byEffect.size > 1);
      return { rules: members, effect, next, kept };
    });
  }

  /** The name of a `Continuation` that runs the segment at `place` of each rule. It is `forkable` if other rules may be running beside these. */
  #node(
    judgment: Judgment,
    rules: readonly Translation[],
    place: number,
    given: readonly string[],
    outputs: readonly string[],
    forkable: boolean,
  ): string {
    const name = `k${this.#count++}`;
    const groups = this.#groups(judgment, rules, place, forkable);
    const common = shared(rules.map(({ segments }) => item(segments, place)));
    const set = rules.flatMap(({ segments }) =>
      item(segments, place).operations.flatMap(({ sets }) => sets ?? []),
    );
    const locals = [
      ...outputs.map((output, n) => `${output} = ${outputs.length === 1 ? "r" : `r[${n}]`}`),
      ...rules
        .map(flag)
        .filter((each) => !given.includes(each))
        .map((each) => `${each} = true`),
      ...new Set(set.filter((each) => !given.includes(each))),
    ];
    const fail = `return S.run.fail(${place === 0})`;
    const statement =
      (otherwise: string) =>
      ({ sets, code }: Operation): string =>
        sets ? `${sets} = ${code};` : `if (!(${code})) ${otherwise};`;
    const tests = (each: Translation, { operations }: Segment): string => {
      const lines = operations.slice(common).map(statement("break t"));
      return lines.length === 0
        ? ""
        : `t: if (${flag(each)}) { ${flag(each)} = false; ${lines.join(" ")} ${flag(each)} = true; }`;
    };
    const state = [
      ...new Set([
        ...rules.map(flag),
        ...groups.flatMap(({ effect, kept }) => [...effect.terms.flatMap(variablesIn), ...kept]),
      ]),
    ];
    const several =
      groups.length > 1 ? [`${groups.map((group) => `+${anyOf(group.rules)}`).join(" + ")} > 1`] : [];
    const forks = [...(forkable ? ["f"] : []), ...several].join(" || ");
    if (state.length > MOST_VARIABLES || locals.length > MOST_VARIABLES) throw new LimitReached("memory");
    const weight = Math.floor((given.length + locals.length + state.length) / VARIABLES_PER_CALL);
    this.functions.push(
      `function ${name}(${["d", "f", "r", ...given]}) {
${weight > 0 ? `d += ${weight};` : ""}
${locals.length > 0 ? `let ${locals};` : ""}
${item(item(rules, 0).segments, place).operations.slice(0, common).map(statement(fail)).join(" ")}
${rules.map((each) => tests(each, item(each.segments, place))).join("\n")}
${forks ? `if (${forks}) return ${name}_(${["d", "f", ...state]});` : ""}
${groups.map((group) => `if ${anyOf(group.rules)} { ${this.#effect(group, place)} }`).join("\n")}
${fail};
}`,
    );
    if (!forks) return name;
    this.functions.push(
      `function ${name}_(${["d", "f", ...state]}) {
const moves = [];
${groups.map((group) => `if ${anyOf(group.rules)} moves.push(${this.#move(group, place)});`).join("\n")}
return S.run.fork(d, f, ${judgment.id}, moves);
}`,
    );
    return name;
  }

  #tails({ rules }: Group, place: number): Translation[] {
    return rules.filter(({ tail, segments }) => tail && place === segments.length - 2);
  }

  /** Code for the `tail` of `Runtime.hold`: the number of the list of such rules, and below it a bit for each that is left. */
  #tail(group: Group, place: number): string {
    const tails = this.#tails(group, place).slice(0, MOST_TAILS);
    if (tails.length === 0) return "-1";
    const key = tails.map(flag).join();
    const list = this.#tailLists.get(key) ?? this.#tailLists.size;
    this.#tailLists.set(key, list);
    const bits = tails.map((each, n) => `(${flag(each)} ? ${2 ** n} : 0)`);
    return `${only(tails, group)} ? ${[list * 2 ** MOST_TAILS, ...bits].join(" + ")} : -1`;
  }

  #effect(group: Group, place: number): string {
    const { effect, next, kept } = group;
    const { terms } = effect;
    const goOn = `${next}(${["d + 1", "false", "r", ...kept]})`;
    if (effect.kind !== "call")
      return effect.kind === "emit"
        ? `S.run.emit(${terms}); return ${goOn};`
        : `return ${terms.length === 0 ? "true" : terms.length === 1 ? terms : `[${terms}]`};`;
    const call = `g${effect.judgment.id}(${["d + 1", ...terms]})`;
    const untested = this.#tails(group, place).filter(({ segments }) =>
      segments.at(-1)?.operations.every(({ sets }) => sets),
    );
    return [
      ...untested.map((each) => `if (${only([each], group)}) return ${call};`),
      `r = ${call};`,
      `return r === undefined ? S.run.hold(${next}, [${kept}], ${this.#tail(group, place)}) : ${goOn};`,
    ].join(" ");
  }

  #move(group: Group, place: number): string {
    const { effect, next, kept, rules } = group;
    const ids =
      rules.length === 1
        ? `[${rules[0]?.rule.id}]`
        : `[${rules.map((each) => `${flag(each)} ? ${each.rule.id} : -1`)}]`;
    const judgment = effect.kind === "call" ? effect.judgment.id : -1;
    return `{ rules: ${ids}, kind: "${effect.kind}", judgment: ${judgment}, terms: [${effect.terms}], next: ${next}, kept: [${kept}], tail: ${this.#tail(group, place)} }`;
  }
}

/** The JavaScript for a definition, and the constants that it names. */
export function sourceOf(definition: Definition): { text: string; constants: readonly unknown[] } {
  const writer = new Writer(definition);
  for (const judgment of definition.judgments) writer.judgment(judgment);
  const constants = writer.constants.values;
  const text = [
    '"use strict";',
    "const { S, Node, FiniteMap, equal, lookup, update, substitute } = library;",
    ...constants.map((_, place) => `const c${place} = constants[${place}];`),
    ...writer.functions,
    `return [${definition.judgments.map(({ id }) => `j${id}`)}];`,
  ].join("\n");
  return { text, constants };
}

/** Throws `LimitReached`. */
export function compile(definition: Definition): Code {
  const { text, constants } = sourceOf(definition);
  const registers = { run: undefined, left: 0, emitted: 0 };
  const library = { S: registers, Node, FiniteMap, equal, lookup, update, substitute };
  return { registers, entries: new Function("library", "constants", text)(library, constants) };
}
