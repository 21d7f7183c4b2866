import type { Language } from "@coeval/core";
import { essenceOf } from "../definition/paragraphs.js";
import type { Definition } from "../model/definition.js";
import { equal } from "../terms/alpha.js";
import { FiniteMap, integer, Node, sizeOf } from "../terms/term.js";
import type { Syntax } from "../text/syntax.js";
import { answersOf } from "./answers.js";
import { locatePhrase, type Phrase } from "./phrase.js";
import { loadTerms, saveTerms } from "./term-table.js";

function isPhrase(value: unknown): value is Phrase {
  const { term }: { term?: unknown } = Object(value);
  if (typeof term === "number") return Number.isSafeInteger(term);
  if (typeof term === "bigint") return integer(term) === term;
  return (
    typeof term === "string" || typeof term === "boolean" || term instanceof Node || term instanceof FiniteMap
  );
}

/** What the generic packages know of a language from rules. */
export function languageOf(definition: Definition, syntax: Syntax): Language<Phrase> {
  const { name, source, grammar, program } = definition;
  return {
    name,
    rules: source.text,
    step: "goal",
    isDefinedBy: (text) => essenceOf(text) === essenceOf(source.text),
    isTerm: isPhrase,
    read: (text) => ({ term: syntax.read(text, program.sort), source: text }),
    print: ({ term }, options) => syntax.print(term, options?.maxLength),
    equal: (a, b) => equal(a.term, b.term),
    size: ({ term }) => sizeOf(term),
    saveTerms,
    loadTerms: async (saved) => loadTerms(saved, grammar, syntax),
    locate: locatePhrase,
    answers: answersOf(definition, syntax),
  };
}
