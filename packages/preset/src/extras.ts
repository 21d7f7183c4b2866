import { coq } from "@coeval/coq";
import type { Plugin } from "@coeval/core";
import { laws } from "@coeval/laws";
import { render } from "@coeval/render";
import type { Term } from "@coeval/syntax";

export const extras: readonly Plugin<Term>[] = [render, coq, laws];
