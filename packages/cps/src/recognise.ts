import { fold, type Term } from "@coeval/syntax";

/** b ::= a | b a, section 7.3, where an atom a is x, c or λx.b. So no argument is an application. */
export const isCps = (term: Term): boolean =>
  fold(term, {
    Var: () => true,
    Const: () => true,
    Fun: (_, body) => body,
    App: (application, fn, arg) => fn && arg && application.arg._tag !== "App",
  });

export const isAtom = (term: Term): boolean => term._tag !== "App" && isCps(term);
