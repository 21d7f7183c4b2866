export { DefinitionError } from "./definition/problems.js";
export type { Definition, Entry, Judgment, LawStatement, Premise, Rule } from "./model/definition.js";
export type { Grammar, Production, Shape, Sort } from "./model/grammar.js";
export { type DefinedLanguage, defineLanguage } from "./plugin/define.js";
export { type DerivedRule, derivedRules } from "./plugin/derived.js";
export type { Phrase } from "./plugin/phrase.js";
export { emptyMap, lookup, update } from "./terms/map.js";
export { entriesOf, FiniteMap, integer, Node, type Term } from "./terms/term.js";
export { testingOf } from "./testing.js";
