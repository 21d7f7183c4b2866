import { checkbox, h, legendOf, Slot } from "../dom.js";
import { marked } from "./list.js";
import { unfoldChoice } from "./proof.js";
import { type Stepper, stepper } from "./stepper.js";
import type { View } from "./tabs.js";

/** Pixels for a character of a row, and the characters that a row spends on its number. */
const ROW = { character: 9, number: 7 };

export const traceView: View = async (ask, state, width) => {
  const body = new Slot(h("div"));
  const look = () => ({ unfold: state.now.unfold, parentheses: state.now.parentheses });
  let view: Stepper | undefined;
  const draw = (): Promise<void> =>
    body.fill(async () => {
      view = stepper(await ask("trace", look()), {
        // Term n has the redex of step n, which is how a verdict counts.
        noun: "Term",
        first: 1,
        rows: (span) =>
          ask("traceRows", look(), span, Math.max(30, Math.floor(width / ROW.character) - ROW.number)),
        async current(place) {
          const { term, steps, legend } = await ask("traceTerm", look(), place);
          return [
            h("pre", { class: "current", tabindex: "0" }, h("span", {}, ...marked(term))),
            h("p", { class: "faint" }, steps),
            legendOf(legend),
          ];
        },
      });
      return [view.element];
    }, "Reducing the term");
  const parentheses = checkbox("Show all parentheses", state.now.parentheses, (checked) => {
    state.change({ parentheses: checked });
    view?.redraw();
  });
  void draw();
  return [
    body.element,
    h(
      "div",
      { class: "bar" },
      parentheses,
      unfoldChoice(state, () => void draw()),
    ),
  ];
};
