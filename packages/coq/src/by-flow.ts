import { type Recursion, recurse } from "@coeval/core";
import type { Certificate, Family, ParametricCertificate, Production, Shape } from "@coeval/prover-flow";
import { outerIndices, type Term } from "@coeval/syntax";
import type { Argument } from "./argument.js";
import { computing } from "./by-computation.js";
import { FAMILIES } from "./library/families.js";
import { FLOW } from "./library/flow.js";
import { INTERPRETER } from "./library/interpreter.js";
import { PARAMETRIC_FLOW } from "./library/parametric-flow.js";
import { PREMISES } from "./library/premises.js";

type Write = (term: Term) => string;

/** Coq's parser recurses on a list, so a long one is written in pieces. */
const PIECE = 200;

function list(name: string, type: string, items: readonly string[]): string[] {
  const pieces = Array.from({ length: Math.ceil(items.length / PIECE) }, (_, n) =>
    items.slice(n * PIECE, (n + 1) * PIECE),
  );
  return pieces.map((piece, n) => {
    const own = n === pieces.length - 1 ? name : `${name}${n}`;
    return `Definition ${own} : list (${type}) := [\n  ${piece.join(";\n  ")}\n]%positive${n > 0 ? ` ++ ${name}${n - 1}` : ""}.`;
  });
}

/** Coq's families count from 1, and its indices from 0. */
const familyList = (families: readonly Family[]): string =>
  `[${families.map((family) => family + 1).join("; ")}]`;

function grammarOf(grammar: readonly Production[], write: Write): string[] {
  const productions = grammar.map(({ family, code, env }) => {
    const captured = outerIndices(code).map((index, n) => `(${index - 1}%nat, ${(env[n] ?? 0) + 1})`);
    return `(${family + 1}, (${write(code.body)}, [${captured.join("; ")}]))`;
  });
  return list("grammar", "family * production", productions);
}

const checking = (after: number): string =>
  computing(
    after === 0
      ? "by_flow _ (flows_sound grammar table)"
      : `by_reaching _ (flows_sound grammar table) ${after - 1}`,
  );

/** Has the verified checker accept a flow certificate. */
export const byFlow = ({ after, grammar, table }: Certificate): Argument => ({
  library: [PREMISES, INTERPRETER, FAMILIES, FLOW],
  terms: grammar.map(({ code }) => code.body),
  script(write) {
    const rows = table.map(({ fn, arg, results }) => `(${fn + 1}, (${arg + 1}, ${familyList(results)}))`);
    return {
      lemmas: [...grammarOf(grammar, write), ...list("table", "family * (family * list family)", rows)],
      proof: checking(after),
    };
  },
});

function shapeText(root: Shape, write: Write): string {
  return recurse<Shape, string>(function* (shape): Recursion<Shape, string> {
    if (shape._tag === "Parameter") return `(Param ${shape.number})`;
    if (shape._tag === "Member") return `(Member ${shape.family + 1})`;
    const indices = outerIndices(shape.code);
    let parts = "";
    for (const [n, part] of shape.parts.entries()) parts += `(Part ${(indices[n] ?? 1) - 1} ${yield part} `;
    return `(Closure ${write(shape.code.body)} ${parts}NoParts${")".repeat(shape.parts.length)})`;
  }, root);
}

/** Likewise, for a table whose rows have parameters. */
export function byParametricFlow({ after, grammar, table }: ParametricCertificate): Argument {
  const shapes = new Set(table.flatMap(({ fn, arg, results }) => [fn, arg, ...results]));
  for (const shape of shapes) if (shape._tag === "Closure") for (const part of shape.parts) shapes.add(part);
  const closures = [...shapes].filter((shape) => shape._tag === "Closure");
  return {
    library: [PREMISES, INTERPRETER, FAMILIES, PARAMETRIC_FLOW],
    terms: [...grammar, ...closures].map(({ code }) => code.body),
    script(write) {
      const text = (shape: Shape): string => shapeText(shape, write);
      const rows = table.map(
        ({ parameters, fn, arg, results }) =>
          `Row ${familyList(parameters)} ${text(fn)} ${text(arg)} [${results.map(text).join("; ")}]`,
      );
      return {
        lemmas: [...grammarOf(grammar, write), ...list("table", "row", rows)],
        proof: checking(after),
      };
    },
  };
}
