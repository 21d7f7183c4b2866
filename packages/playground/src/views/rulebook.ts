import { checkbox, h } from "../dom.js";
import { formula, groupView } from "./scheme.js";
import type { View } from "./tabs.js";

export const rulebookView: View = async (ask, state) => {
  const { grammar, groups, keywords } = await ask("rulebook");
  const words = new Set(keywords);
  const body = h("div");
  const draw = (): void => {
    const { derived } = state.now;
    const shown = groups.filter((group) => group.derived === derived);
    body.replaceChildren(...(derived ? [] : [grammarView]), ...shown.map((group) => groupView(group, words)));
  };
  const grammarView = h(
    "section",
    {},
    h("h3", {}, "Grammar"),
    h("div", { class: "grammar" }, ...grammar.map((line) => h("p", {}, ...formula(line, words)))),
  );
  const choice = checkbox(
    "Show the derived rules, for divergence and for going wrong",
    state.now.derived,
    (derived) => {
      state.change({ derived });
      draw();
    },
  );
  if (!groups.some((group) => group.derived))
    return [grammarView, ...groups.map((group) => groupView(group, words))];
  draw();
  return [h("div", { class: "bar" }, choice), body];
};
