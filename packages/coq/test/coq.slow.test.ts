import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { prove, render } from "@coeval/driver";
import { loadAllPlugins } from "@coeval/preset";
import { Effect } from "effect";
import { describe, expect, it } from "vitest";
import { using } from "#testing/bench";
import { file } from "#testing/cli";
import { needs } from "#testing/needs";
import { DOUBLING, t } from "#testing/terms";

const plugins = await loadAllPlugins();
const coqOf = (text, definitions) =>
  using(plugins)(
    Effect.flatMap(prove(t(text), { format: "coq" }), (proved) => render(proved, "coq", { definitions })),
  );

function coqc(source) {
  const path = file("Proof.v", `${source}\nPrint Assumptions ${/^Theorem (\w+)/m.exec(source)[1]}.\n`);
  return spawnSync("coqc", [path], { cwd: dirname(path), encoding: "utf8" });
}

const CLOSED = "Closed under the global context\n";
const CLASSICAL = "Axioms:\nclassic : forall P : Prop, P \\/ ~ P\n";

const LOOP = "(\\a. a a) (\\a. a (\\b. a (a (\\c. b))))";

const PROOFS = [
  ["a short evaluation", "const 1 (id 0)", "step0", CLOSED],
  ["a short failure", "id (id 0 (id 1)) 2", "constant_wrong", CLOSED],
  ["Filinski's term", "filinski", "cofix", CLOSED],
  ["a value of 2^60 nodes", DOUBLING, "step0", CLOSED],
  ["a long evaluation", "five five succ zero id 7", "by_running", CLOSED],
  ["a late failure", "five five id 0 0", "by_getting_stuck", CLOSED],
  ["a late loop", "five five id delta delta", "recurs_sound", CLOSED],
  ["a flow proof", "let rec count n = count (succ n) in count zero", "by_flow", CLASSICAL],
  [
    "a flow proof after a run",
    "let rec f n = n (\\u. 0) (\\p. f (\\z s. s n)) in f (\\z s. s szero)",
    "flows_sound grammar table)",
    CLASSICAL,
  ],
  ["a flow proof with parameters", LOOP, "(Param 0)", CLASSICAL],
  [
    "a flow proof with parameters after a run",
    `iszero (five pred (five pred (mul two five))) (\\u. ${LOOP}) (\\u. 0) 0`,
    /\(Param 0\).*by_reaching/s,
    CLASSICAL,
  ],
];

it("an open term is refused", () => {
  expect(() => coqOf("\\x. y")).toThrow("needs a closed term");
});

describe.skipIf(!needs("coqc"))("Coq", () => {
  it.each(PROOFS)("accepts %s, with no axiom but excluded middle", (_, text, method, assumptions) => {
    const source = coqOf(
      text,
      new Map([
        ["größe", t("id")],
        ["Fun", t("const")],
      ]),
    );
    expect(source.slice(source.indexOf("(** * The term"))).toMatch(method);
    expect(coqc(source)).toMatchObject({ status: 0, stdout: assumptions, stderr: "" });
  });

  it.each([PROOFS[0], PROOFS[2], PROOFS[4], PROOFS[5], PROOFS[6], PROOFS[7], PROOFS[9]])(
    "rejects %s of a term of which it is false",
    (_, text) => {
      const source = coqOf(text).replace(
        /^Definition program : term := .*$/m,
        "Definition program : term := App (Fun (Var 0)) (Const 99).",
      );
      expect(coqc(source)).toMatchObject({ status: 1, stderr: expect.stringContaining("Error") });
    },
  );

  it.each([
    [
      "for a term that ends, though it starts as the loop does",
      /^(Definition program : term := \(App) \(Fun \(App \(Var 0\) \(Var 0\)\)\) (.*)\)\.$/m,
      "$1 $2 (Fun (Const 0))).",
    ],
    ["whose row gives the wrong parameter", "(Param 1) [(Param 0)]", "(Param 1) [(Param 1)]"],
  ])("rejects a table with parameters %s", (_, part, replacement) => {
    const source = coqOf(LOOP).replace(part, replacement);
    const theorem = source.split("\n").findIndex((line) => line.startsWith("Theorem")) + 1;
    expect(coqc(source)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`line ${theorem + 1},`),
    });
  });
});
