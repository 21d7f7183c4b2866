import { Meter } from "@coeval/core";
import { defineLanguage } from "@coeval/rules";
import { expect, it } from "vitest";

const text = `language deep
n : integer
program n
semantics up: n ⇓ n2
judgment n ⇓ n2     @gives n2

where n1 = n + 1     n1 ⇓ n2     where n3 = n2 + 1
--- more
n ⇓ n3
`;

it("a recursion with no end meets the memory limit even where memory cannot be measured, as in a browser", () => {
  const { language, plugin } = defineLanguage({ name: "deep.rules", text });
  const run = (host) =>
    plugin.semantics[0].run(
      language.read({ name: "program", text: "0" }),
      new Meter({ memory: 1, fuel: 50_000 }, host),
    );
  expect(run({})).toMatchObject({ verdict: "unknown", reason: "memory" });
  expect(run({ holdsMoreThan: () => false })).toMatchObject({ verdict: "unknown", reason: "fuel" });
});
