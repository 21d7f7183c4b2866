import type { Outcome } from "@coeval/core";
import { lambdaCalculus } from "@coeval/driver";
import { hintOf } from "@coeval/driver/internal";
import { Names, presentation, tellOutcome } from "@coeval/notation";
import { loadAllPlugins } from "@coeval/preset";
import type { Scope, Term } from "@coeval/syntax";
import { createBench } from "@coeval/workbench";
import { PAPER_RULEBOOK, PAPER_RULES } from "../../paper-rules.js";
import type { Spelling } from "../../protocol.js";
import { BUDGET, type Chosen, type Program, remarkAt, type Session, type Telling } from "../session.js";
import { onThePage, programIn } from "./spelling.js";
import { whyUntypable } from "./untypable.js";

const MOST_TERMS = 500;
const MOST_WARNINGS = 10;
const WIDTHS = { title: 60, usual: 120 };

export interface ChosenTerm extends Chosen<Term> {
  /** Each view has names of its own, and so a legend of its own. */
  names(): Names;
}

export interface LambdaSession extends Session<Term> {
  read(
    text: string,
    spelling: Spelling,
  ): Omit<Program<Term>, "choose"> & { choose(place: number): ChosenTerm };
}

function chosen(term: Term, scope: Scope): ChosenTerm {
  const names = (): Names => new Names(term, scope, { greek: true });
  const tell = (outcome: Outcome<Term>, width: number): Telling => {
    const own = names();
    const hint = hintOf(outcome, term, scope);
    const stuck =
      outcome.verdict === "wrong" && "at" in outcome.stuck ? scope.locate(outcome.stuck.at) : undefined;
    return {
      ...tellOutcome(outcome, own, width),
      legend: own.legend(),
      hint: hint && onThePage(hint),
      at: stuck?.file === "program" ? stuck : undefined,
    };
  };
  return {
    term,
    definitions: scope.abbreviations(),
    notation: names().notation(WIDTHS.usual),
    names,
    tell,
    retell: (analysis, { answer, summary }) =>
      ((analysis === "type" && answer === "no" && whyUntypable(term, scope)) || summary).replaceAll(
        "\\",
        "λ",
      ),
    presentation: (unfold) => presentation(names(), { fold: !unfold }),
  };
}

function read(text: string, spelling: Spelling): ReturnType<LambdaSession["read"]> {
  const { items, scope, warnings, lack } = programIn(text, spelling);
  const notation = lambdaCalculus.notation?.(scope.abbreviations());
  return {
    titles: items.slice(0, MOST_TERMS).map(({ term }) => notation?.(term, WIDTHS.title) ?? ""),
    warnings: warnings
      .slice(0, MOST_WARNINGS)
      .map(({ location, message }) => remarkAt(location, onThePage(message))),
    lack,
    choose(place) {
      const item = items[place];
      if (item === undefined) throw new RangeError("the program has no such term");
      return chosen(item.term, scope);
    },
  };
}

export const lambdaSession = async (): Promise<LambdaSession> => ({
  bench: createBench(lambdaCalculus, await loadAllPlugins(), { budget: BUDGET }),
  vocabulary: {
    keywords: ["let", "rec", "in", "fun", "lambda"],
    comments: [
      { open: "--" },
      { open: "#" },
      { open: "//" },
      { open: "/*", close: "*/" },
      { open: "{-", close: "-}" },
      { open: "(*", close: "*)" },
    ],
  },
  read,
  rulebook: () => PAPER_RULEBOOK,
  schemeOf: (system, rule) => PAPER_RULES.get(system)?.find(({ name }) => name === rule),
});
