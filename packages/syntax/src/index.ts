export {
  decodeText,
  describeAt,
  type Location,
  locate,
  MAX_SOURCE_BYTES,
  printable,
  ReadError,
  type Source,
} from "@coeval/core";
export { AlphaEquality, alphaEqual, sameCall, TermMap } from "./alpha.js";
export type { Warning } from "./doubts.js";
export { type Binding, type Environment, extend, lookup } from "./environment.js";
export { type Cases, fold, freeNames, lambda, replaceFree, size } from "./fold.js";
export { hintFor, warningFor } from "./hint.js";
export { hintForLoop } from "./hint-loop.js";
export type { Site, Wording } from "./layout.js";
export { FIX, type LetForm } from "./let.js";
export { isName } from "./lexer.js";
export type { NumeralEncoding } from "./numerals.js";
export { prelude } from "./prelude.js";
export { MAX_PRINT_LENGTH, type Printed, type PrintOptions, print, printTerm } from "./print.js";
export { type Item, type Program, type ProgramOptions, readProgram, readTerm } from "./read.js";
export { type Closure, closure, ReadBack } from "./read-back.js";
export { abbreviator, type Origin, type ReadingOptions, Scope } from "./scope.js";
export { outerIndices, replaceIndices, shift, substitute } from "./substitute.js";
export {
  type App,
  app,
  apply,
  bound,
  type Const,
  causes,
  constant,
  type Fun,
  fun,
  isTerm,
  isValue,
  type Term,
  type Value,
  type Var,
  variable,
} from "./term.js";
