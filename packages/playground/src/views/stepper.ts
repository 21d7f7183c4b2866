import { button, type Child, h, Slot } from "../dom.js";
import type { Rows, Sequence, Span } from "../protocol.js";
import { LongList } from "./list.js";
import { grouped } from "./verdict.js";

export interface Items {
  /** What an item is called, and the number of the first. */
  readonly noun: string;
  readonly first: number;
  rows(span: Span): Promise<Rows>;
  current(place: number): Promise<readonly Child[]>;
}

export interface Stepper {
  readonly element: HTMLElement;
  redraw(): void;
}

/** Steps through a sequence with buttons, or with the arrow keys, Home and End. */
export function stepper({ length, ending }: Sequence, { noun, first, rows, current }: Items): Stepper {
  const position = h("span", { role: "status" });
  const shown = new Slot(h("div"));
  const list = new LongList("All steps", length, rows, { first, onPick: (place) => go(place) });
  let at = 0;
  const go = (place: number): void => {
    at = Math.max(0, Math.min(length - 1, place));
    position.textContent = `${noun} ${grouped(first + at)} of ${grouped(first + length - 1)}`;
    list.choose(at);
    void shown.fill(() => current(at));
  };
  const moves: Readonly<Record<string, () => void>> = {
    Home: () => go(0),
    ArrowLeft: () => go(at - 1),
    ArrowRight: () => go(at + 1),
    End: () => go(length),
  };
  const buttons = [
    ["|◀", "First step"],
    ["◀ Back", "Step back"],
    ["Forward ▶", "Step forward"],
    ["▶|", "Last step"],
  ];
  const controls = Object.values(moves).map((move, n) =>
    button(buttons[n]?.[0] ?? "", move, buttons[n]?.[1]),
  );
  const element = h(
    "div",
    {},
    h("div", { class: "bar" }, ...controls, position, h("span", { class: "faint" }, ending)),
    shown.element,
    list.element,
  );
  element.addEventListener("keydown", (event) => {
    if (event.altKey || !Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    moves[event.key]?.();
  });
  go(0);
  return { element, redraw: () => go(at) };
}
