import type { Decoder } from "@coeval/inference";
import * as Schema from "effect/Schema";
import type { Definition } from "../model/definition.js";
import type { Slot } from "../model/grammar.js";
import type { Claim } from "../proof/claim.js";
import type { Term } from "../terms/term.js";
import type { Phrase } from "./phrase.js";
import { requireSorts } from "./term-table.js";

const References = Schema.Array(Schema.Union([Schema.String, Schema.Int]));

const decode = Schema.decodeUnknownSync(
  Schema.Struct({
    judgment: Schema.Int,
    inputs: References,
    outputs: Schema.optionalKey(References),
    is: Schema.optionalKey(Schema.Literals(["diverges", "wrong"])),
  }),
  { onExcessProperty: "error" },
);

export const decoderOf =
  ({ judgments }: Definition): Decoder<Phrase, Claim> =>
  (resolve) =>
  (json) => {
    const { judgment: id, inputs, outputs, is } = decode(json);
    const judgment = judgments[id];
    if (!judgment) throw new Error(`there is no judgment ${id}; they are numbered from 0`);
    const terms = (references: typeof inputs, slots: readonly Slot[], what: string): Term[] => {
      const resolved = references.map((reference) => resolve(reference).term);
      requireSorts(
        resolved,
        slots.map(({ sort }) => sort),
        what,
      );
      return resolved;
    };
    const fate = outputs && !is ? terms(outputs, judgment.outputs, "`outputs`") : outputs ? undefined : is;
    if (fate === undefined) throw new Error("a conclusion has either `outputs` or `is`");
    return { judgment, inputs: terms(inputs, judgment.inputs, "`inputs`"), fate };
  };
