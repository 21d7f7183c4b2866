import { Client } from "./client.js";
import { button, h, options, slot } from "./dom.js";
import type { Ask } from "./protocol.js";
import { depthView } from "./views/depth.js";
import { proofView } from "./views/proof.js";
import { SourceView } from "./views/source.js";
import { machineView, traceView } from "./views/steppers.js";
import { Tabs } from "./views/tabs.js";
import { comparisonView, emptyView, problemView, verdictView } from "./views/verdict.js";

const TYPING_PAUSE_MS = 250;

const verdict = h("div", { id: "verdict", "aria-live": "polite" });
const comparison = h("div", { id: "comparison" });
const [showVerdict, showComparison] = [slot(verdict), slot(comparison)];
const terms = h("select");
const termChoice = h("label", { hidden: "" }, "Term ", terms);
const stop = button("Stop", () => client.cancel());
const client = new Client((busy) => {
  stop.disabled = !busy;
});
const tabs = new Tabs({ Derivation: proofView(), Trace: traceView, Machine: machineView, Depth: depthView });
let typing: ReturnType<typeof setTimeout> | undefined;
let runs = 0;

const source = new SourceView(() => {
  clearTimeout(typing);
  typing = setTimeout(run, TYPING_PAUSE_MS);
});

/** Reads the program, and gives the means to ask about its chosen term, or what to show if there is none. */
async function read(): Promise<Ask | Node[]> {
  const { program } = source;
  const term = Math.max(0, terms.selectedIndex);
  const { terms: texts, problem } = await client.about({ ...program, term })("read");
  source.editor.mark(problem);
  if (problem) return problemView(problem);
  const chosen = Math.min(term, texts.length - 1);
  terms.replaceChildren(...options(texts));
  terms.selectedIndex = chosen;
  termChoice.hidden = texts.length < 2;
  return texts.length > 0 ? client.about({ ...program, term: chosen }) : emptyView();
}

/** The worker answers in order, so the verdict comes first. */
function run(): void {
  clearTimeout(typing);
  client.cancel();
  const mine = ++runs;
  void showVerdict(async () => {
    const ask = await read();
    if (mine !== runs) return [];
    const [answer, known] = Array.isArray(ask) ? [ask, undefined] : [verdictView(ask), ask];
    void tabs.show(known);
    void showComparison(async () => (known ? comparisonView(known) : []));
    return answer;
  });
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
}

terms.addEventListener("change", run);
document.body.append(
  h(
    "header",
    {},
    h("h1", {}, "Coeval"),
    h("p", { class: "faint" }, "Leroy and Grall's coinductive big-step semantics, run and proved"),
    h("div", { class: "bar" }, button("Run", run), stop, button("Light / dark", switchTheme)),
  ),
  h(
    "main",
    {},
    source.element,
    h("section", { class: "card", "aria-label": "Verdict" }, termChoice, verdict, comparison),
    tabs.element,
  ),
);
source.openLink();
run();
