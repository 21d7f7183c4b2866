export type { Piece, Rulebook, Section, ShownEntry, ShownRule, ShownSort } from "./book.js";
export { latexOf } from "./latex.js";
export { rulebookOf } from "./lay-out.js";
export { textOf } from "./text.js";
