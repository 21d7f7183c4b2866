import type { Decoder } from "@coeval/inference";
import { extend, isName, type Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import type { Judgment } from "./rules.js";
import { INT, knot, type Type, typeVariable } from "./type.js";

const STRICT = { onExcessProperty: "error" } as const;
const Place = Schema.Natural;
const Env = Schema.NullOr(Place);

const decodeTables = Schema.decodeUnknownSync(
  Schema.Struct({
    types: Schema.Array(Schema.Union([Schema.Literals(["int", "variable"]), Schema.Tuple([Place, Place])])),
    environments: Schema.Array(Schema.Struct({ name: Schema.String, type: Place, rest: Env })),
  }),
  STRICT,
);

const decodeJudgment = Schema.decodeUnknownSync(
  Schema.Struct({ env: Env, term: Schema.Union([Schema.String, Place]), type: Place }),
  STRICT,
);

function at<A>(table: readonly A[], place: number, what: string): A {
  const entry = table[place];
  if (entry === undefined) throw new Error(`${what} ${place} is not defined before its use`);
  return entry;
}

export const decoder: Decoder<Term, Judgment> = (resolve, json) => {
  const tables = decodeTables(json);
  const types = tables.types.map(
    (saved): Type => (saved === "int" ? INT : saved === "variable" ? typeVariable() : knot()),
  );
  const typeAt = (place: number): Type => at(types, place, "type");
  tables.types.forEach((saved, place) => {
    if (typeof saved !== "string")
      Object.assign(typeAt(place), { from: typeAt(saved[0]), to: typeAt(saved[1]) });
  });
  const envs: Judgment["env"][] = [];
  const envAt = (place: number | null): Judgment["env"] =>
    place === null ? undefined : at(envs, place, "environment");
  for (const { name, type, rest } of tables.environments) {
    if (!isName(name)) throw new Error(`${JSON.stringify(name)} is not a name`);
    envs.push(extend({ name, type: typeAt(type) }, envAt(rest)));
  }
  return (saved) => {
    const { env, term, type } = decodeJudgment(saved);
    return { env: envAt(env), term: resolve(term), type: typeAt(type) };
  };
};
