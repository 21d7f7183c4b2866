import { LABEL } from "../model/grammar.js";
import { atom } from "./code.js";
import type { Entry } from "./functions.js";
import { inGroups } from "./groups.js";
import { CLOSED_TERMS } from "./library/symbolic.js";
import { beyond } from "./open-terms.js";
import type { Script } from "./script.js";
import { replacedIn } from "./substitution.js";
import { freeIn, hasVariables, placeAt } from "./variables.js";

/** Teaches the tactics to find the free variables of a term, given those of its holes. */
export function writeFreeVariables(script: Script): void {
  const { functions, definition } = script.theory;
  const names = functions.ofKind("free").map(({ name }) => name);
  if (names.length === 0) return;
  if (definition.grammar.sorts.some(({ kind }) => kind === "map")) names.push("Map.gather");
  script.add(`Ltac Open.on_free_variables ::= progress (cbn [${names.join(" ")}]; Open.closed_holes).`, "");
}

/** Proves that substitution leaves a closed term alone, and teaches the tactics to use that at a hole. */
export function writeUntouched(script: Script): void {
  const { functions, types } = script.theory;
  const replacers = functions.ofKind("replace");
  const parts = replacers.flatMap((each) => types.within(replacedIn(each).type));
  if (parts.some((type) => type.map && hasVariables(functions, placeAt(type, LABEL))))
    throw beyond("a rule substitutes in a term that is only partly known, and may hold a map");
  script.library.add(CLOSED_TERMS);
  const lemmas = new Map(replacers.map((each) => [each, script.names.take(`${each.name}_untouched`)]));
  const [v, todo, a = "", supposed] = script.locals(["v", "todo", "a", "H"]);
  const frees = new Map(replacers.map((each) => [each, atom(freeIn(functions, a, replacedIn(each)))]));
  const named = (kind: string): string[] => functions.ofKind(kind).map(({ name }) => name);
  const unfolding = `cbn [${[...named("replace"), ...named("free")].join(" ")}]`;
  const calledBy = ({ calls }: Entry): Entry[] => replacers.filter((each) => calls.has(each));
  for (const group of inGroups(replacers, calledBy)) {
    const called = [...new Set(group.flatMap(calledBy))];
    const recursive = called.some((each) => group.includes(each));
    const statements = group.map(
      (each) =>
        `${lemmas.get(each)} ${v} ${todo} ${a}${recursive ? ` {struct ${a}}` : ""} :\n  Closed.misses ${todo} ${frees.get(each)} -> ${each.name} ${v} ${todo} ${a} = ${a}`,
    );
    script.add(
      `${recursive ? "Fixpoint" : "Lemma"} ${statements.join("\nwith ")}.`,
      "Proof.",
      `  all: destruct ${a}; ${unfolding}; repeat (Open.split_on_stuck; ${unfolding}); intro ${supposed}; Closed.node.`,
      `  all: Closed.parts ltac:(first [${called.map((each) => `apply ${lemmas.get(each)}`).join(" | ")}]).`,
      "Qed.",
      "",
    );
  }
  const rewrites = [...lemmas.values()].map((lemma) => `; rewrite ?${lemma} by Closed.hole`);
  script.add(
    "Ltac Open.on_substitutions ::=",
    `  progress (unfold ${named("substitute").join(", ")}; ${unfolding}; Open.closed_holes${rewrites.join("")}).`,
    "",
  );
}
