import { prelude, readTerm, type Term } from "@coeval/syntax";

const scope = prelude();

/** Reads a term, with the paper's names. */
export const paper = (text: string): Term => readTerm(text, scope);

export const OMEGA = paper("omega");
