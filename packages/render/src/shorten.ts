import { widthOf, wrap } from "./measure.js";

/** The symbol between what a judgment is given and what it gives. */
const RELATION = / (?=[⇒⇓⇑↓→⟶⟹↠⊢]\S*(?: |$))/u;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** The insides of each pair of brackets, as offsets, and the brackets that would close those left open. */
function bracketsIn(text: string): { groups: { from: number; to: number }[]; unclosed: string } {
  const open: number[] = [];
  const groups: { from: number; to: number }[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (Object.hasOwn(CLOSING, character)) open.push(at);
    else if (CLOSING[text.charAt(open.at(-1) ?? -1)] === character)
      groups.push({ from: (open.pop() ?? 0) + 1, to: at });
  }
  const unclosed = open.map((at) => CLOSING[text.charAt(at)]).reverse();
  return { groups: groups.filter(({ from, to }) => to - from > 3), unclosed: unclosed.join("") };
}

/** Empties brackets until the text fits, so that its outer shape stays. Only then is its end cut. */
export function shorten(given: string, width: number): string {
  if (widthOf(given) <= width) return given;
  let text = given.endsWith("…") ? given + bracketsIn(given).unclosed : given;
  for (let excess = widthOf(text) - width; excess > 0; excess = widthOf(text) - width) {
    const groups = bracketsIn(text).groups.sort((a, b) => a.to - a.from - (b.to - b.from));
    const group = groups.find(({ from, to }) => to - from > excess) ?? groups.at(-1);
    if (group === undefined) break;
    text = `${text.slice(0, group.from)}…${text.slice(group.to)}`;
  }
  if (widthOf(text) <= width) return text;
  const kept = [...text].slice(0, width - 1);
  while (widthOf(kept.join("")) >= width) kept.pop();
  return `${kept.join("").replace(/[ …]+$/, "")}…`;
}

/** A judgment in two: before its last ⇒ or ⇓, or failing those before its first symbol of a relation. */
function sidesOf(text: string): string[] {
  const at = Math.max(...["⇒", "⇓", "⊢"].map((symbol) => text.lastIndexOf(` ${symbol}`)));
  const cut = at > 0 ? at : text.search(RELATION);
  return cut > 0 ? [text.slice(0, cut), text.slice(cut + 1)] : [text];
}

/** Breaks each line at the space in its latter half that is inside the fewest brackets, and best after a comma. */
function wrapTerm(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = text;
  while (widthOf(rest) > width) {
    const [longest = ""] = wrap(rest.slice(0, 2 * width), width);
    let [depth, cut, least] = [0, longest.length, Number.POSITIVE_INFINITY];
    for (let at = 0; at <= longest.length; at++) {
      const character = rest.charAt(at);
      depth += "([{".includes(character) ? 1 : ")]}".includes(character) ? -1 : 0;
      const cost = depth - (",;".includes(rest.charAt(at - 1)) ? 0.5 : 0);
      if (character === " " && at >= width / 2 && cost <= least) [cut, least] = [at, cost];
    }
    lines.push(rest.slice(0, cut));
    rest = rest.slice(Math.max(1, cut)).trimStart();
  }
  return rest === "" ? lines : [...lines, rest];
}

/** A judgment on lines of `width`, with at most `lines` for each of its sides. */
export function wrapJudgment(text: string, width: number, lines = Number.POSITIVE_INFINITY): string[] {
  if (widthOf(text) <= width) return [text];
  const [left = [], right = []] = sidesOf(text).map((side) =>
    wrapTerm(shorten(side, lines > 1 ? lines * (width - 2) : width), width),
  );
  const joined = `${left.at(-1)} ${right[0]}`;
  // A symbol or two, as in `a ⇒∞` or `∅ ⊢ a`, are too little for a line.
  const lone = [left.at(-1), right[0]].some((side) => widthOf(side ?? "") <= 3);
  return right.length > 0 && (lone || (right.length === 1 && widthOf(joined) <= width))
    ? [...left.slice(0, -1), joined, ...right.slice(1)]
    : [...left, ...right];
}
