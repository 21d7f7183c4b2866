import { checkbox, h } from "../dom.js";
import { formulaView, groupView } from "./scheme.js";
import type { View } from "./tabs.js";

export const rulebookView: View = async (ask, state) => {
  const { grammar, groups } = await ask("rulebook");
  const lines = h("div", { class: "grammar" }, ...grammar.map((line) => h("p", {}, ...formulaView(line))));
  const grammarView = h("section", {}, h("h3", {}, "Grammar"), lines);
  const hasDerived = groups.some((group) => group.derived);
  const body = h("div");
  const draw = (): void => {
    const derived = hasDerived && state.now.derived;
    const shown = groups.filter((group) => group.derived === derived).map(groupView);
    body.replaceChildren(...(derived ? [] : [grammarView]), ...shown);
  };
  const choice = checkbox(
    "Show the derived rules, for divergence and for going wrong",
    state.now.derived,
    (derived) => {
      state.change({ derived });
      draw();
    },
  );
  draw();
  return [hasDerived && h("div", { class: "bar" }, choice), body];
};
