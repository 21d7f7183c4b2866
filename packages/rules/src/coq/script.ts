import { type Meter, Refusal } from "@coeval/core";
import type { Slot } from "../model/grammar.js";
import { item, type Term } from "../terms/term.js";
import type { Clause } from "./clause.js";
import type { Code, Valuation } from "./code.js";
import { Follower } from "./follow.js";
import { Identifiers } from "./identifiers.js";
import { TermWriter } from "./terms.js";
import type { Theory } from "./theory.js";

const MOST_CHARACTERS = 50_000_000;

/** The part of a file that is about one program, as it is being written. */
export class Script {
  readonly theory: Theory;
  readonly meter: Meter;
  readonly names: Identifiers;
  readonly terms: TermWriter;
  readonly follower: Follower;
  /** What must stand before the definition, where no name of the user's hides one of Coq's. */
  readonly library = new Set<string>();
  readonly #lines: string[] = [];
  readonly #counts = new Map<string, number>();
  #length = 0;

  /** It takes names from the theory, which so serves for no other proof. */
  constructor(theory: Theory, meter: Meter) {
    this.theory = theory;
    this.meter = meter;
    this.names = theory.names;
    this.terms = new TermWriter(theory.types, this.names);
    this.follower = new Follower(theory.definition.grammar, meter);
  }

  get text(): string {
    return this.#lines.join("\n");
  }

  /** Adds some lines, after the definitions of the terms that they use. */
  add(...lines: readonly string[]): void {
    for (const line of [...this.terms.takeDefinitions(), ...lines]) {
      this.#lines.push(line);
      this.#length += line.length;
    }
    if (this.#length > MOST_CHARACTERS)
      throw new Refusal(
        `the proof takes over ${MOST_CHARACTERS} characters, which is too large for Coq to check`,
      );
  }

  /** A new name: the stem and the next number. */
  numbered(stem: string): string {
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return this.names.take(`${stem}${count}`);
  }

  /** Names for the variables of one definition or lemma, which hide nothing. */
  locals(hints: readonly string[]): string[] {
    const locals = new Identifiers(this.names);
    return hints.map((hint) => locals.take(hint));
  }

  inSlots(terms: readonly Term[], slots: readonly Slot[]): Code[] {
    return terms.map((term, place) => this.terms.write(term, this.theory.types.of(item(slots, place).sort)));
  }

  /** The terms that a clause's variables stand for. */
  valuation({ variables }: Clause, values: ReadonlyMap<string, Term>): Valuation {
    return (variable) => {
      const [term, type] = [values.get(variable.key), variables.find((each) => each === variable)?.type];
      return term === undefined || !type ? "_" : this.terms.write(term, type);
    };
  }
}
