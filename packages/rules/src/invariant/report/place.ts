import { subjectOf } from "../../model/subject.js";
import { isPlaced, Node, type Term } from "../../terms/term.js";
import type { Pattern } from "../certificate.js";
import { asNode, isHole, type Symbolic } from "../symbolic.js";

const MOST_SEARCHED = 400;

/** The part of a program that a pattern is about. A node that the rules have rebuilt is found by its parts. */
export function placeOfPattern({ judgment, terms }: Pattern, program: Term): Node | undefined {
  const parents = new Map<Term, Node>();
  const nodes = [program];
  for (const node of nodes)
    for (const arg of node instanceof Node ? node.args : [])
      if (node instanceof Node && arg instanceof Node && !parents.has(arg)) {
        parents.set(arg, node);
        nodes.push(arg);
      }
  let searched = 0;
  /** The first part that has a place, widened for as long as it comes first, or after holes, in the same node of the program. */
  const find = (term: Symbolic | undefined): Node | undefined => {
    const node = term === undefined ? undefined : asNode(term);
    if (node instanceof Node && isPlaced(node)) return node;
    for (const arg of node && searched++ < MOST_SEARCHED ? node.args : []) {
      const part = find(arg);
      const parent = part && parents.get(part);
      const followsHoles = node?.args.slice(0, node.args.indexOf(arg)).every(isHole) && node.args[0] !== arg;
      const isFirst = followsHoles || parent?.args.find((each) => each instanceof Node) === part;
      if (part) return isFirst && parent?.production === node?.production ? parent : part;
    }
    return undefined;
  };
  return [terms[subjectOf(judgment)], ...terms].map(find).find((node) => node !== undefined);
}
