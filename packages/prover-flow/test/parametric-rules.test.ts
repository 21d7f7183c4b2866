import { flow } from "@coeval/prover-flow";
import { describe, expect, it } from "vitest";
import { fuel, t } from "#testing/terms";

const system = flow.proofSystems.find(({ name }) => name === "parametric-flow");

const A = "\\a. a (\\b. a (a (\\c. b)))";
/** Code that is open is named, since only a file's table of terms can hold it. */
const OPEN = { B: t(A).body.arg, K: t("\\b c. b").body };
const check = async (proof) =>
  system.check(await system.load(proof, (text) => OPEN[text] ?? t(text)), fuel());

const [x, y, inA, inB, Kx, Ky, Bx, By, delta, any] = Array.from({ length: 10 }, (_, place) => place);
const row = (parameters, fn, arg, ...results) => ({ parameters, fn, arg, results });

/** Family 1 is A, and family 2 is B[A], B[B[A]] and so on. */
const PROOF = {
  term: `(\\a. a a) (${A})`,
  after: 0,
  grammar: [
    { family: 1, code: A, env: [] },
    { family: 2, code: "B", env: [1] },
    { family: 2, code: "B", env: [2] },
  ],
  shapes: [
    { parameter: 0 },
    { parameter: 1 },
    { family: 1 },
    { family: 2 },
    { code: "K", parts: [x] },
    { code: "K", parts: [y] },
    { code: "B", parts: [x] },
    { code: "B", parts: [y] },
    { code: "\\a. a a", parts: [] },
    { family: 0 },
  ],
  table: [
    row([0, 0], Kx, y, x),
    row([0], inA, Kx, x),
    row([2, 0], x, Ky, y),
    row([], inB, inB),
    row([], inA, inB),
    row([], inA, inA),
    row([], delta, inA),
  ],
};

const withRow = (place, ...rows) => ({ ...PROOF, table: PROOF.table.toSpliced(place, 1, ...rows) });
const withShapes = (...shapes) => ({ ...PROOF, shapes: [...PROOF.shapes, ...shapes] });

it("accepts a proof that no search wrote", async () => {
  expect(await check(PROOF)).toMatchObject({ valid: true, statement: { claim: "diverges" } });
});

describe("rejects", () => {
  it.each(PROOF.table.map((_, place) => place))("the table without its row %i", async (place) => {
    expect(await check(withRow(place))).toMatchObject({ cause: "it makes a call that no row fits" });
  });

  it.each([
    ["the wrong parameter as a result", withRow(0, row([0, 0], Kx, y, y)), "table row 0", "does not list"],
    ["a result that is left out", withRow(1, row([0], inA, Kx)), "table row 1", "does not list"],
    ["a family in place of a wider one", withRow(0, row([0, 0], Kx, y, inB)), "table row 0", "does not list"],
    ["a call outside a parameter's family", withRow(1, row([2], inA, Kx, x)), "table row 2", "no row fits"],
    ["one parameter for two values", withRow(0, row([0], Kx, x, x)), "table row 1", "no row fits"],
    ["a parameter with no family", withRow(0, row([0], Kx, y, x)), "table row 0", "parameter 1"],
    ["a call of any parameter", withRow(2, row([0, 0], x, Ky, y)), "table row 2", "may be a constant"],
    ["a call of any value", withRow(6, row([], any, any)), "table row 6", "may be a constant"],
    ["a call of a closure of any value", withRow(3, row([0, 0], Bx, By)), "table row 3", "no row fits"],
    [
      "a family that lacks a member",
      { ...PROOF, grammar: PROOF.grammar.slice(0, 2) },
      "table row 4",
      "no row",
    ],
    [
      "a member of a family that the row does not hold for",
      { ...PROOF, grammar: [...PROOF.grammar, { family: 2, code: "\\a. a", env: [] }] },
      "table row 2",
      "does not list",
    ],
    [
      "a production with too few values",
      { ...PROOF, grammar: [{ family: 2, code: "B", env: [] }] },
      "grammar",
      "its code needs 1",
    ],
    [
      "a shape with too many values",
      { ...PROOF, shapes: PROOF.shapes.with(Kx, { code: "K", parts: [x, y] }) },
      "table row 0",
      "its code needs 1",
    ],
    ["a term that returns", { ...PROOF, term: `(${A}) ((\\c. c) 0)` }, "goal", "no row fits"],
    ["a value", { ...PROOF, term: A }, "goal", "may give a value"],
    ["a free variable", { ...PROOF, term: `z (${PROOF.term})` }, "goal", "free variable z"],
    ["a step that the run never takes", { ...PROOF, term: "(\\a. a) 0", after: 2 }, "goal", "ends before"],
  ])("%s", async (_, proof, step, cause) => {
    expect(await check(proof)).toEqual({ valid: false, step, cause: expect.stringContaining(cause) });
  });

  const doubling = Array.from({ length: 40 }, (_, n) => ({ code: "K", parts: [9 + n, 9 + n] }));

  it.each([
    [withShapes({ code: "K", parts: [10] }), "shape 10 is used before it is listed"],
    [withRow(0, row([], 99, 0)), "shape 99 is used before it is listed"],
    [withShapes({ code: "0", parts: [] }), "not an abstraction"],
    [withShapes({ family: 1, parameter: 0 }), "shapes"],
    [withShapes(...doubling), "has over 10000 nodes"],
  ])("a file whose shapes are not well formed: %#", async (proof, cause) => {
    await expect(check(proof)).rejects.toThrow(cause);
  });
});
