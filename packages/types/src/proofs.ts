import { type Notation, type Search, withinLimits } from "@coeval/core";
import { type Derivation, derivationSystem } from "@coeval/inference";
import { lookup, replaceIndices, type Term, variable } from "@coeval/syntax";
import { derive } from "./derive.js";
import { cut, describeFault } from "./describe.js";
import { encoder } from "./encode.js";
import { principalType } from "./infer.js";
import { printType, TypeWriter } from "./print.js";
import { type Judgment, rules } from "./rules.js";
import type { Type } from "./type.js";

/** How much of an environment, and of a type, one judgment shows. */
const ASSUMPTIONS = 3;
const TYPE_NODES = 60;

function show(notation: Notation<Term>): (judgment: Judgment) => string {
  const writer = new TypeWriter();
  const written = (type: Type): string =>
    (writer.briefly(type, TYPE_NODES) ?? "…").replaceAll("->", "→").replaceAll("mu ", "μ");
  return ({ env, term, type }) => {
    const result = written(type);
    const assumptions: string[] = [];
    for (let rest = env; rest; rest = rest.rest) {
      assumptions.unshift(
        assumptions.length < ASSUMPTIONS ? `${rest.value.name} : ${written(rest.value.type)}` : "…",
      );
      if (assumptions.length > ASSUMPTIONS) break;
    }
    const named = replaceIndices(term, (index) => variable(lookup(env, index)?.name ?? "?"));
    return `${assumptions.join(", ") || "∅"} ⊢ ${notation(named)} : ${result}`;
  };
}

export const proofs = derivationSystem<Term, Judgment>({
  name: "types",
  subject: "property",
  find: (term, meter) =>
    withinLimits(
      (): Search<Derivation<Judgment>> => {
        const typing = principalType(term, meter);
        return typing.typable
          ? { found: true, data: derive(term, meter) }
          : { found: false, answer: "no", why: describeFault(typing.fault) };
      },
      (limit) => ({ found: false, answer: "unknown", why: `the derivation outgrew the ${limit} limit` }),
    ),
  rules,
  statement: ({ env, term, type }) =>
    env === undefined
      ? { claim: "other", describe: (notation) => `${notation(term)} has type ${cut(printType(type))}` }
      : "the root must have the empty environment",
  show,
  encoder,
  decoder: async () => (await import("./saved.js")).decoder,
});
