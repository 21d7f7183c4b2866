import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  WidgetType,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { h } from "./dom.js";
import type { Remark } from "./protocol.js";

const LONGEST_UNDERLINE = 40;

/** Marks a change that the page made, and so knows of. */
const byThePage = Annotation.define<true>();

class Note extends WidgetType {
  readonly #text: string;
  readonly #tone: string;

  constructor(text: string, tone: string) {
    super();
    this.#text = text;
    this.#tone = tone;
  }

  toDOM(): HTMLElement {
    return h("div", { class: `annotation ${this.#tone}` }, `↑ ${this.#text}`);
  }
}

const setNotes = StateEffect.define<DecorationSet>();

/** A note is about one text, so any edit takes it away. */
const notes = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setNotes))?.value ?? (docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  readonly #view: EditorView;
  readonly #colours = new Compartment();

  constructor(label: string, text: string, onEdit: (text: string) => void) {
    const lambda = (): boolean => {
      this.type("λ");
      return true;
    };
    this.#view = new EditorView({
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        this.#colours.of([]),
        notes,
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        keymap.of([{ key: "Ctrl-\\", run: lambda }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((each) => each.annotation(byThePage)))
            onEdit(state.doc.toString());
        }),
      ],
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  /** Undo brings the old text back. */
  replace(text: string): void {
    const { doc } = this.#view.state;
    if (doc.toString() === text) return;
    this.#view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: [byThePage.of(true), isolateHistory.of("full")],
    });
    this.#view.scrollDOM.scrollTop = 0;
  }

  type(text: string): void {
    this.#view.dispatch(this.#view.state.replaceSelection(text));
    this.#view.focus();
  }

  colour(colours: Extension): void {
    this.#view.dispatch({ effects: this.#colours.reconfigure(colours) });
  }

  goTo({ offset }: Remark): void {
    this.#view.dispatch({ selection: { anchor: this.#within(offset) }, scrollIntoView: true });
    this.#view.focus();
  }

  underline(problems: readonly Remark[], warnings: readonly Remark[] = []): void {
    const { state } = this.#view;
    const diagnostic = ({ offset, message }: Remark, severity: Diagnostic["severity"]): Diagnostic => {
      const from = Math.max(0, Math.min(offset, state.doc.length - 1));
      const word = /^[\p{L}\p{N}_']*/u.exec(state.sliceDoc(from, from + LONGEST_UNDERLINE))?.[0];
      return { from, to: this.#within(from + (word?.length || 1)), severity, message };
    };
    const errors = problems.map((each) => diagnostic(each, "error"));
    this.#view.dispatch(
      setDiagnostics(state, [...errors, ...warnings.map((each) => diagnostic(each, "warning"))]),
    );
  }

  /** Writes each remark under its line, in place of those that were there. */
  annotate(remarks: readonly Remark[] = [], tone = ""): void {
    const widgets = remarks.map(({ offset, message }) => {
      const { to } = this.#view.state.doc.lineAt(this.#within(offset));
      return Decoration.widget({ widget: new Note(message, tone), block: true, side: 1 }).range(to);
    });
    this.#view.dispatch({ effects: setNotes.of(Decoration.set(widgets, true)) });
  }

  #within(offset: number): number {
    return Math.min(offset, this.#view.state.doc.length);
  }
}
