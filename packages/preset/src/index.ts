import type { Plugin, Source } from "@coeval/core";
import { cps } from "@coeval/cps";
import { machine } from "@coeval/machine";
import { flow } from "@coeval/prover-flow";
import { bigStep } from "@coeval/semantics-big-step";
import { closures } from "@coeval/semantics-closures";
import { coevaluation } from "@coeval/semantics-coevaluation";
import { denotational } from "@coeval/semantics-denotational";
import { fast } from "@coeval/semantics-fast";
import { smallStep } from "@coeval/semantics-small-step";
import type { Term } from "@coeval/syntax";
import { types } from "@coeval/types";
import type { LoadedLanguage } from "./defined.js";

export type { LoadedLanguage };

/** What it takes to run, compare and prove. */
export const plugins: readonly Plugin<Term>[] = [
  bigStep,
  smallStep,
  denotational,
  closures,
  machine,
  fast,
  types,
  coevaluation,
  cps,
  flow,
];

/** Those, and the renderers and laws, which load only now. */
export const loadAllPlugins = async (): Promise<readonly Plugin<Term>[]> => [
  ...plugins,
  ...(await import("./extras.js")).extras,
];

/**
 * The language that a `.rules` file defines, with the default plugins for it. `extras` adds those that only showing
 * proofs and testing need. Rejects with a `ReadError` if the file has errors.
 */
export const loadLanguage = async (
  source: Source,
  { extras = false }: { readonly extras?: boolean } = {},
): Promise<LoadedLanguage> => (await import("./defined.js")).load(source, extras);
