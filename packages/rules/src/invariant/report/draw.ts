import type { Drawing, DrawnStep } from "@coeval/core";
import { divergenceName } from "../../proof/claim.js";
import type { Goal } from "../../terms/goal.js";
import { item } from "../../terms/term.js";
import { fateTerm, goalTerm } from "../../text/rule-text.js";
import type { Certificate } from "../certificate.js";
import type { SymbolicGoal } from "../symbolic.js";
import type { Derived, Forest, Leaf, Move, Tree } from "../tree.js";
import { diverges } from "./loops.js";
import type { Names } from "./names.js";
import type { Show, Words } from "./words.js";

/** A path that can be taken, with what it supposes. */
interface Way {
  readonly names: Names;
  readonly conditions: readonly string[];
  readonly end: Extract<Leaf | Move, { kind: "returns" | "use" }>;
}

/** Where a summary's goal diverges, the path is over at once. Those are left out, unless there is no other. */
function waysThrough(root: Tree, first: Names, show: Show): Way[] {
  const ways: Way[] = [];
  let spare: Way | undefined;
  const waiting = [{ tree: root, names: first, conditions: [] as readonly string[] }]; // It gets longer lists.
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { tree } = next;
    if (tree.kind === "impossible") continue;
    if (tree.kind === "returns" || (tree.kind === "use" && tree.branches.length === 0)) {
      ways.push({ ...next, end: tree });
      continue;
    }
    if (tree.kind === "use") spare ??= { ...next, end: tree };
    const open = tree.branches.filter((branch) => branch.next.kind !== "impossible");
    for (const branch of open.toReversed()) {
      const names = next.names.with(branch);
      const own = names.of(branch.holes[0]?.id ?? -1);
      const sum = (value: Extract<Move, { kind: "quotient" }>["divisor"]): string =>
        `${names.term({ kind: "integer", value })}`;
      const learnt =
        tree.kind === "quotient"
          ? [`${own} = ${sum(tree.dividend)} / ${sum(tree.divisor)}`]
          : tree.kind === "size"
            ? [`${own} = size(${show(names.term(tree.map))})`]
            : tree.kind === "cases"
              ? [`${names.of(tree.hole.id)} = ${show(names.term(item(branch.terms, 0)))}`]
              : tree.kind === "test" && open.length > 1
                ? names.facts(branch.facts)
                : [];
      waiting.push({ tree: branch.next, names, conditions: [...next.conditions, ...learnt] });
    }
  }
  return ways.length === 0 && spare ? [spare] : ways;
}

/** The symbolic runs as one graph of rules. A goal that is an instance of a pattern has that pattern as its premise. */
export function drawCertificate(
  { patterns }: Certificate,
  forest: Forest,
  words: Words,
  show: Show,
): Drawing {
  const steps: (() => DrawnStep)[] = [];
  const tasks: (() => void)[] = [];
  /** A step's place is known at once, but it is made later, so that nothing recurses. Its text is made on demand. */
  const add = (make: () => () => DrawnStep): number => {
    const place = tasks.length;
    tasks.push(() => void steps.push(make()));
    return place;
  };
  const named = ({ judgment, inputs }: SymbolicGoal, names: Names): Goal => ({
    judgment,
    inputs: inputs.map((term) => names.term(term)),
  });
  const endless = (goal: SymbolicGoal, names: Names): string => show(goalTerm(named(goal, names), "∞"));

  const derivedStep = (derived: Derived, names: Names, folded: boolean): (() => DrawnStep) => {
    const premises =
      derived.kind === "rule"
        ? derived.premises.map((each) => add(() => derivedStep(each, names, true)))
        : [patternAt(derived.pattern)];
    return () => ({
      rule: derived.kind === "rule" ? derived.rule.name : "summary",
      line: "single",
      conclusion: show(
        fateTerm(
          named(derived.goal, names),
          derived.outputs.map((term) => names.term(term)),
        ),
      ),
      premises,
      folded: folded && premises.length > 0,
    });
  };

  const wayStep = (way: Way, level: number): (() => DrawnStep) => {
    const { end, names } = way;
    if (end.kind === "returns") return derivedStep(end.derived, names, false);
    const rule = end.waiting[level];
    const premises = rule
      ? [
          ...rule.premises.map((each) => add(() => derivedStep(each, names, true))),
          add(() => wayStep(way, level + 1)),
        ]
      : [patternAt(end.pattern)];
    return () => ({
      rule: rule ? divergenceName(rule.rule, rule.premise) : "invariant",
      line: "double",
      conclusion: endless(rule?.goal ?? end.goal, names),
      premises,
    });
  };

  const noted = (step: () => DrawnStep, notes: readonly string[]): (() => DrawnStep) => {
    const note = notes.filter(Boolean).join("; ");
    return note ? () => ({ ...step(), note }) : step;
  };
  const supposed = ({ conditions }: Way): string =>
    conditions.length > 0 ? `if ${conditions.join(", ")}` : "";
  const treeStep = (
    tree: Tree | undefined,
    names: Names,
    conclusion: () => string,
    note: string,
    isAlone: boolean,
  ): (() => DrawnStep) => {
    const ways = tree ? waysThrough(tree, names, show) : [];
    const [only] = ways;
    if (only && ways.length === 1 && isAlone) return noted(wayStep(only, 0), [note, supposed(only)]);
    const premises = ways.map((way) => add(() => noted(wayStep(way, 0), [supposed(way)])));
    return noted(() => ({ rule: "cases", line: "double", conclusion: conclusion(), premises }), [note]);
  };

  const places = new Map<number, number>();
  const patternAt = (place: number): number => {
    const pattern = item(patterns, place);
    const make = (): (() => DrawnStep) => {
      const names = words.namesOf(pattern);
      const goal = { judgment: pattern.judgment, inputs: pattern.terms };
      const conditions = words.conditions(pattern, names).join(", ");
      const given = conditions ? `whenever ${conditions}` : "";
      if (diverges(pattern))
        return treeStep(forest.patterns[place], names, () => endless(goal, names), given, true);
      const claim = `${given} it diverges or gives ${words.results(pattern, show).join("; or ")}`.trim();
      return treeStep(forest.patterns[place], names, () => show(goalTerm(named(goal, names))), claim, false);
    };
    const known = places.get(place) ?? add(make);
    places.set(place, known);
    return known;
  };

  const root = add(() =>
    treeStep(forest.start, words.names, () => endless(forest.goal, words.names), "", true),
  );
  for (const task of tasks) task();
  const summaries = patterns.some(({ results }) => results.length > 0);
  return {
    explanation: [
      `${words.summary.replace(/^this/, "The").replace(/^the/, "The")}.`,
      ...(summaries
        ? ["A summary says what a goal gives if it returns. If it does not, the goals below it diverge too."]
        : []),
      ...words.familyLines(show),
    ],
    tree: { root, size: steps.length, step: (place) => item(steps, place)() },
  };
}
