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
  #length = 0;

  constructor(theory: Theory, meter: Meter) {
    this.theory = theory;
    this.meter = meter;
    this.names = new Identifiers(theory.names);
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
