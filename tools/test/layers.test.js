import { expect, it } from "vitest";
import { importFault, importsOf } from "../layers.js";

it.each([
  ["core", "@coeval/syntax", /up the table/],
  ["inference", "@coeval/syntax", /λ-terms/],
  ["driver", "@coeval/machine", /registry/],
  ["machine", "@coeval/semantics-closures", /own implementation/],
  ["driver", "node:fs", /Node/],
  ["syntax", "fs", /Node/],
])("%s may not import %s", (from, specifier, why) => {
  expect(importFault(from, specifier, [specifier])).toMatch(why);
});

it("an import must be declared", () => {
  expect(importFault("driver", "effect/Effect", ["effect"])).toBeUndefined();
  expect(importFault("driver", "effect/Effect", [])).toMatch(/package.json/);
});

it("sees static, bare, re-exported and dynamic imports", () => {
  const code = 'import {\n a } from "a";\nimport "b";\nexport { c } from "c";\nconst d = import("d");';
  expect(importsOf(code)).toEqual(["a", "b", "c", "d"]);
});
