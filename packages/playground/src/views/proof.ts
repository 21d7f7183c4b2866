import { type Child, checkbox, h, options, Slot, sentence } from "../dom.js";
import type { Ask, ProofChoice } from "../protocol.js";
import type { State } from "../state.js";
import { downloadsView } from "./downloads.js";
import { LongList } from "./list.js";
import type { View } from "./tabs.js";
import { ProofTree } from "./tree.js";

/** The scale for which a tree is first folded. A phone has room only for smaller type. */
const scaleFor = (width: number): number => (width < 600 ? 0.7 : 0.9);
const SHARE_OF_HEIGHT = 0.6;

async function proofOf(ask: Ask, choice: ProofChoice, width: number): Promise<Child[]> {
  const scale = scaleFor(width);
  const proof = await ask("proof", choice, {
    width: width / scale,
    height: (SHARE_OF_HEIGHT * innerHeight) / scale,
  });
  if ("why" in proof) return [h("p", { class: "lines" }, sentence(proof.why))];
  const { title, explanation, picture, table } = proof;
  const tree = picture && new ProofTree(picture, (folding) => ask("picture", choice, folding));
  const help = h(
    "span",
    { class: "faint" },
    "Point at a judgment for its rule, and click to fold or open it. Drag to pan.",
  );
  return [
    h("p", {}, h("strong", {}, h("code", {}, title))),
    ...explanation.map((line) => h("p", {}, line)),
    tree?.element,
    tree && h("div", { class: "bar" }, ...tree.canvas.controls, help),
    table && h("div", { class: "cells titles" }, ...table.columns.map((column) => h("span", {}, column))),
    table &&
      new LongList(table.columns.join(", "), table.size, (span) => ask("proofRows", choice, span)).element,
    downloadsView(ask, choice, () => tree?.folding),
  ];
}

/** Only a program with a `let` has anything to unfold. */
export const unfoldChoice = (state: State, onChange: () => void): Child =>
  state.subject.rules === undefined &&
  /\blet\b/.test(state.now.program) &&
  checkbox("Show every step of let and let rec", state.now.unfold, (unfold) => {
    state.change({ unfold });
    onChange();
  });

export const proofView: View = async (ask, state, width, answer) => {
  const systems = await ask("proofSystems");
  const choice = h("select", {}, ...options(["the verdict", ...systems]));
  const body = new Slot(h("div"));
  const draw = (): Promise<void> =>
    body.fill(async () => {
      const system = systems[choice.selectedIndex - 1];
      // A search would only repeat the run, and take as much memory again.
      if (system === undefined && answer?.verdict === "unknown")
        return [
          h("p", {}, `No proof was found: the verdict is unknown, since the run was ${answer.detail}.`),
        ];
      return proofOf(ask, { system, unfold: state.now.unfold }, width);
    }, "Looking for a proof");
  choice.selectedIndex = systems.indexOf(state.now.proof) + 1;
  choice.addEventListener("change", () => {
    state.change({ proof: systems[choice.selectedIndex - 1] ?? "" });
    void draw();
  });
  void draw();
  return [
    h(
      "div",
      { class: "bar" },
      h("label", {}, "Proof of ", choice),
      unfoldChoice(state, () => void draw()),
    ),
    body.element,
  ];
};
