import type { Exhibit, Notation, Presentation, Statement } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import * as generic from "@coeval/workbench";
import * as Effect from "effect/Effect";
import { bound, type Operation, operation, Workbench } from "./workbench.js";

export type Proved = generic.Proved<Term>;
export type RenderOptions = generic.RenderOptions<Term>;
export type Verification = generic.Verification<Term>;

/** Finds a proof of a term's verdict, or of what the named system proves, and checks it. */
export const prove = (term: Term, options?: generic.ProveOptions): Operation<Proved | generic.Unproved> =>
  operation((bench) => generic.prove(bench, term, options));

/** A proof as a reader sees it, for a display of one's own. */
export const exhibit = (
  proved: Proved,
  definitions?: ReadonlyMap<string, Term>,
  presentation?: Presentation<Term>,
): Operation<Exhibit<Term>> =>
  operation((bench) => generic.exhibit(bench, proved, definitions, presentation));

/** Writes a proof with the renderer of this name. */
export const render = (proved: Proved, format: string, options?: RenderOptions): Operation<string> =>
  operation((bench) => generic.render(bench, proved, format, options));

/** The proof as one line of JSON, in the format that docs/proofs.md describes. */
export const saveProof = (proved: Proved): Operation<string> =>
  operation((bench) => generic.saveProof(bench, proved));

/** Checks each saved proof in a text, with no search. */
export const verify = (text: string): Effect.Effect<readonly Verification[], never, Workbench> =>
  Workbench.use((bench) => Effect.promise(() => generic.verify(bound(bench), text)));

/** A proved statement in words. */
export function describeStatement(statement: Statement<Term>, show: Notation<Term>): string {
  return generic.describeStatement(statement, show);
}
