import type { Judgment, Rule } from "../model/definition.js";
import { Problem, quoted } from "../text/problem.js";
import { LIMITS } from "./limits.js";
import type { Span } from "./paragraphs.js";
import type { Problems } from "./problems.js";
import { arranged, type Lexicon, shapeOf } from "./productions.js";
import { annotated, wordsOf } from "./words.js";

/** Its rules are added as they are read. */
export interface JudgmentSoFar extends Judgment {
  readonly rules: Rule[];
  readonly at: number;
}

export function judgmentsOf(lines: readonly Span[], lexicon: Lexicon, problems: Problems): JudgmentSoFar[] {
  const shapes = new Set<string>();
  return problems.each(lines, (line): JudgmentSoFar => {
    const { body, annotations } = annotated(line, ["gives"]);
    const form = arranged(body.text, wordsOf(body), lexicon);
    if (form.parts.length === form.slots.length)
      throw new Problem(
        "a judgment needs a symbol or a word of its own, as in `judgment e ⇓ v   @gives v`",
        body.at,
      );
    if (form.parts.length > LIMITS.tokens)
      throw new Problem(`a judgment may have at most ${LIMITS.tokens} tokens`, body.at);
    const given = annotations
      .flatMap(({ operands }) => operands)
      .map((word) => {
        lexicon.metavariables.require(word);
        const [slot, again] = form.slots.filter(
          ({ metavariable }) => metavariable === word.text.replace(/[’′]/g, "'"),
        );
        if (slot && !again) return slot;
        const fault = slot
          ? `stands twice in the judgment; give the output a name of its own, such as ${word.text}'`
          : "is not in the judgment; @gives names those of its metavariables that are outputs";
        throw new Problem(`${quoted(word.text)} ${fault}`, word.at);
      });
    if (shapes.has(shapeOf(form)))
      throw new Problem("this judgment is declared twice; remove one, or give it another symbol", body.at);
    return {
      id: shapes.add(shapeOf(form)).size - 1,
      form,
      inputs: form.slots.filter((slot) => !given.includes(slot)),
      outputs: form.slots.filter((slot) => given.includes(slot)),
      rules: [],
      at: body.at,
    };
  });
}
