import { checkbox, h, Slot } from "../dom.js";
import { stepper } from "./stepper.js";
import type { View } from "./tabs.js";

function column(title: string, entries: readonly string[], isCode = false): HTMLElement {
  const items = entries.map((entry, n) =>
    h(
      "li",
      { title: entry },
      h("div", { class: isCode ? "lines" : "line" }, isCode && n === 0 ? h("mark", {}, entry) : entry),
    ),
  );
  return h(
    "div",
    {},
    h("div", { class: "faint" }, title),
    items.length > 0 ? h("ol", {}, ...items) : h("pre", {}, "ε"),
  );
}

export const machineView: View = async (ask, state) => {
  const body = new Slot(h("div"));
  const draw = (): Promise<void> =>
    body.fill(async () => {
      const { nop } = state.now;
      const { element } = stepper(await ask("machine", nop), {
        noun: "State",
        first: 0,
        rows: (span) => ask("machineRows", nop, span),
        async current(place) {
          const { code, stack, env } = await ask("machineState", nop, place);
          const columns = [
            column("Code, with the next instruction marked", code, true),
            column("Stack, from the top", stack),
            column("Environment, from Var(1)", env),
          ];
          return [h("div", { class: "current cells machine", tabindex: "0" }, ...columns)];
        },
      });
      return [element];
    }, "Running the machine");
  const nop = checkbox("Put Nop before each application (section 9.3)", state.now.nop, (checked) => {
    state.change({ nop: checked });
    void draw();
  });
  void draw();
  return [body.element, h("div", { class: "bar" }, nop)];
};
