import * as Schema from "effect/Schema";
import type { Derivation, Step } from "./derivation.js";

const Id = Schema.Union([Schema.String, Schema.Int]);

const Saved = Schema.Struct({
  root: Id,
  steps: Schema.Array(Schema.Unknown),
  tables: Schema.optionalKey(Schema.Unknown),
});

const SavedInference = Schema.Struct({
  id: Id,
  rule: Schema.String,
  conclusion: Schema.Unknown,
  premises: Schema.optionalKey(Schema.Array(Id)),
});

const SavedEquation = Schema.Struct({ id: Id, sameAs: Id });

const STRICT = { onExcessProperty: "error" } as const;
const decodeSaved = Schema.decodeUnknownSync(Saved, STRICT);
const decodeInference = Schema.decodeUnknownSync(SavedInference, STRICT);
const decodeEquation = Schema.decodeUnknownSync(SavedEquation, STRICT);

/** Adds the step to any error, as its `step`. */
function inStep<A>(step: string, work: () => A): A {
  try {
    return work();
  } catch (error) {
    throw error instanceof Error ? Object.assign(new Error(error.message), { step }) : error;
  }
}

/** `decoder` is given the file's tables, and returns the reader of one judgment. */
export function loadDerivation<J>(
  json: unknown,
  decoder: (tables: unknown) => (json: unknown) => J,
): Derivation<J> {
  const saved = decodeSaved(json);
  const judgmentOf = decoder(saved.tables);
  const places = new Map<string, number>();
  const entries = saved.steps.map((step, place) => {
    const isEquation = typeof step === "object" && step !== null && "sameAs" in step;
    const entry = inStep(`number ${place + 1}`, () =>
      isEquation ? decodeEquation(step) : decodeInference(step),
    );
    if (places.has(String(entry.id))) throw new Error(`two steps have the id ${entry.id}`);
    places.set(String(entry.id), place);
    return entry;
  });
  const placeOf = (id: string | number): number => {
    const place = places.get(String(id));
    if (place === undefined) throw new Error(`no step has the id ${id}`);
    return place;
  };
  const steps = entries.map((entry) => {
    const id = String(entry.id);
    return inStep(id, (): Step<J> => {
      if ("sameAs" in entry) return { id, sameAs: placeOf(entry.sameAs) };
      return {
        id,
        rule: entry.rule,
        conclusion: judgmentOf(entry.conclusion),
        premises: (entry.premises ?? []).map(placeOf),
      };
    });
  });
  return { root: placeOf(saved.root), steps };
}
