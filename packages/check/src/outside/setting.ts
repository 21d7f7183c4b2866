import type { Bench } from "@coeval/workbench";
import { oracle } from "../oracle.js";
import type { Connect } from "./channel.js";
import type { Dialects } from "./dialect.js";
import type { Setting } from "./examiner.js";
import type { Manners } from "./manners.js";
import { plainDialects } from "./plain-dialect.js";

/** How to reach an outside program, and how to speak to it. */
export interface Reach<P> {
  readonly connect: Connect;
  readonly manners?: Manners;
  /** Without this, programs are spelled only as the language prints them. */
  readonly dialects?: Dialects<P>;
  /** Also send terms with free variables. */
  readonly open?: boolean;
  /** How long a term that must be answered may take, in seconds. */
  readonly patience?: number;
}

const PATIENCE = 1.5;

export const settingOf = <P>(bench: Bench<P>, reach: Reach<P>): Setting<P> => ({
  language: bench.language,
  dialects: reach.dialects ?? plainDialects(bench.language),
  expected: oracle(bench),
  connect: reach.connect,
  open: reach.open ?? false,
  patience: reach.patience ?? PATIENCE,
});
