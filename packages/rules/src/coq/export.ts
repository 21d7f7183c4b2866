import { isRefusal, type Plugin } from "@coeval/core";
import type { Definition } from "../model/definition.js";
import type { Phrase } from "../plugin/phrase.js";
import { inComment } from "./quoting.js";
import { Theory } from "./theory.js";
import { writeProof } from "./write-proof.js";
import { writeTheory } from "./write-theory.js";

export interface CoqExport {
  /** Why the definition is beyond the export, or nothing if it is not. */
  refusal(): string | undefined;
  /** The syntax and the judgments as one file, with when they diverge and go wrong. Throws `Refusal`. */
  rules(): string;
  /** It has the renderer `coq`, which adds a theorem and its proof to that. */
  readonly plugin: Plugin<Phrase>;
}

export function coqExportOf(definition: Definition): CoqExport {
  const refusal = (): string | undefined => {
    try {
      return void new Theory(definition);
    } catch (thrown) {
      if (isRefusal(thrown)) return thrown.message;
      throw thrown;
    }
  };
  const { name, judgments } = definition;
  return {
    refusal,
    rules() {
      const theory = new Theory(definition);
      const paragraphs = writeTheory(theory, [...judgments, ...theory.entries.values()]);
      return `${[`(* The language ${inComment(name)}, written by Coeval from its rules. *)`, ...paragraphs].join("\n\n")}\n`;
    },
    plugin: {
      name: "coq",
      renderers: [{ name: "coq", refusal, render: (exhibit) => writeProof(new Theory(definition), exhibit) }],
    },
  };
}
