import type { Drawing, DrawnStep } from "@coeval/core";
import { widthOf, wrap } from "./measure.js";

/** An inference that is drawn in full. Its conclusion is wrapped into lines. */
export interface Node {
  readonly kind: "node";
  readonly rule: string;
  readonly line: DrawnStep["line"];
  readonly conclusion: readonly string[];
  readonly premises: Premise[];
  /** Set if anything refers to it. */
  label?: string;
}

/** A premise that is drawn elsewhere. `back` if that is below it, so that it closes a cycle. */
export interface Reference {
  readonly kind: "reference";
  readonly target: Node;
  readonly back: boolean;
}

/** A premise that is left out. */
export interface Elision {
  readonly kind: "elision";
}

export type Premise = Node | Reference | Elision;

/** A derivation as finite trees. The first has the root. */
export interface Plan {
  readonly parts: readonly Node[];
  /** Sentences that say how to read it. */
  readonly notes: readonly string[];
}

type Tree = NonNullable<Drawing["tree"]>;

/** The most steps that are drawn. */
const MOST_STEPS = 120;
/** The most levels in one part, of a page this many characters wide. */
const mostLevels = (width: number): number => Math.max(10, width / 13);
/** Room beside a line for a label such as `[D12]`. */
const LABEL_ROOM = 6;

export const GAP = 3;

export const captionOf = ({ rule, label }: Node): string => (label ? `${rule} [${label}]` : rule);

/** What stands above a part other than the first. */
export const headingOf = ({ label }: Node): string => `${label}:`;

export const leafText = (leaf: Reference | Elision): string =>
  leaf.kind === "elision" ? "⋮" : `${leaf.back ? "back to" : "see"} ${leaf.target.label}`;

/** The steps nearest the root. A coinductive chain goes first, so that its cycle is shown. */
function choose(tree: Tree): Map<number, DrawnStep> {
  const chosen = new Map<number, DrawnStep>();
  const queue = [tree.root];
  for (let place = queue.shift(); place !== undefined && chosen.size < MOST_STEPS; place = queue.shift()) {
    if (chosen.has(place)) continue;
    const step = tree.step(place);
    chosen.set(place, step);
    queue.push(...step.premises);
    if (step.line === "double" && chosen.size < MOST_STEPS / 2) queue.unshift(...step.premises.slice(-1));
  }
  return chosen;
}

/** A judgment that needs more than a line breaks before its arrow first. */
const wrapJudgment = (text: string, width: number): string[] =>
  (widthOf(text) > width ? text.split(/ (?=⇒\S* )/) : [text]).flatMap((part) => wrap(part, width));

/** Draws each step once, and refers to it from anywhere else. A short axiom is simply drawn again. */
function unfold(root: number, steps: ReadonlyMap<number, DrawnStep>, width: number): Premise {
  const drawn = new Map<number, Node>();
  const path = new Set<number>();
  const visit = (place: number): Premise => {
    const step = steps.get(place);
    const target = drawn.get(place);
    if (step === undefined) return { kind: "elision" };
    if (target && (step.premises.length > 0 || widthOf(step.conclusion) > width / 3)) {
      target.label = "?";
      return { kind: "reference", target, back: path.has(place) };
    }
    const conclusion = wrapJudgment(
      step.conclusion,
      Math.max(20, width - widthOf(step.rule) - LABEL_ROOM - 1),
    );
    const node: Node = { kind: "node", rule: step.rule, line: step.line, conclusion, premises: [] };
    if (!target) drawn.set(place, node);
    path.add(place);
    node.premises.push(...step.premises.map(visit));
    path.delete(place);
    return node;
  };
  return visit(root);
}

/** An upper bound on the columns that a premise takes, before labels are numbered. */
function breadth(premise: Premise): number {
  if (premise.kind !== "node") return premise.kind === "elision" ? 1 : premise.back ? 12 : 8;
  const above = premise.premises.reduce((sum, each) => sum + breadth(each) + GAP, -GAP);
  return (
    Math.max(above, ...premise.conclusion.map(widthOf)) +
    1 +
    widthOf(premise.rule) +
    (premise.label ? LABEL_ROOM + 1 : 0)
  );
}

const levels = (premise: Premise): number =>
  premise.kind === "node" ? 1 + Math.max(0, ...premise.premises.map(levels)) : 0;

/** Moves premises into parts of their own, the widest first, until the node fits. */
function split(node: Node, width: number, detached: Set<Node>): void {
  const detach = (target: Node): void => {
    target.label = "?";
    detached.add(target);
    node.premises[node.premises.indexOf(target)] = { kind: "reference", target, back: false };
  };
  const inner = node.premises.filter((premise) => premise.kind === "node");
  for (const premise of inner) split(premise, width, detached);
  for (const premise of inner.toSorted((a, b) => breadth(b) - breadth(a))) {
    const room = width - (node.label ? 0 : LABEL_ROOM + 1);
    const crowded =
      node.premises.reduce((sum, each) => sum + breadth(each) + GAP, 1 - GAP + widthOf(node.rule)) > room;
    if (crowded || levels(premise) >= mostLevels(width)) detach(premise);
  }
}

/** Fits a derivation to a page that is `width` characters wide. */
export function plan(tree: Tree, width: number, options = { split: true }): Plan {
  const steps = choose(tree);
  const root = unfold(tree.root, steps, width);
  if (root.kind !== "node") return { parts: [], notes: [] };
  const detached = new Set<Node>();
  if (options.split) split(root, width, detached);
  const parts = [root];
  const seen = new Set<string>();
  let labels = 0;
  const number = (premise: Premise): void => {
    const node = premise.kind === "reference" ? premise.target : premise;
    if (node.kind === "node" && node.label === "?") node.label = `D${++labels}`;
    if (node.kind === "node" && detached.delete(node)) parts.push(node);
    seen.add(premise.kind === "reference" && premise.back ? "back" : premise.kind);
    if (premise.kind === "node") premise.premises.forEach(number);
  };
  for (const part of parts) number(part);
  const notes = [
    seen.has("back") && "A double line is a coinductive rule, and a reference back closes a cycle.",
    parts.length > 1 && `The derivation is split into ${parts.length} parts to fit the page.`,
    seen.has("elision") && `Of its ${tree.size} steps, ${steps.size} are shown; the rest are elided as ⋮.`,
  ];
  return { parts, notes: notes.filter((note) => note !== false) };
}

const MOST_ROWS = 40;

/** The first rows of a drawing's table, under its column titles, and a note if there are more. */
export function planTable({ table }: Drawing): { rows: string[][]; notes: string[] } {
  if (!table) return { rows: [], notes: [] };
  const rows = Array.from({ length: Math.min(table.size, MOST_ROWS) }, (_, n) => table.row(n));
  const notes =
    table.size > MOST_ROWS
      ? [`Of the table's ${table.size} rows, ${MOST_ROWS} are shown; the rest are elided.`]
      : [];
  return { rows: [[...table.columns], ...rows], notes };
}
