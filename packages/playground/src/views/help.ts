import { prelude } from "@coeval/syntax";
import { button, h, withCode } from "../dom.js";
import { PAPER_GROUPS } from "../paper-rules.js";
import { groupView } from "./scheme.js";

type Entry = readonly [written: string, meaning: string];

const SYNTAX: readonly Entry[] = [
  [
    "λx. a   \\x. a   fun x -> a",
    "A function with the parameter x and the body a. `λx y. a` takes two arguments, one after the other.",
  ],
  ["f a b", "Applies f to a, and then the result to b. An argument is evaluated before the call."],
  ["0   42", "Constants. There is no arithmetic on them, and to apply one is an error."],
  ["let x = a in b", "Means `(λx. b) a`."],
  ["let rec f x = a in b", "A function that may call itself."],
  ["name = a", "A definition, on a line of its own. It only abbreviates, and costs no step."],
  ["-- words", "A comment."],
];

const SIGNS: readonly Entry[] = [
  [
    "a ⇒ v",
    "A judgment, or claim: the term a evaluates to the value v. A derivation proves it by rules. The judgments above a line are a rule's premises, and the one below is its conclusion.",
  ],
  ["a ⇒∞", "The term a diverges: it runs for ever."],
  ["──────", "A single line is an inductive rule. A derivation by such rules must be finite."],
  [
    "══════",
    "A double line is a coinductive rule. A derivation by such rules may be infinite, which is how it proves that a run never ends. An arrow shows where it repeats.",
  ],
  [
    "┄┄┄┄┄┄",
    "A dashed line is over a premise that no rule gives. That is where the program goes wrong, and the judgments below it end in `?`.",
  ],
  ["⋮", "Steps that are folded away. Click to open them."],
  [
    "a ⇒co v",
    "The term a coevaluates to v: the rules of evaluation derive it, if infinite derivations are allowed.",
  ],
  [
    "?a",
    "A hole in the result of a coevaluation. Any value will do in its place: ω coevaluates to `?a`, and so to every value.",
  ],
  [
    "a -> a   mu a. a -> int",
    "Types. A letter stands for any type, and `mu a. T` is the recursive type in which a stands for the whole.",
  ],
  [
    "unknown",
    "The run met a limit, and no proof of divergence was found. That says nothing about how it would end.",
  ],
];

const FORMAT: readonly Entry[] = [
  [
    "x : name\nn : integer\nσ : map x to n",
    "Built-in sorts of terms, and the metavariables that stand for their members. A metavariable may end in digits or primes, as `n1` does.",
  ],
  [
    "e ::= n | x\n    | e + e   @left 6",
    "The grammar. A higher level binds more tightly. `@bind x in e` marks a bound name.",
  ],
  ["v ⊂ e ::= n", "A subset of a sort, such as its values."],
  ["judgment e ⇓ n   @gives n", "The form of a judgment, and which of its parts are results."],
  [
    "program e\nsemantics big-step: e ⇓ n",
    "What a program is, and how to run it. `analysis type: …` shows a judgment's result beside the verdict.",
  ],
  [
    "e1 ⇓ n1     e2 ⇓ n2\nwhere n = n1 + n2\n------------------- add\ne1 + e2 ⇓ n",
    "A rule, with a blank line before and after it. Premises run from first to last, and three spaces part two on one line. `emit n` is a premise that prints.",
  ],
  [
    "law NAME",
    "Heads a rule that is to be tested, and not used. “Check the laws” looks for a program that breaks it.",
  ],
];

const entries = (list: readonly Entry[]): HTMLElement =>
  h(
    "dl",
    {},
    ...list.flatMap(([written, meaning]) => [
      h("dt", {}, h("pre", {}, written)),
      h("dd", {}, ...withCode(meaning)),
    ]),
  );

const topic = (title: string, ...children: readonly Node[]): HTMLElement =>
  h("details", {}, h("summary", {}, title), ...children);

function preludeView(): Node[] {
  const { definitions, sources } = prelude();
  return [
    h("p", {}, "Tick “Prelude” under the editor to use these names:"),
    h("p", {}, h("code", {}, [...definitions.keys()].join(" "))),
    h("pre", { class: "legend" }, sources[0]?.text.replaceAll("\\", "λ")),
  ];
}

const PAPER = "https://arxiv.org/abs/0808.0586";

export function helpDialog(): HTMLDialogElement {
  const close = Object.assign(
    button("Close", () => dialog.close()),
    { className: "push" },
  );
  const dialog = h(
    "dialog",
    { "aria-label": "Help" },
    h("div", { class: "bar" }, h("h2", {}, "Help"), close),
    h(
      "p",
      {},
      "Write a program, and Coeval says which of three things it does: it evaluates to a result, it diverges (runs for ever), or it goes wrong (reaches a point where no rule applies). It then proves that by the rules of the language.",
    ),
    Object.assign(topic("Writing λ-terms", entries(SYNTAX)), { open: true }),
    topic("Reading the results: the double line, ⋮ and ?a", entries(SIGNS)),
    topic("The prelude's names", ...preludeView()),
    topic("The paper's rules", ...PAPER_GROUPS.map(groupView)),
    topic(
      "Writing a language of your own",
      h(
        "p",
        {},
        "Choose “Your own rules” as the language, or edit a bundled one. The rules for divergence and for going wrong are derived from yours.",
      ),
      entries(FORMAT),
    ),
    h(
      "p",
      {},
      "The paper, to which the section numbers refer: Xavier Leroy and Hervé Grall, ",
      h(
        "a",
        { href: PAPER, target: "_blank", rel: "noreferrer" },
        h("cite", {}, "Coinductive big-step operational semantics"),
      ),
      ", Information and Computation 207(2), 2009.",
    ),
  );
  return dialog;
}
