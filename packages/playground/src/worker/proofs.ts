import type { Drawing, DrawnStep, Exhibit } from "@coeval/core";
import { exhibit, type Proved, prove, render, saveProof } from "@coeval/driver";
import type { Term } from "@coeval/syntax";
import type { Questions } from "../protocol.js";
import { type Context, remembered } from "./context.js";

/** About how many characters of judgments are shown before anything is unfolded, and the longest chain. */
const FIRST_VIEW = { characters: 240, chain: 12 };

/** The chain of last premises, as far as it is coinductive; and then as much as fits, nearest the root first. */
function firstSteps({ root, step }: NonNullable<Drawing["tree"]>): Map<number, DrawnStep> {
  const steps = new Map([[root, step(root)]]);
  let characters = 0;
  const unfold = ({ premises }: DrawnStep): void => {
    for (const place of premises.filter((each) => !steps.has(each))) {
      steps.set(place, step(place));
      characters += steps.get(place)?.conclusion.length ?? 0;
    }
  };
  let link = steps.get(root);
  for (let length = 0; link?.line === "double" && length < FIRST_VIEW.chain; length++) {
    unfold(link);
    link = steps.get(link.premises.at(-1) ?? -1);
  }
  for (const drawn of steps.values()) if (characters < FIRST_VIEW.characters) unfold(drawn);
  return steps;
}

export function proofQuestions(
  context: () => Context,
): Pick<Questions, "proof" | "proofSteps" | "proofRows" | "file"> {
  const search = remembered((system: string | undefined) =>
    context().perform(prove(context().term, { system })),
  );
  const proved = (result: ReturnType<typeof search>): Proved => {
    if (!result.found) throw new Error(`there is no proof: ${result.why}`);
    return result;
  };
  const shown = remembered(
    (system: string | undefined): Exhibit<Term> =>
      context().perform(exhibit(proved(search(system)), context().scope.abbreviations())),
  );
  return {
    proof(system) {
      const result = search(system);
      if (!result.found)
        return {
          why: `${result.answer === "no" ? "There is no derivation" : "No proof was found"}: ${result.why}`,
        };
      const {
        title,
        drawing: { explanation, tree, table },
      } = shown(system);
      return {
        system: result.proof.system,
        title,
        explanation,
        steps: tree ? [...firstSteps(tree)] : [],
        table: table && { columns: table.columns, size: table.size },
      };
    },
    proofSteps(system, places) {
      const { tree } = shown(system).drawing;
      return tree ? places.map((place) => [place, tree.step(place)]) : [];
    },
    proofRows: (system, { from, to }) =>
      Array.from({ length: to - from }, (_, n) => shown(system).drawing.table?.row(from + n) ?? []),
    file(system, format) {
      if (format === "json") return `${context().perform(saveProof(proved(search(system))))}\n`;
      const result =
        format === "coq" ? context().perform(prove(context().term, { system, format })) : search(system);
      return context().perform(
        render(proved(result), format, { definitions: context().scope.abbreviations() }),
      );
    },
  };
}
