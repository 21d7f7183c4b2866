import { expect, it } from "vitest";
import { coeval } from "#testing/cli";

it.each(["while (true) { }", "\\x:int. x", "1 + 2"])(
  "%j is no λ-term, and gets advice on --language",
  (text) => {
    const { status, stderr } = coeval(["run", "-e", text]);
    expect([status, stderr.includes("name that with --language")]).toEqual([2, true]);
  },
);

it.each([[["-e", "(\\x y) 1"]], [["--language", "lam", "-e", "1 + 2"]]])(
  "%j gets no advice on its language",
  (args) => {
    const { status, stderr } = coeval(["run", ...args]);
    expect([status, stderr.includes("--language")]).toEqual([2, false]);
  },
);

it("a format that does not exist is answered with all that do, JSON too", () => {
  const { status, stderr } = coeval(["prove", "--format", "pdf", "-e", "0"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/no format named "pdf"; choose from text, .*svg.*json/);
});

it("a failing premise does not say that x = x", () => {
  const { stdout } = coeval(["run", "--language", "while", "-e", "x = 1;", "-e", "y = 1;"]);
  expect(stdout.match(/it is false.*/g)).toEqual([
    "it is false, with σ = {}",
    "it is false, with x = y and σ = {}",
  ]);
});
