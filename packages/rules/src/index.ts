export type { Grammar, Production, Sort } from "./model/grammar.js";
export { entriesOf, FiniteMap, integer, Node, type Term } from "./terms/term.js";
