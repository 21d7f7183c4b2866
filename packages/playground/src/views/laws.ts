import type { Client } from "../client.js";
import { button, type Child, h, Slot, sentence } from "../dom.js";
import type { LawResults } from "../protocol.js";
import { rulesOf, type State } from "../state.js";
import { grouped } from "./verdict.js";

type Law = LawResults["laws"][number];

function statusOf({ status, held }: Law): string {
  if (status === "passed") return `held in all ${grouped(held)} cases that put it to the test`;
  if (status === "untested") return "no sample put it to the test";
  return status === "unfinished" ? "not finished, since another law failed first" : "fails";
}

const TONES = {
  passed: "value",
  refuted: "value",
  failed: "wrong",
  untested: "unknown",
  unfinished: "faint",
};

function lawView(law: Law): HTMLElement {
  const { name, statement, status } = law;
  return h(
    "li",
    {},
    h("strong", { title: statement }, name),
    ": ",
    h("span", { class: TONES[status] }, statusOf(law)),
  );
}

/** Tests the laws of the rules on sample programs. The result stands until the rules change. */
export class LawsView {
  readonly #results = new Slot(h("div", { id: "laws", role: "status" }));
  readonly element = this.#results.element;
  readonly button = button("Check the laws", () => this.#check());
  readonly #state: State;
  readonly #client: Client;

  constructor(state: State, client: Client) {
    this.#state = state;
    this.#client = client;
    state.listen((now, before) => {
      if (rulesOf(now) === rulesOf(before)) return;
      client.abandon();
      this.#results.show();
    });
  }

  #check(): void {
    const count = h("p", { class: "faint" }, "Trying sample programs…");
    this.#client.abandon();
    const ask = this.#client.about(this.#state.subject, (progress) => {
      if ("cases" in progress)
        count.textContent = `Trying sample programs: ${grouped(progress.cases)} so far…`;
    });
    const { program } = this.#state.now;
    this.#results.wait(count);
    void this.#results.fill(async () => this.#report(await ask("laws"), program));
  }

  /** The counterexample is loaded at once, unless the user has typed meanwhile. */
  #report({ cases, laws, notes }: LawResults, programBefore: string): Child[] {
    const failed = laws.find(({ status, counterexample }) => status === "failed" && counterexample);
    const { program, account } = failed?.counterexample ?? {};
    const load = (): void => this.#state.change({ program: `${program}\n`, term: 1 });
    const loaded = program !== undefined && this.#state.now.program === programBefore;
    if (loaded) load();
    const untested = laws.some(({ status }) => status === "untested")
      ? ", but not every law was put to the test"
      : "";
    const tried = `${grouped(cases)} sample program${cases === 1 ? "" : "s"}`;
    return [
      h(
        "h3",
        { class: failed ? "wrong" : "" },
        failed ? `The law ${failed.name} fails.` : `No counterexample in ${tried}${untested}.`,
      ),
      loaded && h("p", {}, "Its counterexample is now the program. Undo there brings yours back."),
      program !== undefined && !loaded && button("Load the counterexample", load),
      account !== undefined && h("pre", { class: "account", tabindex: "0" }, account),
      h("ul", {}, ...laws.toSorted((a, b) => Number(b === failed) - Number(a === failed)).map(lawView)),
      ...notes.map((note) => h("p", { class: "faint" }, sentence(note))),
    ];
  }
}
