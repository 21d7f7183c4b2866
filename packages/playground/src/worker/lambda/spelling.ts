import { type Program, prelude, ReadError, readProgram, Scope } from "@coeval/syntax";
import type { Spelling } from "../../protocol.js";

/** The reader's advice names the command's options. This names the page's controls instead. */
export const onThePage = (message: string): string =>
  message
    .replace("--prelude", "the prelude: tick “Prelude”")
    .replace("--single-letters", "the box “Single letters”")
    .replace("--numerals church or --numerals scott", "the menu “Digits”")
    .replace(/--language (\w+)/, "the language $1.rules");

/** Throws `ReadError`. */
export function programIn(text: string, { prelude: withPrelude, numerals, letters }: Spelling): Program {
  const scope = (withPrelude ? prelude() : Scope.empty).withOptions({ numerals, singleLetters: letters });
  try {
    return readProgram({ name: "program", text }, scope);
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(onThePage(error.problem), error.location) : error;
  }
}
