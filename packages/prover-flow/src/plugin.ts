import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { overFamilies } from "./analyse.js";
import type { Certificate } from "./certificate.js";
import { draw, explain } from "./explain.js";
import { parametricProofs, parametricProver } from "./parametric/plugin.js";
import { check } from "./rules.js";
import { search } from "./search.js";
import { proofsBy, proverBy, type Technique } from "./technique.js";

const plain: Technique<Certificate> = {
  name: "flow",
  description: "divergence by flow analysis, where no call repeats",
  search: (term, meter, effort) => search(overFamilies, term, meter, effort),
  check,
  explain,
  draw,
  save: ({ term, after, grammar, table }, refer) => ({
    term: refer(term),
    after,
    grammar: grammar.map(({ family, code, env }) => ({ family, code: refer(code), env })),
    table: table.map(({ fn, arg, results }) => ({ fn, arg, results })),
  }),
  load: async (json, resolve) => (await import("./saved.js")).load(json, resolve),
};

export const flow: Plugin<Term> = {
  name: "flow",
  provers: [proverBy(plain), parametricProver],
  proofSystems: [proofsBy(plain), parametricProofs],
};
