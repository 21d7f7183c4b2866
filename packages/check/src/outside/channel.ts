/** What an outside program did when it was sent a term. `text` is from its standard output, `errors` from its standard error. */
export type Reply =
  /** One line, or more where the framing allows. `ending` is there if the process then ended badly. */
  | { readonly kind: "line"; readonly text: string; readonly errors?: string; readonly ending?: string }
  | { readonly kind: "silence"; readonly text?: string; readonly errors?: string }
  /** It ended without an answer. */
  | { readonly kind: "crash"; readonly detail: string; readonly text?: string; readonly errors?: string }
  /** It wrote more than one line, or a line without end. */
  | { readonly kind: "flood"; readonly detail: string; readonly text?: string; readonly errors?: string };

/** Where one reply ends. With neither `prompt` nor `whole`, it is a line. */
export interface Framing {
  /** A reply is what comes between two of these. */
  readonly prompt?: string;
  /** Without a prompt, a reply is all that one process writes. */
  readonly whole?: boolean;
  /** Lines that each process is sent before any term. */
  readonly preamble?: string;
}

/** A term that any working program answers at once. A channel may use it to learn the program's ways. */
export interface Probe {
  readonly text: string;
  isAnswer(reply: Reply): boolean;
  /** Set if the program may well not understand it, and will be sent only a few tiny terms. */
  readonly tentative?: boolean;
}

export interface Channel {
  /** Sends one term, and waits this long for the answer, besides any time that the program takes to start. */
  ask(term: string, seconds: number): Promise<Reply>;
  /** Makes the next term the first that the program sees. */
  restart?(): void;
  /** How many terms may be asked at once. Without this, one. */
  readonly width?: number;
}

export type Connect = (framing: Framing, probe: Probe) => Promise<Channel>;
