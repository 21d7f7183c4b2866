import { type Json, type Recursion, type Reference, Refusal, recurse } from "@coeval/core";
import { printTerm, type Term, TermMap } from "@coeval/syntax";
import { guarded } from "./guard.js";
import type { Proved } from "./prove.js";
import { type Operation, operation } from "./workbench.js";

export const PROOF_FORMAT = "coeval-proof";
export const PROOF_VERSION = 1;
/** Engines cannot hold a much longer string. */
export const MAX_PROOF_BYTES = 480 * 2 ** 20;

/** A term that stands alone and prints in this many characters is saved as text. */
const INLINE_LENGTH = 80;
const INLINE_HEIGHT = 12;

/** Saves each distinct subterm once. An entry refers only to earlier ones. */
class TermTable {
  readonly entries: Json[] = [];
  readonly #references = new TermMap<Reference>();

  refer(term: Term): Reference {
    return recurse<Term, Reference>((next) => this.#references.get(next) ?? this.#enter(next), term);
  }

  *#enter(term: Term): Recursion<Term, Reference> {
    const printed =
      term.reach === 0 && term.height <= INLINE_HEIGHT
        ? printTerm(term, { maxLength: INLINE_LENGTH })
        : undefined;
    // The holes of a coevaluation, ?a, are not in the input language.
    const inline = printed && !printed.truncated && !printed.text.includes("?");
    const reference = inline ? printed.text : this.entries.push(yield* this.#entry(term)) - 1;
    this.#references.set(term, reference);
    return reference;
  }

  *#entry(term: Term): Generator<Term, Json, Reference> {
    switch (term._tag) {
      case "Var":
        return term.index > 0 ? ["var", term.index] : ["free", term.name];
      case "Const":
        return ["const", term.value.toString()];
      case "Fun":
        return ["fun", term.param, yield term.body];
      case "App":
        return ["app", yield term.fn, yield term.arg];
    }
  }
}

/** The proof as one line of JSON, in the format that docs/proofs.md describes. */
export const saveProof = ({ proof: { system, data } }: Proved): Operation<string> =>
  operation(({ registry }) => {
    const tooLarge = (): never => {
      throw new Refusal(
        `the ${system} proof is too large to save; the limit is ${MAX_PROOF_BYTES / 2 ** 20} MB`,
      );
    };
    const table = new TermTable();
    const saver = registry.get("proofSystems", system);
    const proof = guarded(
      `proof system "${system}"`,
      () => saver.save(data, (term) => table.refer(term)),
      tooLarge,
    );
    try {
      return JSON.stringify({
        format: PROOF_FORMAT,
        version: PROOF_VERSION,
        system,
        terms: table.entries,
        proof,
      });
    } catch (error) {
      if (error instanceof RangeError) return tooLarge();
      throw error;
    }
  });
