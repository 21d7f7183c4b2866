import { subjectOf } from "../../model/subject.js";
import { identical } from "../../terms/order.js";
import { item } from "../../terms/term.js";
import type { Certificate, Pattern } from "../certificate.js";
import { instanceOf } from "../checker/instance.js";
import { Path } from "../checker/path.js";
import { Values } from "../checker/values.js";
import { asInteger, asNode, isGround, type Symbolic, type SymbolicGoal } from "../symbolic.js";
import type { Forest, Move, Tree } from "../tree.js";

type Use = Extract<Move, { kind: "use" }>;

export const diverges = ({ results, fails }: Pattern): boolean => results.length === 0 && !fails;

function usesIn(tree: Tree | undefined): Use[] {
  const trees = tree ? [tree] : [];
  for (const each of trees) if ("branches" in each) trees.push(...each.branches.map(({ next }) => next));
  return trees.filter((each) => each.kind === "use");
}

/** Whether two terms could be the same, whatever the facts. */
function resemble(a: Symbolic, b: Symbolic): boolean {
  if (isGround(a) && isGround(b)) return identical(a, b);
  const [left, right] = [asNode(a), asNode(b)];
  if (left && right)
    return (
      left.production === right.production && left.args.every((arg, i) => resemble(arg, item(right.args, i)))
    );
  if (asInteger(a) && asInteger(b)) return true;
  return [a, b].some((term) => !isGround(term) && (term.kind === "hole" || term.kind === "map"));
}

/** Whether a goal is about the same part of the program as a pattern. */
export function isAt({ judgment, terms }: Pattern, goal: SymbolicGoal): boolean {
  const place = subjectOf(judgment);
  const [own, other] = [terms[place], goal.inputs[place]];
  return judgment === goal.judgment && (own === undefined || other === undefined || resemble(own, other));
}

/** The loop that a certificate is about. */
export interface Loop {
  /** The patterns at its head, by their places. */
  readonly patterns: readonly number[];
  /** Whether the run is sure to stay in it, unless a summary's goal keeps it from getting there. */
  readonly isSure: boolean;
  /** Whether no turn is made before one of them holds. */
  readonly holdsOnEntry: boolean;
  /** Whether no turn lies between one of them and the next. */
  readonly holdsEachTurn: boolean;
}

/** The first loop that no path leaves for good. There is none if the run can only stay in a summary's goal. */
export function loopOf({ patterns, families }: Certificate, forest: Forest): Loop | undefined {
  const endless = (tree: Tree | undefined): Use[] =>
    usesIn(tree).filter(({ pattern }) => diverges(item(patterns, pattern)));
  const [first, uses] = [endless(forest.start), forest.patterns.map(endless)];
  const reached = (from: readonly Use[]): Set<number> => {
    const found = new Set(from.map(({ pattern }) => pattern));
    for (const place of found) for (const { pattern } of item(uses, place)) found.add(pattern);
    return found;
  };
  const onward = uses.map(reached);
  const goalOf = (place: number): SymbolicGoal => ({
    ...item(patterns, place),
    inputs: item(patterns, place).terms,
  });
  const all = [...reached(first)];
  const final = all.filter((place) =>
    [...item(onward, place)].every((later) => item(onward, later).has(place)),
  );
  const head = final[0] === undefined ? undefined : item(patterns, final[0]);
  if (!head) return undefined;
  const own = all.filter((place) => isAt(head, goalOf(place)));
  const isDirect = ({ waiting }: Use, from: number): boolean =>
    !waiting.slice(from).some(({ goal }) => isAt(head, goal));
  // The program's own goal is always unfolded, even if it is an instance.
  const [path] = Path.all({ families, worker: { work() {} }, refute: () => undefined });
  const { goal } = forest;
  const startsInside =
    path &&
    isAt(head, goal) &&
    own.some((place) => instanceOf(new Values(path), item(patterns, place), goal.inputs));
  return {
    patterns: own,
    isSure: all.every(
      (place) =>
        !item(onward, place).has(place) || own.includes(place) || item(onward, item(final, 0)).has(place),
    ),
    holdsOnEntry: startsInside || first.every((use) => isDirect(use, 0)),
    holdsEachTurn: all.every((place) => item(uses, place).every((use) => isDirect(use, 1))),
  };
}
