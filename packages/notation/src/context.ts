import { type App, app, isValue, type Term, variable } from "@coeval/syntax";
import type { Names, ShowOptions } from "./names.js";

/** The applications above the next redex, outermost first, and the redex itself, or the subterm that is stuck. */
export function redexOf(term: Term): { readonly above: App[]; readonly redex: Term } {
  const above: App[] = [];
  let redex = term;
  while (redex._tag === "App" && !(isValue(redex.fn) && isValue(redex.arg))) {
    above.push(redex);
    redex = isValue(redex.fn) ? redex.arg : redex.fn;
  }
  return { above, redex };
}

/** Ends a print that was cut at a whole word, and closes its parentheses, in no more room than it had. */
function tidied(text: string): string {
  if (!text.endsWith("…")) return text;
  let [best, open] = [text.includes(" ") ? "…" : text, 0];
  for (let place = 0; place < text.length; place++) {
    const character = text.charAt(place);
    if (character === "(") open++;
    else if (character === ")") open--;
    else if (character === " " && place + 2 + open <= text.length)
      best = `${text.slice(0, place)} …${")".repeat(open)}`;
  }
  return best;
}

export interface NearOptions extends Pick<ShowOptions, "allParentheses"> {
  /** The room, in characters. */
  readonly width: number;
  readonly markRedex: readonly [open: string, close: string];
}

/** The room for each term beside the way to the redex, and the part of a line that the redex may take. */
const NEIGHBOUR = 24;
const SHORTEST = 10;
const REDEX_SHARE = 0.65;
/** Stand-ins of one character, which no name can hold. */
const [OPEN, CLOSE, HOLE] = ["\u0001", "\u0002", "\u0003"];

/**
 * A term with its redex marked. If it does not fit, the redex with as much around it as does, and `…` for
 * what is left out.
 */
export function nearRedex(
  term: Term,
  names: Names,
  { width, markRedex, allParentheses }: NearOptions,
): string {
  const text = names.choose((draft) => {
    const whole = draft(term, { maxLength: width, markRedex: [OPEN, CLOSE], allParentheses });
    if (!whole.endsWith("…")) return whole;
    const clipped = (part: Term, room: number): string =>
      tidied(draft(part, { maxLength: Math.max(SHORTEST, room), allParentheses }));
    const enclosed = (part: Term, room: number): string => {
      const written = clipped(part, room - 2);
      return written.includes(" ") ? `(${written})` : written;
    };
    const { above, redex } = redexOf(term);
    if (isValue(redex)) return tidied(whole);
    const room = Math.floor(width * (above.length > 0 ? REDEX_SHARE : 0.9));
    const parent = above.at(-1);
    let inner: string;
    let form: "application" | "let" = "application";
    if (
      parent &&
      names.letOf(parent)?.recursive &&
      parent.arg === redex &&
      redex._tag === "App" &&
      redex.at === parent.at
    ) {
      above.pop();
      const marked = tidied(draft(parent, { maxLength: Math.floor(width * 0.9), markRedex: [OPEN, CLOSE] }));
      inner = marked.includes(CLOSE) || !marked.includes(OPEN) ? marked : `${marked}${CLOSE} in …`;
      form = "let";
    } else if (redex._tag === "App" && !names.letOf(redex)) {
      const arg = enclosed(redex.arg, Math.max(room / 2, room - enclosed(redex.fn, room).length));
      inner = `${OPEN}${enclosed(redex.fn, room - arg.length)} ${arg}${CLOSE}`;
    } else {
      inner = OPEN + clipped(redex, room) + CLOSE;
      form = "let";
    }
    for (let frame = above.pop(); frame; frame = above.pop()) {
      const inFn = !isValue(frame.fn);
      const isLet = names.letOf(frame) !== undefined;
      const wrapped = (inFn && form === "application" && !allParentheses) || isLet ? inner : `(${inner})`;
      const outer = isLet
        ? clipped(app(frame.fn, variable(HOLE), frame.at), 2 * NEIGHBOUR).replace(HOLE, () => inner)
        : inFn
          ? `${wrapped} ${enclosed(frame.arg, NEIGHBOUR)}`
          : `${enclosed(frame.fn, NEIGHBOUR)} ${wrapped}`;
      if (outer.length > width - 4 || !outer.includes(OPEN)) return `… ${inner} …`;
      [inner, form] = [outer, isLet ? "let" : "application"];
    }
    return inner;
  });
  return text.replace(OPEN, () => markRedex[0]).replace(CLOSE, () => markRedex[1]);
}
