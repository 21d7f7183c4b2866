import type { Definition, Entry } from "../model/definition.js";
import type { Worker } from "../terms/free.js";
import type { Term } from "../terms/term.js";
import type { Claim } from "./claim.js";
import { Instantiation } from "./instance.js";

/** What a checked claim says of a program under a semantics or an analysis, or why it says nothing. Trusted. */
export function verdictOf(
  { grammar, program: meta }: Definition,
  { name, instance, gives }: Entry,
  root: Claim,
  worker?: Worker,
): { readonly program: Term; readonly fate: Claim["fate"] } | string {
  const instantiation = new Instantiation(grammar, worker);
  const matches = root.judgment === instance.judgment && instantiation.match(instance.inputs, root.inputs);
  const [program] = (matches && instantiation.terms([meta])) || [];
  if (program === undefined) return `the root must be the goal of ${name}, which is ${instance.text}`;
  if (typeof root.fate === "string") return { program, fate: root.fate };
  return {
    program,
    fate: (instantiation.match(instance.outputs, root.fate) && instantiation.terms(gives)) || "wrong",
  };
}
