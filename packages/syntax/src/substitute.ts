import { pop } from "./stack.js";
import { type App, app, bound, type Fun, fun, type Term } from "./term.js";

/** An application whose function is rebuilt, and whose argument is under way. */
interface Halfway {
  readonly _tag: "Halfway";
  readonly fn: Term;
  readonly of: App;
}

/** Only through applications with two tall sides can sharing make a term much larger than its graph. */
const TALL = 8;
const forks = ({ fn, arg }: App): boolean => arg.height > TALL && fn.height > TALL;

/**
 * Replaces each index that points out of `term`. `replace` gets the index as seen from outside, and the
 * number of binders passed. Subterms without such an index are shared, not copied.
 */
export function replaceIndices(term: Term, replace: (index: number, binders: number) => Term): Term {
  const path: (Fun | App | Halfway)[] = [];
  let done: Map<Term, { readonly binders: number; readonly result: Term }> | undefined;
  let binders = 0;
  let focus = term;
  for (;;) {
    while (focus.reach > binders) {
      const known = done?.get(focus);
      if (known?.binders === binders || focus._tag === "Var" || focus._tag === "Const") {
        focus = known?.result ?? replace(focus.reach - binders, binders);
        break;
      }
      path.push(focus);
      if (focus._tag === "Fun") binders++;
      focus = focus._tag === "Fun" ? focus.body : focus.fn;
    }
    for (;;) {
      if (path.length === 0) return focus;
      const parent = pop(path);
      if (parent._tag === "Fun") {
        binders--;
        focus = fun(parent.param, focus);
      } else if (parent._tag === "Halfway") {
        focus = app(parent.fn, focus, parent.of.at);
        if (forks(parent.of)) done = (done ?? new Map()).set(parent.of, { binders, result: focus });
      } else if (parent.arg.reach <= binders) {
        focus = app(focus, parent.arg, parent.at);
      } else {
        path.push({ _tag: "Halfway", fn: focus, of: parent });
        focus = parent.arg;
        break;
      }
    }
  }
}

/** b[x ← v], where `body` is the b of λx.b. Both λx.b and v stand alone, as they do in evaluation. */
export const substitute = (body: Term, value: Term): Term =>
  body.reach === 0 ? body : replaceIndices(body, () => value);

/** The term as seen from under `by` more binders, or fewer if `by` is negative. */
export const shift = (term: Term, by: number): Term =>
  replaceIndices(term, (index, binders) => bound(index + binders + by));

/** The indices that point out of `term`, as seen from outside, in increasing order. */
export function outerIndices(term: Term): number[] {
  const found = new Set<number>();
  const pending: [Term, number][] = [[term, 0]];
  while (pending.length > 0) {
    const [next, binders] = pop(pending);
    if (next.reach <= binders) continue;
    if (next._tag === "Var") found.add(next.index - binders);
    else if (next._tag === "Fun") pending.push([next.body, binders + 1]);
    else if (next._tag === "App") pending.push([next.arg, binders], [next.fn, binders]);
  }
  return [...found].sort((a, b) => a - b);
}
