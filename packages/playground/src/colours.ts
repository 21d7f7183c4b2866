// These are for colour only. Errors come from the real readers.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import type { Vocabulary } from "./protocol.js";

const WORD = /^(?:(?![λΛ])[\p{L}\p{M}\p{N}_'])+/u;

interface Comment {
  /** What closes the comment that is open, and how many times it is open. */
  close: string;
  depth: number;
}

function programToken(
  stream: StringStream,
  comment: Comment,
  words: ReadonlySet<string>,
  all: Vocabulary,
): string | null {
  if (comment.depth > 0) {
    if (stream.match(comment.close)) comment.depth--;
    else if (comment.close === "*)" && stream.match("(*")) comment.depth++;
    else stream.next();
    return "comment";
  }
  const opened = all.comments.find(({ open }) => open !== "" && stream.match(open));
  if (opened) {
    if (opened.close) Object.assign(comment, { close: opened.close, depth: 1 });
    else stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^[\\λΛ]/)) return "keyword";
  if (stream.match(/^(->|→|:=|[.=;])/)) return "punctuation";
  if (!stream.match(WORD)) stream.next();
  else if (words.has(stream.current())) return "keyword";
  return /^\d+$/.test(stream.current()) ? "number" : null;
}

export function programColours(vocabulary: Vocabulary): Extension {
  const words = new Set(vocabulary.keywords);
  return StreamLanguage.define<Comment>({
    startState: () => ({ close: "", depth: 0 }),
    token: (stream, comment) => programToken(stream, comment, words, vocabulary),
    languageData: { commentTokens: { line: vocabulary.comments.find(({ close }) => !close)?.open } },
  });
}

function rulesToken(stream: StringStream): string | null {
  const first = stream.pos === stream.indentation();
  const apart = stream.sol() || /\s/.test(stream.string.charAt(stream.pos - 1));
  if (apart && stream.match(/^#(\s.*|$)/)) return "comment";
  if (first && stream.match(/^-{3,}[^#]*/)) return "heading";
  if (first && stream.match(/^(language|comment|alias|judgment|program|semantics|analysis|law)\b/))
    return "keyword";
  if (stream.match(/^(@[a-z]+|(where|emit)\b)/)) return "keyword";
  if (stream.match(/^(::=|⊂|<:)/) || (apart && stream.match(/^\|(?= )/))) return "punctuation";
  if (!stream.match(WORD)) stream.next();
  return null;
}

export const rulesColours: Extension = StreamLanguage.define({
  token: rulesToken,
  languageData: { commentTokens: { line: "#" } },
});
