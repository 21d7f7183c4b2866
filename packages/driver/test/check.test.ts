import { assertLaws, check, checkOutside, workbenchLayer } from "@coeval/driver";
import { flow } from "@coeval/prover-flow";
import { bigStep } from "@coeval/semantics-big-step";
import { smallStep } from "@coeval/semantics-small-step";
import { constant } from "@coeval/syntax";
import { Effect } from "effect";
import { expect, it } from "vitest";
import { using, withSemantics } from "#testing/bench";
import { t } from "#testing/terms";

it("a plugin's author gets laws without writing any", () => {
  expect(assertLaws([bigStep, smallStep], { cases: 50 }).laws.map(({ name }) => name)).toContain(
    "small-step/agrees",
  );
  const zero = withSemantics("zero", () => ({ verdict: "value", value: constant(0) }));
  expect(() => assertLaws([bigStep, zero])).toThrow(/zero\/agrees fails.*term: +\w\n/s);
  const broken = {
    name: "p",
    transformations: [{ name: "drop", transform: (term) => (term._tag === "App" ? term.fn : term) }],
  };
  expect(() => assertLaws([bigStep, broken])).toThrow("drop/preserves fails");
});

it.each([
  ["is only ever vacuous", { test: () => "vacuous" }, "untested"],
  ["is only ever undecided", { test: () => "undecided" }, "untested"],
  ["should be refuted, and is not", { test: () => "held", refuted: true }, "untested"],
  ["throws", { test: () => JSON.parse("{") }, "failed"],
  ["gives a truth value", { test: () => true }, "failed"],
])("a law that %s does not pass", (_, law, status) => {
  const plugin = { name: "p", laws: [{ name: "l", statement: "", population: "closed", ...law }] };
  expect(using([bigStep, plugin])(check({ cases: 5, laws: ["l"] }))).toMatchObject({
    ok: false,
    laws: [{ status }],
  });
});

const line = (text) => ({ kind: "line", text });
const [SILENCE, CRASH] = [{ kind: "silence" }, { kind: "crash", detail: "" }];

it.each([
  [
    "omega",
    [line("diverges"), line("unknown"), SILENCE, CRASH],
    [line("0"), line("wrong"), line("function"), line("")],
  ],
  [
    "const 1",
    [line("function"), line(" λq. 1\r")],
    [line("1"), line("unknown"), line("diverges"), line("("), SILENCE, CRASH],
  ],
  ["id 1", [line("1")], [line("function"), line("id 1"), { kind: "flood", detail: "" }]],
  ["0 0", [line("wrong")], [line("0 0"), CRASH]],
  ["five five id 0", [line("0"), line("unknown"), SILENCE], [line("diverges"), line("1")]],
])("the replies that pass and fail on %s", async (text, passing, failing) => {
  const failed = async (reply) => {
    const operation = checkOutside({ terms: [t(text)], ask: async () => reply });
    return (
      (await Effect.runPromise(Effect.provide(operation, workbenchLayer([bigStep, flow])))).laws[0].status ===
      "failed"
    );
  };
  for (const reply of passing) expect([reply, await failed(reply)]).toEqual([reply, false]);
  for (const reply of failing) expect([reply, await failed(reply)]).toEqual([reply, true]);
});
