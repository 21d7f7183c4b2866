import { type Json, type Recursion, type Reference, recurse, type TermTable } from "@coeval/core";
import { printTerm, type Term, TermMap } from "@coeval/syntax";

/** A term that stands alone and prints in this many characters is saved as text. */
const INLINE_LENGTH = 80;
const INLINE_HEIGHT = 12;

/** Saves each distinct subterm once. An entry refers only to earlier ones. */
export class SharedTerms implements TermTable<Term> {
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
