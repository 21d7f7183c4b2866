import { ANY, type Family } from "../certificate.js";
import type { Grammar } from "../grammar.js";
import { cycleFrom } from "../waiting.js";
import type { Detail, Entry, Solution } from "./analyse.js";
import type { ParametricCertificate, ParametricRow, Shape } from "./certificate.js";
import type { Sketch } from "./shapes.js";

/** All the nodes of a shape that has been cut. */
const nodesOf = (sketch: Sketch): Sketch[] => [
  sketch,
  ...(sketch._tag === "Closure" ? sketch.parts.flatMap(nodesOf) : []),
];

/** How many closures, down to `depth`, all the members of a family have in common. */
function knownOf(grammar: Grammar, family: Family, depth: number): number {
  const [member] = grammar.members(family);
  if (member === undefined || depth < 0) return 0;
  return member.env.reduce((sum, held) => sum + knownOf(grammar, held, depth - 1), 1);
}

/** The checker takes the first row that fits a call. The one that was made for it is the one that says most. */
function mostSpecificFirst({ grammar, table }: Solution, detail: Detail): Entry[] {
  const measured = table.map((entry) => {
    const nodes = [entry.fn, entry.arg].flatMap(nodesOf);
    const leaves = nodes.flatMap((node) => (node._tag === "Closure" ? [] : [node.family]));
    const known = leaves.reduce((sum, family) => sum + knownOf(grammar, family, detail.families), 0);
    return { entry, closures: nodes.length - leaves.length, known };
  });
  return measured.sort((a, b) => b.closures - a.closures || b.known - a.known).map(({ entry }) => entry);
}

/** A solution as plain data. The search numbers shallower families too; a certificate numbers its own from 1. */
export function tabulate(solution: Solution, detail: Detail): Omit<ParametricCertificate, "term" | "after"> {
  const productions = solution.grammar.productions();
  const numbers = new Map(
    [...new Set([ANY, ...productions.map(({ family }) => family)])].map((old, n) => [old, n]),
  );
  const renumber = (family: Family): Family => numbers.get(family) ?? ANY;
  const shapes = new Map<Sketch, Shape>();
  const shapeOf = (sketch: Sketch): Shape => {
    const shape: Shape =
      shapes.get(sketch) ??
      (sketch._tag === "Closure"
        ? { _tag: "Closure", code: sketch.code.term, parts: sketch.parts.map(shapeOf) }
        : sketch._tag === "Member"
          ? { _tag: "Member", family: renumber(sketch.family) }
          : { _tag: "Parameter", number: sketch.number });
    shapes.set(sketch, shape);
    return shape;
  };
  const rowOf = ({ fn, arg, results }: Entry): ParametricRow => ({
    // Parameters are numbered from left to right.
    parameters: [fn, arg]
      .flatMap(nodesOf)
      .flatMap((node) => (node._tag === "Parameter" ? [renumber(node.family)] : [])),
    fn: shapeOf(fn),
    arg: shapeOf(arg),
    results: [...results].map(shapeOf),
  });
  return {
    grammar: productions.map(({ family, code, env }) => ({
      family: renumber(family),
      code,
      env: env.map(renumber),
    })),
    table: mostSpecificFirst(solution, detail).map(rowOf),
    reached: solution.table.map(rowOf),
    cycle: cycleFrom(solution.root).map(rowOf),
  };
}
