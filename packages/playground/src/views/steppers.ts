import { button, checkbox, h, slot } from "../dom.js";
import type { Ask, Sequence, Span } from "../protocol.js";
import { LongList, marked } from "./list.js";

const WIDTHS = { row: 200, current: 1500 };

type Rows = (span: Span, width: number) => Promise<readonly (readonly string[])[]>;

interface Stepper {
  readonly nodes: readonly Node[];
  redraw(): void;
}

/** Steps through a sequence with buttons, or with the arrow keys, Home and End. */
function stepper(
  { length, ending }: Sequence,
  { noun, first }: { readonly noun: string; readonly first: number },
  rows: Rows,
  current: HTMLElement,
  show: (cells: readonly string[]) => Node[],
): Stepper {
  const position = h("span", { role: "status" });
  const showCurrent = slot(current);
  const list = new LongList("All steps", length, (span) => rows(span, WIDTHS.row), {
    first,
    onPick: (place) => go(place),
  });
  let at = 0;
  const go = (place: number): void => {
    at = Math.max(0, Math.min(length - 1, place));
    position.textContent = `${noun} ${(first + at).toLocaleString("en")} of ${(first + length - 1).toLocaleString("en")}`;
    list.choose(at);
    void showCurrent(async () => show((await rows({ from: at, to: at + 1 }, WIDTHS.current))[0] ?? []));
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
  const whole = h(
    "div",
    {},
    h("div", { class: "bar" }, ...controls, position, h("span", { class: "faint" }, ending)),
    current,
    list.element,
  );
  whole.addEventListener("keydown", (event) => {
    if (event.altKey || !Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    moves[event.key]?.();
  });
  go(0);
  return { nodes: [whole], redraw: () => go(at) };
}

export async function traceView(ask: Ask): Promise<Node[]> {
  const parentheses = checkbox("Show all parentheses", () => view.redraw());
  const view = stepper(
    await ask("trace"),
    // Term n has the redex of step n, which is how a verdict counts.
    { noun: "Term", first: 1 },
    (span, width) => ask("traceRows", span, width, parentheses.input.checked),
    h("pre", { class: "current", tabindex: "0" }),
    ([term = ""]) => [h("span", {}, ...marked(term))],
  );
  return [...view.nodes, h("div", { class: "bar" }, parentheses.label)];
}

export async function machineView(ask: Ask): Promise<Node[]> {
  const body = h("div");
  const show = slot(body);
  const columns = (cells: readonly string[]): Node[] =>
    ["Code", "Stack", "Environment"].map((title, n) =>
      h("div", {}, h("div", { class: "faint" }, title), h("pre", {}, cells[n])),
    );
  const draw = (): Promise<void> =>
    show(async () => {
      const { checked } = nop.input;
      const current = h("div", { class: "current cells machine", tabindex: "0" });
      return stepper(
        await ask("machine", checked),
        { noun: "State", first: 0 },
        (span, width) => ask("machineRows", span, width, checked),
        current,
        columns,
      ).nodes;
    });
  const nop = checkbox("Put Nop before each application (section 9.3)", () => void draw());
  await draw();
  return [body, h("div", { class: "bar" }, nop.label)];
}
