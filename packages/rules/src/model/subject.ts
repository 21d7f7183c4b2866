import type { Judgment } from "./definition.js";

const subjects = new WeakMap<Judgment, number>();

/** The place of the input that a judgment is about: the one in which its rules match the most productions. */
export function subjectOf(judgment: Judgment): number {
  const known = subjects.get(judgment);
  if (known !== undefined) return known;
  const scores = judgment.inputs.map(({ sort }, place) => {
    const patterns = judgment.rules.map(({ conclusion }) => conclusion.inputs[place]);
    const distinct = new Set(
      patterns.map((each) => (each?.kind === "node" ? each.production : each?.kind === "meta" && each.sort)),
    );
    return distinct.size + (sort.kind === "syntax" || sort.kind === "subset" ? 0.5 : 0);
  });
  const subject = scores.lastIndexOf(Math.max(...scores));
  subjects.set(judgment, subject);
  return subject;
}
