import type { Claim, Entry, LawStatement, Premise, Rule, Written } from "../model/definition.js";
import { type Meta, matchedIn, metasIn } from "../model/expression.js";
import { normalWord } from "../text/characters.js";
import { Problem, quoted } from "../text/problem.js";
import type { EntryDeclaration } from "./declarations.js";
import { LIMITS } from "./limits.js";
import { inputsOf, modeProblems, offsetOf, unknownIn } from "./modes.js";
import { type Inference, type Span, singleSpaced, splitSpan, within } from "./paragraphs.js";
import { Misfit } from "./phrase-reader.js";
import type { Phrases } from "./phrases.js";
import { Consequence, type Problems } from "./problems.js";
import { annotated } from "./words.js";

const written = ({ text, at }: Span): Written => ({ text: singleSpaced(text), at });

/** Reads rules, laws, semantics and analyses. */
export class Inferences {
  readonly #phrases: Phrases;
  readonly #problems: Problems;
  readonly #text: string;
  readonly #excused: boolean;

  /** If `excused`, a declaration has a fault, and so text that does not fit the grammar is not reported. */
  constructor(phrases: Phrases, problems: Problems, text: string, excused: boolean) {
    this.#phrases = phrases;
    this.#problems = problems;
    this.#text = text;
    this.#excused = excused;
  }

  /** A rule whose conclusion can be read is returned even if a premise cannot, since its judgment then has a rule. */
  rule({ premises: spans, name, conclusion: below }: Inference, id: number): Rule {
    const premises = this.#premises(spans);
    const conclusion = {
      ...this.excusing(() => this.#phrases.instance(below, "conclusion")),
      ...written(below),
    };
    if (premises.length === spans.length)
      this.#problems.found.push(...modeProblems(premises, conclusion, this.#text));
    return { id, name: singleSpaced(name.text) || `rule-${id + 1}`, premises, conclusion };
  }

  law({ premises: spans, conclusion }: Inference, name: Span): LawStatement {
    if (!/^[^\s,\p{C}]+$/u.test(name.text))
      throw new Problem("a law needs a name without spaces or commas, as in `law progress`", name.at);
    const premises = this.#premises(spans);
    const claims: Claim[] = [];
    for (const span of splitSpan(conclusion, /(?<!\s)(?:\s{3,}|\s{0,2}[\t\n\r]\s*)or\s+/g)) {
      const [ending] = /(?:^|\s)diverges$/.exec(span.text) ?? [];
      const body = ending === undefined ? span : within(span, 0, span.text.length - ending.length);
      const claim =
        body.text === ""
          ? claims.findLast(({ kind }) => kind === "judgment")
          : this.excusing(() => this.#phrases.condition(body));
      if (ending === undefined && claim && claim.kind !== "diverges")
        claims.push({ ...claim, ...written(span) });
      else if (claim?.kind === "judgment")
        claims.push({ kind: "diverges", instance: claim, ...written(span) });
      else
        throw new Problem(
          "`diverges` is about the judgment before it, as in `e ⇓ v   or   diverges`",
          span.at,
        );
    }
    const event = [...premises, ...claims].find(({ kind }) => kind === "emit");
    if (event) throw new Problem("only a rule can emit; remove this from the law", event.at);
    return { name: name.text, inputs: inputsOf(premises, claims), premises, claims };
  }

  entry({ name, body: line }: EntryDeclaration, program: Meta): Entry {
    const { body, annotations } = annotated(line, ["gives"]);
    const instance = { ...this.excusing(() => this.#phrases.instance(body, "line")), ...written(body) };
    const unknown = unknownIn(instance, program.name);
    if (unknown)
      throw new Problem(
        `${quoted(unknown.name)} has no value yet\n  Only the program, ${program.name}, is given here. Write a term such as ∅ in its place, or mark it as an output of the judgment with @gives.`,
        offsetOf(unknown.name, body, this.#text),
      );
    if (!instance.inputs.flatMap(matchedIn).some((meta) => meta.name === program.name))
      throw new Problem(`the program, ${program.name}, must be among the inputs here`, body.at);
    const picked = annotations
      .flatMap(({ operands }) => operands)
      .map(({ text, at }) => {
        const meta = instance.outputs.flatMap(metasIn).find((each) => each.name === normalWord(text));
        if (meta) return meta;
        throw new Problem(
          `${quoted(text)} is not in the outputs here; @gives picks among their metavariables`,
          at,
        );
      });
    return { name: name.text, instance, gives: annotations.length > 0 ? picked : instance.outputs };
  }

  excusing<A>(read: () => A): A {
    try {
      return read();
    } catch (thrown) {
      throw thrown instanceof Misfit && this.#excused ? new Consequence() : thrown;
    }
  }

  #premises(spans: readonly Span[]): Premise[] {
    const extra = spans[LIMITS.premises];
    if (extra) throw new Problem(`a rule may have at most ${LIMITS.premises} premises`, extra.at);
    return this.#problems.each(spans, (span) => ({
      ...this.excusing(() => this.#phrases.condition(span)),
      ...written(span),
    }));
  }
}
