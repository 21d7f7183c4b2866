import type { DrawnStep } from "@coeval/core";
import type { Node, Premise, Tree } from "./figure.js";
import { widthOf, wrap } from "./measure.js";
import { wrapJudgment } from "./shorten.js";

/** The most steps that are drawn. */
const MOST_STEPS = 120;
/** Room beside a line for a label such as `[D12]`. */
export const LABEL_ROOM = 6;
/** The most columns of a judgment that is folded, or repeated by a reference back. */
const BRIEF = 48;

/** The steps nearest the root. A coinductive chain goes first, so that its cycle is shown. */
function choose(tree: Tree, depth: number): Map<number, DrawnStep> {
  const chosen = new Map<number, DrawnStep>();
  const queue = [{ place: tree.root, level: 0 }];
  for (let next = queue.shift(); next !== undefined && chosen.size < MOST_STEPS; next = queue.shift()) {
    const { place, level } = next;
    if (chosen.has(place)) continue;
    const step = tree.step(place);
    chosen.set(place, step);
    if (level >= depth || (step.folded && level > 0)) continue;
    const premises = step.premises.map((premise) => ({ place: premise, level: level + 1 }));
    queue.push(...premises);
    const chain = step.line === "double" && depth === Number.POSITIVE_INFINITY;
    if (chain && chosen.size < MOST_STEPS / 2) queue.unshift(...premises.slice(-1));
  }
  return chosen;
}

export interface Extent {
  readonly width: number;
  /** The levels of rules that are drawn. Premises above those are folded. */
  readonly depth: number;
  readonly ruleNames: boolean;
}

/** Draws each step once, and refers to it from anywhere else. A short axiom is simply drawn again. */
export function unfold(tree: Tree, { width, depth, ruleNames }: Extent): { root: Premise; shown: number } {
  const steps = choose(tree, depth);
  const labelRoom = steps.size < 100 ? LABEL_ROOM : LABEL_ROOM + 1;
  const drawn = new Map<number, Node>();
  const path = new Set<number>();
  const brief = ({ conclusion }: DrawnStep): string[] =>
    wrapJudgment(conclusion, Math.min(BRIEF, Math.floor(width / 3)), 2);
  const visit = (place: number): Premise => {
    const step = steps.get(place);
    const target = drawn.get(place);
    if (step === undefined) return { kind: "fold", conclusion: [] };
    const back = path.has(place);
    const short = step.premises.length === 0 && widthOf(step.conclusion) <= width / 3;
    if (!back && !short && (path.size >= depth || (step.folded && path.size > 0)))
      return { kind: "fold", conclusion: brief(step) };
    if (target && !short) {
      target.label = "?";
      return { kind: "reference", target, back, conclusion: back ? brief(step) : [] };
    }
    const rule = ruleNames ? step.rule : "";
    const room = Math.max(20, width - widthOf(rule) - labelRoom - 1);
    const node: Node = {
      kind: "node",
      rule,
      line: step.line,
      conclusion: wrapJudgment(step.conclusion, room),
      note: wrap(step.note ?? "", room),
      premises: [],
    };
    if (!target) drawn.set(place, node);
    path.add(place);
    node.premises.push(...step.premises.map(visit));
    path.delete(place);
    return node;
  };
  return { root: visit(tree.root), shown: steps.size };
}
