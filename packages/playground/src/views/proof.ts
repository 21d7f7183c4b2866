import { button, h, options, slot } from "../dom.js";
import type { Ask } from "../protocol.js";
import { LongList } from "./list.js";
import { ProofTree } from "./tree.js";

const FILES = [
  { label: "LaTeX", format: "latex", name: "proof.tex" },
  { label: "SVG", format: "svg", name: "proof.svg" },
  { label: "JSON", format: "json", name: "proof.json" },
  { label: "Coq", format: "coq", name: "Proof.v" },
];

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function proofOf(ask: Ask, system: string | undefined): Promise<Node[]> {
  const proof = await ask("proof", system);
  if ("why" in proof) return proof.why.split("\n").map((line) => h("p", {}, line));
  const { title, explanation, steps, table } = proof;
  const tree =
    steps.length > 0 ? new ProofTree(steps, (places) => ask("proofSteps", system, places)) : undefined;
  const message = h("div", { role: "status" });
  const tell = slot(message);
  const downloads = FILES.map(({ label, format, name }) =>
    button(
      label,
      () =>
        void tell(async () => {
          download(name, await ask("file", system, format));
          return [];
        }),
      `Download as ${label}`,
    ),
  );
  const help = h("span", { class: "faint" }, "Drag to pan. Click a judgment to fold it.");
  return [
    h("p", {}, h("strong", {}, h("code", {}, title))),
    ...explanation.map((line) => h("p", {}, line)),
    ...(tree ? [tree.canvas.element] : []),
    ...(table
      ? [
          h("div", { class: "cells titles" }, ...table.columns.map((column) => h("span", {}, column))),
          new LongList(table.columns.join(", "), table.size, (span) => ask("proofRows", system, span))
            .element,
        ]
      : []),
    h(
      "div",
      { class: "bar" },
      ...(tree ? [...tree.canvas.controls, help] : []),
      h("span", { class: "push" }, "Download"),
      ...downloads,
    ),
    message,
  ];
}

/** It remembers the choice of proof system from one term to the next. */
export function proofView(): (ask: Ask) => Promise<Node[]> {
  let system: string | undefined;
  return async (ask) => {
    const systems = await ask("proofSystems");
    const choice = h("select", {}, ...options(["the verdict", ...systems]));
    const body = h("div");
    const show = slot(body);
    choice.selectedIndex = systems.indexOf(system ?? "") + 1;
    choice.addEventListener("change", () => {
      system = systems[choice.selectedIndex - 1];
      void show(() => proofOf(ask, system));
    });
    await show(() => proofOf(ask, system));
    return [h("div", { class: "bar" }, h("label", {}, "Proof of ", choice)), body];
  };
}
