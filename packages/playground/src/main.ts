import { Client } from "./client.js";
import { crashedLastTime, noteRunning } from "./crash.js";
import { button, h } from "./dom.js";
import { startIn } from "./gallery.js";
import { State } from "./state.js";
import { restoreTheme, switchTheme } from "./theme.js";
import { depthView } from "./views/depth.js";
import { helpDialog } from "./views/help.js";
import { machineView } from "./views/machine.js";
import { proofView } from "./views/proof.js";
import { Results } from "./views/results.js";
import { rulebookView } from "./views/rulebook.js";
import { RulesSource } from "./views/rules-source.js";
import { SourceView } from "./views/source.js";
import { type Tab, Tabs } from "./views/tabs.js";
import { traceView } from "./views/trace.js";

const TABS: readonly Tab[] = [
  { title: "Derivation", view: proofView, doing: "Looking for a proof", needs: "program" },
  { title: "Trace", view: traceView, doing: "Reducing the term", needs: "λ-term" },
  { title: "Machine", view: machineView, doing: "Running the machine", needs: "λ-term" },
  { title: "Depth", view: depthView, doing: "Looking for the least depth", needs: "λ-term" },
  { title: "Rules", view: rulebookView, doing: "Setting the rules", needs: "language" },
];

restoreTheme();

const stop = button("Stop", () => {
  for (const client of Object.values(clients)) client.cancel();
});
const newClient = (): Client =>
  new Client(() => {
    stop.disabled = !Object.values(clients).some(({ busy }) => busy);
    noteRunning(!stop.disabled);
  });
/** Each has a worker of its own, so that a long comparison holds up neither the views nor the laws. */
const clients = { results: newClient(), tabs: newClient(), laws: newClient() };

const state = new State(startIn(""));
const source = new SourceView(state);
const rules = new RulesSource(state, clients.laws);
const tabs = new Tabs(TABS, state, clients.tabs);
const results = new Results(state, clients.results, { source, rules, tabs });
const help = helpDialog();

document.body.append(
  h(
    "header",
    {},
    h("h1", {}, "Coeval"),
    h("p", { class: "faint" }, "Does a program end, run for ever or go wrong? Run it, and see the proof."),
    h(
      "div",
      { class: "bar" },
      button("Run", () => results.run()),
      stop,
      button("Light / dark", switchTheme),
      button("Help", () => help.showModal()),
    ),
  ),
  h("main", {}, source.element, results.element, rules.element, tabs.element),
  help,
);
const isLinked = source.openLink();
addEventListener("pagehide", () => noteRunning(false));
addEventListener("hashchange", () => {
  if (source.openLink()) results.run();
});
if (crashedLastTime() && !isLinked) results.hold();
else results.run();
