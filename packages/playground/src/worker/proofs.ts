import { isRefusal } from "@coeval/core";
import { formats, Outline, sheetOf } from "@coeval/render/internal";
import { exhibit, type Proved, prove, render, saveProof, type Unproved } from "@coeval/workbench";
import type { ProofChoice, Questions } from "../protocol.js";
import { firstFolding, pictureOf } from "./picture.js";
import { remembered } from "./remembered.js";
import type { Chosen, Session } from "./session.js";

const ROWS_IN_LEGEND = 200;

const whyNone = ({ answer, why }: Unproved): string =>
  `${answer === "no" ? "There is no derivation" : "No proof was found"}: ${why}`;

function proved<P>(result: Proved<P> | Unproved): Proved<P> {
  if (!result.found) throw new Error(whyNone(result));
  return result;
}

export function proofQuestions<P>(
  session: () => Session<P>,
  chosen: () => Chosen<P>,
): Pick<Questions, "proof" | "picture" | "proofRows" | "coqRefusal" | "file"> {
  const search = remembered((system: string | undefined) =>
    prove(session().bench, chosen().term, { system }),
  );
  const shown = remembered(({ system, unfold }: ProofChoice) => {
    const { definitions, presentation } = chosen();
    const all = exhibit(session().bench, proved(search(system)), definitions, presentation?.(unfold));
    return { ...all, outline: all.drawing.tree && new Outline(all.drawing.tree) };
  });
  const picture: Questions["picture"] = (choice, folding) => {
    const { outline, drawing, proof } = shown(choice);
    if (outline === undefined) throw new RangeError("the proof has no tree");
    return pictureOf(outline, folding, drawing, (rule) => session().schemeOf(proof.system, rule));
  };
  /** Only writing the file shows whether it can be written. */
  const coq = remembered((system: string | undefined): { text: string } | { refusal: string } => {
    const { bench } = session();
    const renderer = bench.registry.all("renderers").find(({ name }) => name === "coq");
    if (renderer === undefined) return { refusal: "this language has no translation to Coq" };
    try {
      const own = proved(search(system));
      if (own.statement.claim === "other" && renderer.systems?.includes(own.proof.system) === false)
        return { refusal: "Coq is written only for the proof of a verdict" };
      const result =
        renderer.systems?.includes(own.proof.system) === false
          ? prove(bench, chosen().term, { system, format: "coq" })
          : own;
      if (!result.found) return { refusal: result.why };
      return { text: render(bench, result, "coq", { definitions: chosen().definitions }) };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return { refusal: error.message };
    }
  });
  return {
    proof(choice, room) {
      const result = search(choice.system);
      if (!result.found) return { why: whyNone(result) };
      const { title, drawing, outline } = shown(choice);
      const { explanation, table } = drawing;
      // A legend covers what has been written.
      for (let n = 0; table && n < Math.min(table.size, ROWS_IN_LEGEND); n++) table.row(n);
      const legend = outline ? [] : (drawing.legend?.() ?? []);
      return {
        title,
        explanation: [...explanation, ...legend],
        picture: outline && picture(choice, firstFolding(outline, room)),
        table: table && { columns: table.columns, size: table.size },
      };
    },
    picture,
    proofRows: (choice, { from, to }) =>
      Array.from({ length: to - from }, (_, n) => shown(choice).drawing.table?.row(from + n) ?? []),
    coqRefusal({ system }) {
      const result = coq(system);
      return "refusal" in result ? result.refusal : undefined;
    },
    file(choice, name, { folding, captions }) {
      const format = formats.find((each) => each.name === name);
      if (format) return format.write(sheetOf(shown(choice), format, { captions }, folding));
      if (name === "json") return `${saveProof(session().bench, proved(search(choice.system)))}\n`;
      const result = coq(choice.system);
      if ("refusal" in result) throw new Error(result.refusal);
      return result.text;
    },
  };
}
