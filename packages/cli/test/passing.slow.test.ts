import { describe, expect, it } from "vitest";
import { coeval } from "#testing/cli";
import { needs } from "#testing/needs";

const exec = (command, ...flags) => coeval(["check", "--json", "--exec", command, ...flags]);

it("every law passes on the default plugins, and the paper's false statements are refuted", () => {
  const { json, status } = coeval(["check", "--json", "--cases", "300"]);
  const unpassed = json[0].laws
    .filter((law) => law.status !== "passed")
    .map((law) => `${law.name} ${law.status}`);
  expect(unpassed).toEqual([
    "divergence-implies-coevaluation refuted",
    "coreduction-implies-coevaluation refuted",
    "conjecture-1 refuted",
  ]);
  expect([json[0].ok, status]).toEqual([true, 0]);
});

describe.skipIf(!needs("python3"))("the Python interpreter passes", () => {
  it.each([
    ["as it is, on open terms too", "python3 examples/interpreter.py", "--open", "--cases", "200"],
    ["when it exits after one answer", "head -n 1 | python3 examples/interpreter.py", "--cases", "12"],
    [
      "when it answers only at the end of its input",
      "sort | python3 examples/interpreter.py",
      "--cases",
      "12",
    ],
    [
      "when it is silent on a loop",
      "python3 examples/interpreter.py | grep --line-buffered -v unknown",
      "--cases",
      "12",
    ],
  ])("%s", (_, ...args) => expect(exec(...args)).toMatchObject({ status: 0, json: [{ ok: true }] }));
});
