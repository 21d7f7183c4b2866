import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Problem } from "./protocol.js";

interface Comment {
  /** How deep in `(* *)`, or −1 inside the other kind of block. */
  depth: number;
}

/** For colour only. Errors come from the real reader. */
function token(stream: StringStream, comment: Comment): string | null {
  if (comment.depth >= 0 && stream.match("(*")) comment.depth++;
  else if (comment.depth === 0 && stream.match("/*")) comment.depth = -1;
  else if (comment.depth !== 0) {
    if (stream.match(comment.depth < 0 ? "*/" : "*)")) comment.depth -= Math.sign(comment.depth);
    else stream.next();
  } else if (!stream.match(/^(--|#).*/)) {
    if (stream.match(/^[\\λ]/)) return "keyword";
    if (stream.match(/^(->|→|:=|[.=;])/)) return "punctuation";
    if (!stream.match(/^(?:(?!λ)[\p{L}\p{M}\p{N}_'])+/u)) stream.next();
    if (/^(let|rec|in|fun|lambda)$/.test(stream.current())) return "keyword";
    return /^\d+$/.test(stream.current()) ? "number" : null;
  }
  return "comment";
}

const language = StreamLanguage.define<Comment>({
  startState: () => ({ depth: 0 }),
  token,
  languageData: { commentTokens: { line: "--" } },
});

export class Editor {
  readonly #view: EditorView;

  constructor(text: string, onChange: () => void) {
    const lambda = (): boolean => {
      this.typeLambda();
      return true;
    };
    this.#view = new EditorView({
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        language,
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        keymap.of([{ key: "Ctrl-\\", run: lambda }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "Program" }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** It can be undone. */
  replace(text: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  typeLambda(): void {
    this.#view.dispatch(this.#view.state.replaceSelection("λ"));
    this.#view.focus();
  }

  mark(problem: Problem | undefined): void {
    const { state } = this.#view;
    const from = Math.max(0, Math.min(problem?.offset ?? 0, state.doc.length - 1));
    const to = Math.min(from + 1, state.doc.length);
    this.#view.dispatch(
      setDiagnostics(state, problem ? [{ from, to, severity: "error", message: problem.message }] : []),
    );
  }
}
