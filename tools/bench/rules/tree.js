import { Node } from "@coeval/rules";

/** What the other interpreters call the productions of While and ml. An operator is called by its symbol. */
const KINDS = {
  "-e": "negate",
  "!e": "bang",
  "x, xs": "names",
  "{ }": "skip",
  "{ s }": "block",
  "int xs;": "declare",
  "x = e;": "assign",
  "if (e) B else B": "if",
  "while (e) B": "while",
  "s s": "sequence",
  "()": "unit",
  "[]": "nil",
  "(e : τ)": "annotated",
  "e e": "apply",
  "e :: e": "cons",
  "e := e": "store",
  "if e then e else e": "if",
  "e; e": "sequence",
  "fun (x : τ) -> e": "fun",
  "let x = e1 in e2": "let",
  "let rec f (x : τ1) : τ2 = e1 in e2": "letrec",
  'match e with [] -> e1 "|" x :: y -> e2': "match",
  "try e1 with x -> e2": "try",
  ref: "ref",
  raise: "raise",
};

/** A program as plain objects, without its types. Only what the benchmarks' programs use is translated. */
export function treeOf(term) {
  const made = (kind, [a, b, c, d, e]) => ({ kind, a, b, c, d, e });
  if (!(term instanceof Node))
    return typeof term === "string" ? made("name", [term]) : made("constant", [term]);
  const { text, slots } = term.production;
  const [, infix] = /^e (\S+) e$/.exec(text) ?? [];
  const args = term.args.filter((_, n) => slots[n].sort.name !== "τ");
  const sorts = slots.map(({ sort }) => sort).filter(({ name }) => name !== "τ");
  if (infix && args.length === 3) return made(args[1].production.text, [treeOf(args[0]), treeOf(args[2])]);
  const kind = KINDS[text] ?? infix;
  if (!kind) throw new Error(`the other interpreters have no ${text}`);
  return made(
    kind,
    args.map((arg, n) => (sorts[n].kind === "name" ? arg : treeOf(arg))),
  );
}
