// What users saved with each format. These files never change: every later release must read them.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { coeval, file } from "#testing/cli";

const FOLDER = "tools/test/fixtures/v1";

it("saved proofs verify, and state what they stated", () => {
  const { stdout, status } = coeval(["verify", `${FOLDER}/proofs.jsonl`, `${FOLDER}/by-hand.json`]);
  expect([stdout, status]).toEqual([readFileSync(`${FOLDER}/statements.txt`, "utf8"), 0]);
});

it("saved flow proofs with parameters verify, and state what they stated", () => {
  const { stdout, status } = coeval(["verify", `${FOLDER}-parametric-flow/proofs.jsonl`]);
  expect([stdout, status]).toEqual([readFileSync(`${FOLDER}-parametric-flow/statements.txt`, "utf8"), 0]);
});

it("saved shards do not merge with one that other provers classified", () => {
  const today = file(
    "shard.json",
    coeval(["census", "--size", "15", "--shard", "3/3", "--jobs", "1"]).stdout,
  );
  const saved = [1, 2].map((shard) => `${FOLDER}/shards/shard-${shard}-of-3.json`);
  expect(coeval(["census", "--merge", ...saved, today])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"method" is .*provers flow;.*provers flow,parametric-flow;/),
  });
});

it("saved shards merge", () => {
  expect(coeval(["census", "--json", "--merge", `${FOLDER}/shards`]).json).toMatchObject([
    { size: 15, terms: 12_190_623, value: 12_188_658, diverges: 1964, unknown: 1 },
  ]);
});

it("saved proofs in languages from rules verify, and state what they stated", () => {
  const { stdout, status } = coeval(["verify", "tools/test/fixtures/v2/proofs.jsonl"]);
  expect([stdout, status]).toEqual([readFileSync("tools/test/fixtures/v2/statements.txt", "utf8"), 0]);
});

it("saved certificates of loops that never repeat verify, and state what they stated", () => {
  const { stdout, status } = coeval(["verify", "tools/test/fixtures/v2/invariants.jsonl"]);
  expect([stdout, status]).toEqual([readFileSync("tools/test/fixtures/v2/invariants.txt", "utf8"), 0]);
});

it("saved .rules files still read, and their programs give what they gave", () => {
  const folder = "tools/test/fixtures/rules-v1";
  for (const line of readFileSync(`${folder}/runs.jsonl`, "utf8").trimEnd().split("\n")) {
    const { rules, program, ...expected } = JSON.parse(line);
    const [{ verdict, value, output }] = coeval([
      "run",
      "--json",
      "--language",
      `${folder}/${rules}`,
      "-e",
      program,
    ]).json;
    expect({ verdict, value, output: output.slice(0, 3) }).toEqual(expected);
  }
});
