import {
  arrangement,
  LABEL,
  type Part,
  type Production,
  type Slot,
  type SyntaxSort,
} from "../model/grammar.js";
import { item } from "../terms/term.js";
import { Problem, quoted } from "../text/problem.js";
import { draft } from "./draft.js";
import { LIMITS } from "./limits.js";
import type { Metavariables } from "./metavariables.js";
import { type Span, singleSpaced } from "./paragraphs.js";
import type { Problems } from "./problems.js";
import { type Annotation, alternativesOf, annotated, type Word } from "./words.js";

/** What it takes to tell a word's meaning. */
export interface Lexicon {
  readonly metavariables: Metavariables;
  readonly aliases: ReadonlyMap<string, string>;
}

export interface Alternative {
  readonly production: Production;
  readonly at: number;
}

/** The terminals and slots that some words spell. */
export function arranged(
  text: string,
  words: readonly Word[],
  { metavariables, aliases }: Lexicon,
): Production {
  const slots: Slot[] = [];
  const parts = words.map(({ text: word, spaced, quoted }): Part => {
    const sort = quoted ? undefined : metavariables.sortOf(word);
    if (!sort) return { terminal: aliases.get(word) ?? word, spaced };
    return {
      slot: slots.push({ metavariable: word, sort, space: LABEL, binds: false, boundBy: [] }) - 1,
      spaced,
    };
  });
  return arrangement(singleSpaced(text), parts, slots);
}

function fixityOf(annotations: readonly Annotation[]): Pick<Production, "level" | "associativity" | "list"> {
  const [given, second] = annotations.filter(({ name }) => name.text !== "bind");
  if (second)
    throw new Problem("a line has one level; move some alternatives to a line of their own", second.name.at);
  if (!given) return { level: 0, associativity: "right", list: false };
  const { name, operands } = given;
  const level =
    operands.length === 1 && /^\d+$/.test(item(operands, 0).text) ? Number(operands[0]?.text) : Infinity;
  if (level > LIMITS.level)
    throw new Problem(
      `@${name.text} takes a whole number up to ${LIMITS.level}, as in \`@${name.text} 5\`, and ends its line`,
      name.at,
    );
  const associativity = name.text === "left" || name.text === "none" ? name.text : "right";
  return { level, associativity, list: name.text === "list" };
}

/** Applies `@bind x in a` to each production that has all its metavariables. */
function bind({ name, operands }: Annotation, productions: readonly Production[]): void {
  const split = operands.findIndex(({ text }) => text === "in");
  if (split < 1 || split === operands.length - 1)
    throw new Problem("write this as in `@bind x in e`", name.at);
  const [names, scopes] = [operands.slice(0, split), operands.slice(split + 1)];
  const placesOf = ({ slots }: Production, { text }: Span): number[] =>
    slots.flatMap(({ metavariable }, place) => (metavariable === text ? [place] : []));
  const all = [...names, ...scopes];
  const concerned = productions.filter((each) => all.every((word) => placesOf(each, word).length > 0));
  if (concerned.length === 0) {
    const absent = all.find((word) => productions.every((each) => placesOf(each, word).length === 0)) ?? name;
    throw new Problem(
      `no alternative on this line has all of these metavariables; @bind names some of its own`,
      absent.at,
    );
  }
  for (const production of concerned) {
    const placeOf = (word: Span): number => {
      const [place = 0, again] = placesOf(production, word);
      if (again === undefined) return place;
      throw new Problem(
        `${quoted(word.text)} stands twice in ${quoted(production.text)}; number them, as in ${word.text}1 and ${word.text}2`,
        word.at,
      );
    };
    for (const word of names) {
      const binder = item(production.slots, placeOf(word));
      if (binder.sort.kind !== "name")
        throw new Problem(`only a name can be bound; declare \`${word.text} : name\``, word.at);
      draft(binder).binds = true;
      for (const scope of scopes.map((each) => item(production.slots, placeOf(each))))
        if (scope !== binder) draft(scope).boundBy = [...new Set([...scope.boundBy, placeOf(word)])].sort();
    }
  }
}

/** The alternatives on one line of a sort. Their ids, open ends and namespaces are set later. */
export function alternativesOn(
  line: Span,
  sort: SyntaxSort,
  lexicon: Lexicon,
  problems: Problems,
): Alternative[] {
  const { body, annotations } = annotated(line, ["left", "right", "none", "list", "bind"]);
  const fixity = problems.attempt(() => fixityOf(annotations)) ?? fixityOf([]);
  const alternatives = alternativesOf(body).map(({ text, at, words }) => ({
    production: { ...arranged(text, words, lexicon), ...fixity, sort },
    at,
  }));
  const productions = alternatives.map(({ production }) => production);
  problems.each(
    annotations.filter(({ name }) => name.text === "bind"),
    (each) => bind(each, productions),
  );
  return alternatives;
}

/** The same for two productions that no text can tell apart. */
export const shapeOf = ({ parts, slots }: Production): string =>
  JSON.stringify(parts.map((part) => ("terminal" in part ? part.terminal : slots[part.slot]?.sort.id)));
