import type { Grammar } from "../model/grammar.js";
import { inGroups } from "./groups.js";
import type { Identifiers } from "./identifiers.js";
import { comment } from "./quoting.js";
import type { Type, Types } from "./types.js";

export interface Body {
  readonly about: string;
  /** The parameters. If the function is recursive, then it is so on the one called `a`. */
  readonly parameters: string;
  readonly result: string;
  readonly text: string;
}

/** The kind of a function, and then what sets it apart from the others of its kind. */
type Key = readonly [kind: string, ...(string | number | Type)[]];

export interface Entry {
  readonly key: Key;
  readonly name: string;
  readonly calls: Set<Entry>;
  body?: Body;
}

/** The functions on terms that a definition turns out to need. Each is written when it is first asked for. */
export class Functions {
  readonly grammar: Grammar;
  readonly types: Types;
  readonly #names: Identifiers;
  readonly #entries = new Map<string, Entry>();
  readonly #numbers = new Map<Type, number>();
  readonly #waiting: (() => void)[] = [];
  #caller: Entry | undefined;

  constructor(grammar: Grammar, types: Types, names: Identifiers) {
    this.grammar = grammar;
    this.types = types;
    this.#names = names;
  }

  /** The name of the function that `key` picks out. */
  need(key: Key, hint: string, write: () => Body): string {
    const text = key.map((part) => (typeof part === "object" ? this.#numberOf(part) : part)).join(" ");
    const known = this.#entries.get(text);
    const entry = known ?? { key, name: this.#names.take(hint), calls: new Set<Entry>() };
    this.#caller?.calls.add(entry);
    if (known) return entry.name;
    this.#entries.set(text, entry);
    this.#waiting.push(() => {
      this.#caller = entry;
      entry.body = write();
    });
    if (this.#caller) return entry.name;
    for (let next = this.#waiting.pop(); next; next = this.#waiting.pop()) next();
    this.#caller = undefined;
    return entry.name;
  }

  ofKind(kind: string): Entry[] {
    return [...this.#entries.values()].filter(({ key }) => key[0] === kind);
  }

  declarations(): string[] {
    return inGroups([...this.#entries.values()], ({ calls }) => calls).map((group) => {
      const recursive = group.some(({ calls }) => group.some((each) => calls.has(each)));
      const written = group.map(({ name, body }, place) => {
        const keyword = place > 0 ? "with" : recursive ? "Fixpoint" : "Definition";
        const head = `${keyword} ${name} ${body?.parameters}${recursive ? " {struct a}" : ""} : ${body?.result}`;
        return `${comment(body?.about ?? "")}\n${head} :=\n  ${body?.text}`;
      });
      return `${written.join("\n")}.`;
    });
  }

  #numberOf(type: Type): number {
    const number = this.#numbers.get(type) ?? this.#numbers.size;
    this.#numbers.set(type, number);
    return number;
  }
}
