import type { Definition } from "../model/definition.js";
import type { CoqExport } from "./export.js";

/** A definition's translation to Coq. The code for it is loaded on first use. */
export const loadCoq = async (definition: Definition): Promise<CoqExport> =>
  (await import("./export.js")).coqExportOf(definition);
