import { readdirSync, readFileSync } from "node:fs";
import { Meter, Random } from "@coeval/core";
import { saveProof, verify } from "@coeval/workbench";
import { describe, expect, it } from "vitest";
import { isContradiction } from "../src/invariant/checker/lemma.js";
import { Path } from "../src/invariant/checker/path.js";
import { substituteOpen } from "../src/invariant/checker/substitute.js";
import { Values } from "../src/invariant/checker/values.js";
import { Polynomial, Undecided } from "../src/invariant/polynomial.js";
import { valueAt } from "../src/invariant/search/bounds.js";
import { solve } from "../src/invariant/search/solver.js";
import { holeTerm, mapTerm, nodeTerm } from "../src/invariant/symbolic.js";
import { evidenceOf, language, systemOf } from "./invariants.js";

const worker = { work() {} };
const [x, y] = [Polynomial.hole(0), Polynomial.hole(1)];
const upTo = (most) => Array.from({ length: 2 * most + 1 }, (_, k) => BigInt(k - most));
const INTEGER = { kind: "integer" };

/** What some work gives on each path, with the path's facts. The first two holes are integers. */
const onEachPath = (work) =>
  Array.from(Path.all({ families: [], worker, refute: () => undefined }), (path) => {
    path.assume({ holes: [INTEGER, INTEGER], terms: [], facts: [] }, []);
    return { result: work(new Values(path)), facts: [...path.facts.values()] };
  });
const holdAt = (facts, point) => facts.every((fact) => valueAt(fact, (hole) => point[hole]) >= 0n);

it("imports nothing from the search or the engine", () => {
  const folder = new URL("../src/invariant/checker/", import.meta.url);
  const imports = readdirSync(folder).flatMap((name) =>
    readFileSync(new URL(name, folder), "utf8").match(/from ".*"/g),
  );
  expect(imports.length).toBeGreaterThan(20);
  expect(imports.filter((line) => /search|engine|report/.test(line))).toEqual([]);
});

describe("arithmetic", () => {
  it.each([
    ["/", (a, b) => a / b],
    ["%", (a, b) => a % b],
  ])("%s has one path and one value for any two integers, and none for a zero", (operator, exact) => {
    const paths = onEachPath((values) => values.arithmetic(operator, x, y));
    for (const a of upTo(7))
      for (const b of upTo(4)) {
        const found = paths.flatMap(({ result, facts }) =>
          (result ? upTo(9) : [0n])
            .filter((q) => holdAt(facts, [a, b, q]))
            .map((q) => result && valueAt(result, (hole) => [a, b, q][hole])),
        );
        expect(found).toEqual([b === 0n ? undefined : exact(a, b)]);
      }
  });

  it("rounds a fact without changing the integers that it holds of", () => {
    for (const constant of upTo(7)) {
      const fact = x.scaled(-3n).plus(constant);
      expect(upTo(5).map((n) => holdAt([fact.rounded], [n]))).toEqual(
        upTo(5).map((n) => holdAt([fact], [n])),
      );
    }
  });

  it("accepts each lemma that the solver finds, and no point satisfies one", () => {
    const random = new Random(3);
    const some = () => BigInt(random.below(9) - 4);
    const monomials = [x, y, x.times(y), x.times(x)];
    const fact = () =>
      monomials
        .slice(0, random.pick([2, 2, 4]))
        .reduce((sum, each) => sum.plus(each.scaled(some())), Polynomial.of(some()));
    const lemmas = Array.from(
      { length: 300 },
      () => solve([fact(), fact(), fact(), fact()], [0, 1], worker).lemma,
    ).filter(Boolean);
    expect(lemmas.filter(({ steps }) => steps.length > 1).length).toBeGreaterThan(0);
    expect(
      lemmas.filter(({ steps }) => steps[0].some(({ facts }) => facts.length > 1)).length,
    ).toBeGreaterThan(0);
    for (const lemma of lemmas) {
      expect(isContradiction(lemma, worker)).toBe(true);
      expect(upTo(4).some((a) => upTo(4).some((b) => holdAt(lemma.facts, [a, b])))).toBe(false);
    }
  });

  it.each([
    ["a negative multiple", { times: -1n, facts: [0] }],
    ["a fact that is not there", { times: 1n, facts: [1] }],
    ["a sum that is not constant", { times: 1n, facts: [], square: x }],
  ])("rejects a lemma with %s", (_, product) => {
    expect(isContradiction({ facts: [Polynomial.of(1)], steps: [[product]] }, worker)).toBe(false);
  });
});

describe("terms with holes", () => {
  const sortOf = (name, sort) => language(name).definition.grammar.sorts.find((each) => each.name === sort);
  const thrown = (work) => {
    try {
      return onEachPath(work);
    } catch (error) {
      return error;
    }
  };

  it("two keys that are holes may be the same key", () => {
    const [a, b] = [holeTerm(0, INTEGER), holeTerm(1, INTEGER)];
    const paths = onEachPath((values) =>
      values.lookup(values.update(mapTerm(sortOf("ml", "μ"), [[a, 1]]), b, 2), a),
    );
    const at = (point) => paths.filter(({ facts }) => holdAt(facts, point)).map(({ result }) => result);
    expect([at([3n, 3n]), at([3n, 4n]), at([4n, 3n])]).toEqual([[2], [1], [1]]);
  });

  it("a key may or may not be in the rest of a map", () => {
    const sort = sortOf("ml", "μ");
    const map = mapTerm(sort, [[0, 1]], holeTerm(2, { kind: "sort", sort, closed: true }));
    expect(thrown((values) => values.lookup(map, 1))).toBeInstanceOf(Undecided);
  });

  const { grammar } = language("lambda").definition;
  const any = (sort, closed) => holeTerm(2, { kind: "sort", sort: sortOf("lambda", sort), closed });
  const lambda = (name, body) =>
    nodeTerm(
      grammar.productions.find(({ text }) => text.startsWith("λ")),
      [name, body],
    );
  const substituted = (body, value) =>
    thrown((values) =>
      substituteOpen(values, body, "x", value, { space: 0, atRoot: true, reserved: grammar.reserved }),
    );

  it("a substitution passes over a hole only if that is closed", () => {
    expect(substituted(lambda("y", any("v", true)), 1)[0].result).toEqual(lambda("y", any("v", true)));
    expect(substituted(lambda("y", any("v", false)), 1)).toBeInstanceOf(Undecided);
  });

  it("a substitution never captures", () => {
    expect(substituted(lambda("y", "x"), any("v", true))[0].result).toEqual(lambda("y", any("v", true)));
    expect(substituted(lambda("y", "x"), any("v", false))).toBeInstanceOf(Undecided);
    expect(substituted(lambda("x", "x"), any("v", true))[0].result.args).toEqual(["x", "x"]);
  });

  it("any value is a term, but not any term is a value", () => {
    expect(thrown(({ sorts }) => sorts.belongs(any("v", true), sortOf("lambda", "a")))[0].result).toBe(true);
    expect(thrown(({ sorts }) => sorts.belongs(any("a", true), sortOf("lambda", "v")))).toBeInstanceOf(
      Undecided,
    );
  });
});

describe("a certificate that has been tampered with", () => {
  const While = language("while");
  const saved = (made, text, semantics) =>
    JSON.parse(saveProof(made.bench, evidenceOf(made, text, { semantics })));
  const verdict = async (made, json) => (await verify(made.bench, JSON.stringify(json)))[0];
  const NESTED = "int x, y; x = 1; while (x > 0) { y = 0; while (y < x) { y = y + 1; } x = y + 1; }";

  it.each([
    ["no facts", ({ patterns }) => patterns[0].facts.splice(0), /a path/],
    ["no lemmas", ({ lemmas }) => lemmas.splice(0), /a path/],
    [
      "a false lemma",
      ({ lemmas }) => lemmas.push({ facts: [], steps: [[{ times: "-1", facts: [] }]] }),
      /no contradiction/,
    ],
    ["no patterns", ({ patterns }) => patterns.splice(0), /reaches no pattern/],
    ["a summary that never returns", ({ patterns }) => patterns[1].results.splice(0), /gives a result/],
    [
      "a summary that promises too much",
      ({ patterns }) => patterns[1].results[0].facts.push([["-1"]]),
      /not listed/,
    ],
    ["a loop that may go wrong", ({ patterns }) => Object.assign(patterns[0], { fails: true }), /goes wrong/],
    ["a hole that is not there", ({ patterns }) => patterns[0].facts.push([["1", 9]]), /not an integer hole/],
    ["another semantics", (proof) => Object.assign(proof, { semantics: "other" }), /no semantics other/],
    ["a term too many", ({ patterns }) => patterns[0].terms.push("1"), /3 terms stand where 2/],
  ])("is rejected with %s", async (_, tamper, cause) => {
    const json = saved(While, NESTED);
    tamper(json.proof);
    expect(await verdict(While, json)).toMatchObject({ valid: false, cause: expect.stringMatching(cause) });
  });

  it("does not prove another program, which ends", () => {
    const certificate = evidenceOf(While, NESTED).proof.data;
    const check = (text) =>
      systemOf(While).check({ ...certificate, program: While.read(text).term }, new Meter());
    expect(check(NESTED.replace("x = 1", "x = 7")).valid).toBe(true);
    expect(check(NESTED.replace("x = 1", "x = 0")).valid).toBe(false);
  });

  it.each([
    ["while", "big-step", "int x; x = 2; while (x > 1) { x = x + 3 / x + 1; }"],
    ["pcf", "by-value", "(fix f. λn. if n then 1 + f (n + 1) else 0) 1"],
  ])(
    "in %s, with any number changed, is rejected or still proves something true",
    async (name, semantics, text) => {
      const made = language(name);
      const { language: rules, ...json } = saved(made, text, semantics);
      const original = JSON.stringify(json);
      const verdicts = { valid: 0, rejected: 0 };
      for (const { index, 0: digits } of original.matchAll(/-?\d+/g))
        for (const other of Number(digits) === 0 ? [1] : [Number(digits) - 1]) {
          const changed = original.slice(0, index) + other + original.slice(index + digits.length);
          const { valid, statement } = await verdict(made, { ...JSON.parse(changed), language: rules });
          verdicts[valid ? "valid" : "rejected"]++;
          if (valid)
            expect(
              made.plugin.semantics[0].run(statement.program, new Meter({ fuel: 3000 })).verdict,
            ).toMatch(/unknown|diverges/);
        }
      expect(verdicts.rejected).toBeGreaterThan(3 * verdicts.valid);
    },
  );
});
