import { describe, expect, it } from "vitest";
import { coeval, scratch } from "#testing/cli";
import { huntInRules } from "../bugs/plant.js";
import { OWN_LANGUAGES, ruleBugs } from "../bugs/rule-bugs.js";

describe("check finds a bug of the Redex benchmark, in at most twice the nodes of its known counterexample", () => {
  for (const bug of ruleBugs.filter(([language]) => language === "stlc"))
    it(bug[1], () => {
      const { ok, law, size, limit } = huntInRules(bug, scratch(), ["--cases", "2000"]);
      expect(ok).toBe(false);
      expect(["progress", "preservation"]).toContain(law);
      expect(size).toBeLessThanOrEqual(limit);
    });
});

describe("check finds a bug that takes a loop, a closure or a store to show", () => {
  for (const bug of ruleBugs.filter(([, name]) =>
    /later turns|is dynamic|write is lost|is captured/.test(name),
  ))
    it(bug[1], () => {
      expect(huntInRules(bug, scratch(), ["--cases", "5000"]).size).toBeLessThanOrEqual(20);
    });
});

describe("a language with no bug passes, and the cases use all its rules", () => {
  const own = OWN_LANGUAGES.map((name) => `tools/bugs/languages/${name}.rules`);
  for (const language of ["lambda", "stlc", "while", "ml", ...own])
    it(language, () => {
      const { status, json } = coeval(["check", "--language", language, "--cases", "1000", "--json"]);
      expect(status).toBe(0);
      expect(json[0]).toMatchObject({ ok: true, counterexample: null, coverage: { unused: [] } });
    });
});
