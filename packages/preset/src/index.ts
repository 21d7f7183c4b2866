import type { Plugin } from "@coeval/core";
import { machine } from "@coeval/machine";
import { bigStep } from "@coeval/semantics-big-step";
import { closures } from "@coeval/semantics-closures";
import { denotational } from "@coeval/semantics-denotational";
import { smallStep } from "@coeval/semantics-small-step";
import type { Term } from "@coeval/syntax";

export const plugins: readonly Plugin<Term>[] = [bigStep, smallStep, denotational, closures, machine];
