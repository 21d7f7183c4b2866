import { type Gap, type Node, type Premise, premisesOf, SPACING, signOf } from "./figure.js";
import { widest, widthOf } from "./measure.js";
import { LABEL_ROOM } from "./unfold.js";

/** The most that one part may take: columns, and levels of rules. */
export interface Page {
  readonly width: number;
  readonly levels: number;
}

const breadthAbove = (premise: Premise): number =>
  premisesOf(premise).reduce((sum, each) => sum + breadth(each) + SPACING, -SPACING);

/** An upper bound on the columns that a premise takes, before labels are numbered. */
function breadth(premise: Premise): number {
  if (premise.kind === "gap") return Math.max(breadthAbove(premise), widest(signOf(premise)));
  if (premise.kind === "fold") return Math.max(1, widest(premise.conclusion));
  if (premise.kind === "reference") return Math.max(premise.back ? 12 : 8, widest(premise.conclusion));
  return (
    Math.max(breadthAbove(premise), widest(premise.conclusion), widest(premise.note)) +
    1 +
    widthOf(premise.rule) +
    (premise.label ? LABEL_ROOM + 1 : 0)
  );
}

const levels = (premise: Premise): number =>
  "premises" in premise ? 1 + Math.max(0, ...premise.premises.map(levels)) : 0;

/** Moves premises into parts of their own, the widest first, until the node fits. */
function detach(node: Node | Gap, page: Page, detached: Set<Node>): void {
  const inner = node.premises.filter((premise) => "premises" in premise);
  for (const premise of inner) detach(premise, page, detached);
  for (const target of inner.toSorted((a, b) => breadth(b) - breadth(a))) {
    const beside = node.kind === "node" ? 1 + widthOf(node.rule) + LABEL_ROOM + 1 : 0;
    const crowded = breadthAbove(node) + beside > page.width;
    if (target.kind === "gap" || !(crowded || levels(target) >= page.levels)) continue;
    target.label = "?";
    detached.add(target);
    node.premises[node.premises.indexOf(target)] = { kind: "reference", target, back: false, conclusion: [] };
  }
}

/** An arrow runs down the right of a tree, so it serves a reference that only last premises lead to. */
function giveArrow(node: Node): void {
  let last: Premise = node;
  for (let next = node.premises.at(-1); next !== undefined; next = premisesOf(next).at(-1)) last = next;
  if (last.kind !== "reference" || last.target !== node) return;
  last.arrow = true;
  node.arrow = true;
}

/** Every premise of a tree, each before those above it. */
export const walk = (premise: Premise): Premise[] => [premise, ...premisesOf(premise).flatMap(walk)];

/** Cuts a figure into parts that fit the page, and labels what is referred to. The first has the root. */
export function split(root: Node, page: Page | undefined, arrows: boolean): Node[] {
  const detached = new Set<Node>();
  if (page) detach(root, page, detached);
  const all = [root, ...detached].flatMap(walk);
  const nodes = all.filter((premise) => premise.kind === "node");
  for (const node of nodes) node.label = undefined;
  if (arrows) nodes.forEach(giveArrow);
  const named = new Set(
    all.flatMap((each) => (each.kind === "reference" && !each.arrow ? [each.target] : [])),
  );
  const parts = [root];
  let labels = 0;
  for (const part of parts) {
    for (const premise of walk(part)) {
      const node = premise.kind === "reference" ? premise.target : premise;
      if (node.kind !== "node") continue;
      if (named.delete(node)) node.label = `D${++labels}`;
      if (detached.delete(node)) parts.push(node);
    }
  }
  return parts;
}
