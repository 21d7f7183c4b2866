import type { BuiltIn, Comment } from "../model/grammar.js";
import { isWord, normalWord } from "../text/characters.js";
import { Problem, quoted } from "../text/problem.js";
import { LIMITS, tooMany } from "./limits.js";
import { type Span, splitSpan, within } from "./paragraphs.js";
import type { Problems } from "./problems.js";

export type SortDeclaration = { readonly names: readonly Span[] } & (
  | { readonly kind: BuiltIn }
  | { readonly kind: "map"; readonly key: Span; readonly value: Span }
  | { readonly kind: "syntax"; readonly lines: Span[] }
  | { readonly kind: "subset"; readonly of: Span; readonly lines: Span[] }
);

export interface EntryDeclaration {
  readonly name: Span;
  readonly body: Span;
}

/** A file's declarations, taken apart but not yet related to each other. */
export interface Declarations {
  readonly language: Span[];
  readonly comments: Comment[];
  readonly aliases: { readonly spelling: Span; readonly terminal: Span }[];
  readonly sorts: SortDeclaration[];
  readonly judgments: Span[];
  readonly program: Span[];
  readonly semantics: EntryDeclaration[];
  readonly analysis: EntryDeclaration[];
  /** The metavariables of declarations that have a fault. What mentions one is not blamed again. */
  readonly broken: Set<string>;
}

const BUILT_IN: readonly BuiltIn[] = ["name", "integer", "boolean"];

const wordsIn = (span: Span): Span[] =>
  splitSpan(span, /\s+/g)
    .filter(({ text }) => text !== "")
    .map(({ text, at }) => ({ text: text.replace(/^["“](.+)["”]$/, "$1").normalize(), at }));

function namesIn(span: Span): Span[] {
  return splitSpan(span, /,/g).map(({ text, at }) => {
    if (isWord(normalWord(text))) return { text: normalWord(text), at };
    throw new Problem(`expected a metavariable, found ${quoted(text)}; put commas between several`, at);
  });
}

function builtInOrMap(names: readonly Span[], body: Span): SortDeclaration {
  const kind = BUILT_IN.find((each) => each === body.text);
  if (kind) return { kind, names };
  const [map, key, to, value, ...more] = wordsIn(body);
  if (map?.text === "map" && key && to?.text === "to" && value && more.length === 0)
    return { kind: "map", names, key, value };
  throw new Problem(
    `${quoted(body.text)} is not a built-in sort; choose from name, integer, boolean and \`map x to v\`, or give productions after ::=`,
    body.at,
  );
}

function sortOn(line: Span, broken: Set<string>): SortDeclaration | undefined {
  const productions = line.text.indexOf("::=");
  const end = productions >= 0 ? productions : line.text.indexOf(":");
  if (end < 0 || (productions < 0 && !/^[^\s,]+(?:\s*,\s*[^\s,]+)*\s*$/.test(line.text.slice(0, end))))
    return undefined;
  const [left = line, of] = splitSpan(within(line, 0, end), /⊂|⊆|<:/g);
  const names = namesIn(left);
  if (productions >= 0) {
    const lines = [within(line, end + 3)];
    return of ? { kind: "subset", names, of, lines } : { kind: "syntax", names, lines };
  }
  try {
    return builtInOrMap(names, within(line, end + 1));
  } catch (thrown) {
    for (const { text } of names) broken.add(text);
    throw thrown;
  }
}

function byKeyword(keyword: string, rest: Span, found: Declarations): boolean {
  const words = wordsIn(rest);
  const [first, second, third] = words;
  const misuse = (example: string): Problem => new Problem(`write this as in \`${example}\``, rest.at);
  switch (keyword) {
    case "language":
    case "program":
      if (!first || second) throw misuse(keyword === "language" ? "language my-language" : "program e");
      found[keyword].push(first);
      return true;
    case "comment":
      if (!first || third) throw misuse("comment //` or `comment /* */");
      if (found.comments.length === LIMITS.comments) throw tooMany("comments", rest.at);
      found.comments.push({ open: first.text, ...(second && { close: second.text }) });
      return true;
    case "alias":
      if (!first || second?.text !== "for" || !third || words.length > 3) throw misuse("alias -> for →");
      if (found.aliases.length === LIMITS.aliases) throw tooMany("aliases", rest.at);
      found.aliases.push({ spelling: first, terminal: third });
      return true;
    case "judgment":
      found.judgments.push(rest);
      return true;
    case "semantics":
    case "analysis": {
      const name = /^[^\s,:\p{C}]+(?=\s*:)/u.exec(rest.text)?.[0];
      if (!name)
        throw misuse(keyword === "semantics" ? "semantics big-step: e ⇓ v" : "analysis type: ε ⊢ e : τ");
      found[keyword].push({
        name: { text: name, at: rest.at },
        body: within(rest, rest.text.indexOf(":") + 1),
      });
      return true;
    }
    default:
      return false;
  }
}

function unknown({ text, at }: Span): Problem {
  if (text.startsWith("#"))
    return new Problem("a comment starts with a # that stands alone; put a space after it", at);
  if (text.includes("\ufffd"))
    return new Problem("this is not text in UTF-8 or UTF-16; save the file as UTF-8", at);
  if (text.startsWith("|"))
    return new Problem("this line continues no sort; put it below a line with ::=", at);
  if (/^judge?ments?\b/i.test(text)) return new Problem("the keyword is spelt `judgment`", at);
  return new Problem(
    "this is not a declaration; a rule or a law needs a line of three or more dashes, and no blank line inside it\n" +
      "  A declaration has `::=` or `:`, or starts with language, comment, alias, judgment, program, semantics or analysis.",
    at,
  );
}

export function declarationsOf(lines: readonly Span[], problems: Problems): Declarations {
  const found: Declarations = {
    language: [],
    comments: [],
    aliases: [],
    sorts: [],
    judgments: [],
    program: [],
    semantics: [],
    analysis: [],
    broken: new Set(),
  };
  /** The lines of the sort that a `|` would continue. After a fault, they go nowhere. */
  let open: Span[] | undefined;
  problems.each(lines, (line) => {
    if (line.text.startsWith("|") && open) {
      open.push(within(line, 1));
      return;
    }
    open = [];
    const keyword = /^[a-z]+(?=$|\s+(?!\s|::=|,|⊂ \S+ ::=))/.exec(line.text)?.[0] ?? "";
    if (byKeyword(keyword, within(line, keyword.length), found)) {
      open = undefined;
      return;
    }
    const sort = line.text.startsWith("#") ? undefined : sortOn(line, found.broken);
    if (!sort) throw unknown(line);
    found.sorts.push(sort);
    open = "lines" in sort ? sort.lines : undefined;
  });
  return found;
}
