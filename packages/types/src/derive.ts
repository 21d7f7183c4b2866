import { type Meter, type Recursion, recurse } from "@coeval/core";
import type { Derivation, Inference } from "@coeval/inference";
import { extend, type Term } from "@coeval/syntax";
import { TypeGraph } from "./graph.js";
import { type Goal, typingRule } from "./infer.js";
import { minimise } from "./minimise.js";
import type { Judgment } from "./rules.js";
import { INT } from "./type.js";

/** The derivation of the principal type of a typable term. It has a step for each node of the term as a tree. */
export function derive(root: Term, meter: Meter): Derivation<Judgment> {
  const graph = new TypeGraph();
  const rule = typingRule(graph, meter);
  const visits: { readonly term: Term; readonly premises: number[]; type: number }[] = [];
  const path: number[][] = [];

  function* recording(goal: Goal): Recursion<Goal, number> {
    const visit = { term: goal.term, premises: [], type: 0 };
    path.at(-1)?.push(visits.length);
    visits.push(visit);
    path.push(visit.premises);
    const begun = rule(goal);
    const type = typeof begun === "number" ? begun : yield* begun;
    path.pop();
    if (typeof type === "number") visit.type = type;
    return type;
  }

  recurse<Goal, number>(recording, { env: undefined, term: root });
  const types = minimise(graph.read(visits.map(({ type }) => type)));
  const envs: Judgment["env"][] = new Array(visits.length);
  const steps = visits.map(({ term, premises }, place): Inference<Judgment> => {
    meter.work();
    const [env, type = INT] = [envs[place], types[place]];
    const inner =
      term._tag === "Fun" && type._tag === "Arrow" ? extend({ name: term.param, type: type.from }, env) : env;
    for (const premise of premises) envs[premise] = inner;
    return { rule: `type-${term._tag.toLowerCase()}`, conclusion: { env, term, type }, premises };
  });
  return { root: 0, steps };
}
