import type { Language, Plugin, Source } from "@coeval/core";
import { readDefinition } from "../definition/read.js";
import { Engine } from "../engine/engine.js";
import { invariantProofs, invariantProver } from "../invariant/plugin.js";
import type { Definition } from "../model/definition.js";
import { Syntax } from "../text/syntax.js";
import { languageOf } from "./language.js";
import type { Phrase } from "./phrase.js";
import { proofSystemOf } from "./proofs.js";
import { Runner } from "./semantics.js";

export interface DefinedLanguage {
  readonly definition: Definition;
  readonly language: Language<Phrase>;
  /** Its semantics, analyses, provers and proof systems. The first semantics is the one that `run` uses. */
  readonly plugin: Plugin<Phrase>;
}

/** Turns the text of a `.rules` file into a language and a plugin. Throws `DefinitionError`. */
export function defineLanguage(text: Source | string): DefinedLanguage {
  const definition = readDefinition(typeof text === "string" ? { name: "<rules>", text } : text);
  const { name, grammar, semantics, analyses } = definition;
  const syntax = new Syntax(grammar);
  const engine = new Engine(definition, syntax);
  const plugin: Plugin<Phrase> = {
    name,
    description: "made from its rules",
    semantics: semantics.map((entry) => new Runner(engine, syntax, entry).semantics),
    analyses: analyses.map((entry) => new Runner(engine, syntax, entry).analysis),
    provers: [invariantProver(definition)],
    proofSystems: [
      ...semantics.map((entry) => proofSystemOf(engine, syntax, entry, "verdict")),
      invariantProofs(definition),
      ...analyses.map((entry) => proofSystemOf(engine, syntax, entry, "property")),
    ],
  };
  return { definition, language: languageOf(definition, syntax), plugin };
}
