import { loadLanguage } from "@coeval/preset";
import {
  type Rulebook as Book,
  rulebookOf,
  type Section,
  type ShownRule,
  type ShownSort,
} from "@coeval/rulebook";
import { type Phrase, testingOf } from "@coeval/rules";
import { type Bench, createBench, culpritOf, describeOutcome } from "@coeval/workbench";
import type { Formula, Rulebook, RuleGroup, Scheme } from "../protocol.js";
import { remembered } from "./remembered.js";
import { BUDGET, type Chosen, type Session } from "./session.js";

/** What is typeset of a definition, so that no link can make the page slow. */
const MOST = { characters: 40_000, formula: 400, premises: 20, sorts: 100, keywords: 1000, comments: 10 };
const USUAL_WIDTH = 120;

const KINDS: Readonly<Record<Section["kind"], { readonly title: string; readonly note?: string }>> = {
  given: { title: "Rules for" },
  law: {
    title: "Laws",
    note: "Each claims that whenever its premises hold, so does what is below its line.",
  },
  diverges: {
    title: "Divergence of",
    note: "∞ marks a goal that runs for ever. It does if the first premises of a rule hold, and the next one runs for ever.",
  },
  wrong: {
    title: "Going wrong in",
    note: "✗ marks a goal that goes wrong. It does if every rule that matches it fails.",
  },
};

const GOING_WRONG = { premises: ["each rule that matches the goal fails"], conclusion: "the goal ✗" };

const formulaIn = (book: Book, text: string): Formula =>
  book.pieces(text.length > MOST.formula ? `${text.slice(0, MOST.formula)} …` : text);

const schemeIn = (book: Book, { name, premises, conclusion, coinductive }: ShownRule): Scheme => ({
  name,
  premises: [...premises.slice(0, MOST.premises), ...(premises.length > MOST.premises ? ["…"] : [])].map(
    (premise) => formulaIn(book, premise),
  ),
  conclusion: formulaIn(book, conclusion.replaceAll("   or   ", " or ")),
  line: coinductive ? "double" : "single",
});

function sortText(sort: ShownSort): string {
  const names = sort.metavariables.join(", ");
  if (sort.kind === "map") return `${names} : map ${sort.key} to ${sort.value}`;
  if (!("alternatives" in sort)) return `${names} : ${sort.kind}`;
  return `${names}${sort.kind === "subset" ? ` ⊂ ${sort.of}` : ""} ::= ${sort.alternatives.join(" | ")}`;
}

function typeset(book: Book): Rulebook {
  const room = { given: MOST.characters, derived: MOST.characters };
  const groups = book.sections.flatMap(({ kind, form, rules }, place): RuleGroup[] => {
    const side = kind === "diverges" || kind === "wrong" ? "derived" : "given";
    if (room[side] < 0) return [];
    const fitting = rules.filter(({ name, premises, conclusion }) => {
      room[side] -= [name, ...premises, conclusion].join(" ").length;
      return room[side] >= 0;
    });
    const isFirst = book.sections[place - 1]?.kind !== kind;
    const cut =
      fitting.length < rules.length && "The definition is too long to set whole, and stops after these.";
    return [
      {
        title: KINDS[kind].title,
        form: form === undefined ? undefined : formulaIn(book, form),
        note: cut || (isFirst ? KINDS[kind].note : undefined),
        derived: side === "derived",
        schemes: fitting.map((rule) => schemeIn(book, rule)),
      },
    ];
  });
  return { grammar: book.sorts.slice(0, MOST.sorts).map((sort) => formulaIn(book, sortText(sort))), groups };
}

function chosen({ language }: Bench<Phrase>, term: Phrase): Chosen<Phrase> {
  const notation = (each: Phrase, maxLength = USUAL_WIDTH): string =>
    language.print(each, { maxLength }).text;
  return {
    term,
    definitions: new Map(),
    notation,
    tell(outcome, width) {
      const show = (each: Phrase, own = width): string => notation(each, own);
      const [headline = "", ...details] = describeOutcome(outcome, show, language.step).split("\n");
      const culprit = culpritOf(outcome);
      return { headline, details, legend: [], at: culprit && language.locate?.(culprit) };
    },
  };
}

function noProgram(): never {
  throw new RangeError("there is no program");
}

/** The session of the language that these rules define. Rejects with a `ReadError` if they have errors. */
export async function definedSession(text: string): Promise<Session<Phrase>> {
  const { definition, language, plugins } = await loadLanguage({ name: "rules", text }, { extras: true });
  const bench = createBench(language, plugins, { budget: BUDGET });
  const book = remembered(() => rulebookOf(definition, { derived: true }));
  const { reserved, comments } = definition.grammar;
  return {
    bench,
    vocabulary: {
      keywords: [...reserved].slice(0, MOST.keywords),
      comments: comments.slice(0, MOST.comments),
    },
    read(program) {
      if (program.trim() === "")
        return {
          titles: [],
          warnings: [],
          lack: `write one in the language ${language.name}`,
          choose: noProgram,
        };
      const term = language.read({ name: "program", text: program });
      return { titles: [""], warnings: [], choose: () => chosen(bench, term) };
    },
    testing: () => ({ ...bench, language: { ...language, ...testingOf(definition) } }),
    rulebook: () => typeset(book()),
    schemeOf(_, name) {
      const rules = book().sections.flatMap((section) => (section.kind === "law" ? [] : section.rules));
      const [rule, other] = rules.filter((each) => each.name === name);
      // Each judgment has its own rule for going wrong, and all have one name.
      return rule && schemeIn(book(), other ? { ...rule, ...GOING_WRONG } : rule);
    },
  };
}
