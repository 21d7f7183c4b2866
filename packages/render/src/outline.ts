import type { DrawnStep } from "@coeval/core";
import { type Node, type Premise, premisesOf, SPACING, type Tree } from "./figure.js";
import { widest, widthOf, wrap } from "./measure.js";
import { wrapJudgment } from "./shorten.js";

/** How much of each judgment is written. */
export interface Style {
  /** Columns, and lines for each side, of an open step's judgment. */
  readonly width: number;
  readonly lines: number;
  /** Columns of a folded one. At 0, it is left out. */
  readonly brief: number;
  readonly ruleNames: boolean;
}

/** Which steps of a derivation are drawn. It is plain data, so that a page can keep it and change it. */
export interface Folding {
  /** By id. A step that is not listed is folded, or left out if it is a link of the chain. */
  readonly open: Readonly<Record<string, boolean>>;
  readonly style: Style;
}

const LONGEST_CHAIN = 3000;
/** A folded judgment of this many columns is written in any style. */
const ALWAYS_WRITTEN = 7;

const spans = new WeakMap<Premise, number>();

/** The least width of what stands above a premise. Its conclusion takes no more room by filling that. */
function spanOf(premise: Premise): number {
  const own = (each: Premise): number => ("conclusion" in each ? widest(each.conclusion) : 0);
  const span =
    spans.get(premise) ??
    premisesOf(premise).reduce((sum, each) => sum + SPACING + Math.max(spanOf(each), own(each)), -SPACING);
  spans.set(premise, span);
  return span;
}

/** The id of the chain's n-th step. Any other step has the id of the one below it, and its own number. */
export const linkId = (n: number): string => (n === 0 ? "root" : `link${n}`);

/** A derivation, ready to be drawn with any of its steps open. */
export class Outline {
  readonly #tree: Tree;
  readonly #steps = new Map<number, DrawnStep>();
  /** The steps that lead from the root to the point of the proof: its cycle, or the premise that fails. */
  readonly chain: readonly number[];
  /** The link that the cycle comes back to. */
  readonly entry: number;

  constructor(tree: Tree) {
    this.#tree = tree;
    const links = new Map<number, number>();
    let end: number | undefined;
    for (let place: number | undefined = tree.root; place !== undefined && links.size < LONGEST_CHAIN; ) {
      links.set(place, links.size);
      const premises: readonly number[] = this.#step(place).premises;
      end = premises.find((each) => links.has(each) || this.#step(each).line === "missing");
      if (end !== undefined) break;
      place = premises.findLast((each) => this.#step(each).line === "double") ?? premises.at(-1);
    }
    this.entry = links.get(end ?? -1) ?? 0;
    if (end !== undefined && !links.has(end)) links.set(end, links.size);
    this.chain = end === undefined ? [tree.root] : [...links.keys()];
  }

  figure({ open, style }: Folding): Node {
    const below = new Map<number, Node>();
    const opened = (place: number, id: string, link: number | undefined): Node => {
      const step = this.#step(place);
      const node: Node = {
        kind: "node",
        rule: style.ruleNames ? step.rule : "",
        line: step.line,
        conclusion: [],
        note: wrap(step.note ?? "", style.width),
        premises: [],
        handle: { id, step },
      };
      below.set(place, node);
      const next = link === undefined ? undefined : this.chain[link + 1];
      const onward = next === undefined ? -1 : step.premises.lastIndexOf(next);
      for (const [n, premise] of step.premises.entries())
        node.premises.push(n === onward ? chainFrom((link ?? 0) + 1) : visit(premise, `${id}-${n}`));
      below.delete(place);
      node.conclusion.push(
        ...wrapJudgment(step.conclusion, Math.max(style.width, spanOf(node)), style.lines),
      );
      return node;
    };
    const visit = (place: number, id: string, link?: number): Premise => {
      const [step, target] = [this.#step(place), below.get(place)];
      if (target) {
        const conclusion = wrapJudgment(step.conclusion, style.width, style.lines);
        return { kind: "reference", target, back: true, conclusion };
      }
      if (open[id]) return opened(place, id, link);
      const written = style.brief > 0 || widthOf(step.conclusion) <= ALWAYS_WRITTEN;
      const conclusion = written ? wrapJudgment(step.conclusion, style.brief || ALWAYS_WRITTEN, 1) : [];
      return { kind: "fold", conclusion, handle: { id, step } };
    };
    const chainFrom = (first: number): Premise => {
      let link = first;
      while (link < this.chain.length - 1 && open[linkId(link)] === undefined) link++;
      const above = visit(this.chain[link] ?? 0, linkId(link), link);
      const handle = { id: linkId(first), step: this.#step(this.chain[first] ?? 0) };
      return link === first ? above : { kind: "gap", steps: link - first, premises: [above], handle };
    };
    return opened(this.#tree.root, linkId(0), 0);
  }

  #step(place: number): DrawnStep {
    const step = this.#steps.get(place) ?? this.#tree.step(place);
    this.#steps.set(place, step);
    return step;
  }
}
