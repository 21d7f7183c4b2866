import { app, bound, type Fun, fun } from "./term.js";

const delayed = fun("x", app(bound(2), fun("y", app(app(bound(2), bound(2)), bound(1)))));

/** λf. (λx. f (λy. x x y)) (λx. f (λy. x x y)), which `let rec` uses. */
export const FIX: Fun = fun("f", app(delayed, delayed));

/** How a `let` was written. Its term is the application that it means. */
export interface LetForm {
  readonly name: string;
  readonly recursive: boolean;
  /** How many parameters stand before the `=`. */
  readonly parameters: number;
}
/** The binder of a name. One that is a numeral needs another, or a print would not read back. */
export const binderFor = (name: string): string => (/^\d/.test(name) ? `_${name}` : name);
