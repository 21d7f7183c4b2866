import { h, Slot } from "../dom.js";
import type { Answer, Ask } from "../protocol.js";

/** The slider's range for a term that is not known to end. */
const USUAL_DEPTH = 40;

function resultOf({ verdict, detail }: Answer): string {
  if (verdict === "value") return detail;
  return verdict === "wrong" ? `err (${detail})` : detail.startsWith("⊥") ? "⊥" : `unknown (${detail})`;
}

export async function depthView(ask: Ask): Promise<Node[]> {
  const least = await ask("leastDepth");
  const max = least === undefined ? USUAL_DEPTH : least + Math.max(3, Math.ceil(least / 4));
  const slider = h("input", { type: "range", min: "0", max: `${max}`, value: "0", "aria-label": "Depth" });
  const result = h("pre", { class: "current", role: "status" });
  const shown = new Slot(result);
  let busy = false;
  /** A drag asks only about where the slider is when the last answer has come. */
  const update = async (): Promise<void> => {
    if (busy) return;
    busy = true;
    const depth = slider.valueAsNumber;
    await shown.fill(async () => {
      const answer = await ask("atDepth", depth);
      return [
        "C",
        h("sub", {}, `${depth}`),
        "(a) = ",
        h("span", { class: answer.verdict }, resultOf(answer)),
      ];
    });
    busy = false;
    if (depth !== slider.valueAsNumber) await update();
  };
  slider.addEventListener("input", () => void update());
  await update();
  const settles =
    least === undefined
      ? "This term is ⊥ at every depth that was tried."
      : `This term has a result from depth ${least.toLocaleString("en")} on.`;
  return [
    h(
      "p",
      {},
      `Section 5 computes the term a with its recursion cut off at depth n, and gives ⊥ if that is too little. ${settles}`,
    ),
    h("div", { class: "bar" }, "n = 0", slider, max.toLocaleString("en")),
    result,
  ];
}
