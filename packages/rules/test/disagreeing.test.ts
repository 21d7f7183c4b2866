import { createBench, describeStatement, prove, saveProof, verify } from "@coeval/workbench";
import { describe, expect, it } from "vitest";
import { defined } from "./defined.js";

const made = defined(`language counters
n : integer
e ::= up n | down n
program e
semantics eager: e ⇓ n
semantics lazy: e ↓ n

judgment e ⇓ n   @gives n

where n1 = n + 1   up n1 ⇓ n2
----------------------------- climb
up n ⇓ n2

where n > 0   where n1 = n - 1   down n1 ⇓ n2
--------------------------------------------- fall
down n ⇓ n2

---------- land
down 0 ⇓ 0

judgment e ↓ n   @gives n

-------- stay
up n ↓ n

where n > 1   where n1 = n + 1   down n1 ↓ n2
--------------------------------------------- rise
down n ↓ n2

---------- one
down 1 ↓ 1
`);
const bench = createBench(made.language, [made.plugin], { budget: { fuel: 2000, timeout: 600 } });
const words = ({ statement }) => describeStatement(statement, made.show);
const proved = (text, system) => prove(bench, made.read(text), { system });

describe("where two semantics disagree", () => {
  it.each([
    ["up 1", undefined, "up 1 diverges"],
    ["up 1", "eager", "up 1 diverges"],
    ["up 1", "lazy", "up 1 evaluates to 1"],
    ["down 2", undefined, "down 2 evaluates to 0"],
    ["down 2", "lazy", "down 2 diverges under lazy"],
  ])("%s, by %s, gets a proof that %s", async (text, system, statement) => {
    const proof = proved(text, system);
    expect(words(proof)).toBe(statement);
    expect((await verify(bench, saveProof(bench, proof))).map(words)).toEqual([statement]);
  });

  it("the one does not stand in for the other", () => {
    const [eager, ...others] = made.plugin.proofSystems;
    const unable = { ...eager, find: () => ({ found: false, answer: "unknown", why: "it is too large" }) };
    const limited = createBench(made.language, [{ ...made.plugin, proofSystems: [unable, ...others] }]);
    for (const text of ["down 0", "down 1"])
      expect(prove(limited, made.read(text))).toMatchObject({
        found: false,
        why: expect.stringContaining("by lazy, the program has another outcome"),
      });
  });
});
