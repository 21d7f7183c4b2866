import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratch } from "#testing/cli";
import { importGraph, importsOf } from "../cycles.js";
import { cycleFaults, importFault } from "../layers.js";
import { root } from "../workspace.js";

it.each([
  ["core", "@coeval/syntax", /up the table/],
  ["inference", "@coeval/syntax", /λ-terms/],
  ["workbench", "@coeval/syntax", /no language/],
  ["check", "@coeval/generate", /no language/],
  ["census", "@coeval/machine", /registry/],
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

it.each([
  ['import type { A } from "./a.js";', 1],
  ['export * from "./a.js";', 1],
  ['const later = () => import("./a.js");', 1],
  ['import { a } from "elsewhere";', 0],
])("a cycle through three files, closed by %s", (last, faults) => {
  const folder = scratch();
  const files = Object.entries({ a: 'import "./b.js";', b: 'import "./c.js";', c: last }).map(
    ([name, code]) => {
      writeFileSync(join(folder, `${name}.ts`), code);
      return join(folder, `${name}.ts`);
    },
  );
  expect(cycleFaults(importGraph(files))).toHaveLength(faults);
});

it("the tools may import a build script, and it may not import them", () => {
  const [script, tool] = ["packages/cli/bundle.js", "tools/a.js"].map((path) => join(root, path));
  expect(cycleFaults(new Map([[tool, [script]]]))).toEqual([]);
  expect(cycleFaults(new Map([[script, [tool]]]))).toEqual([expect.stringContaining("may not import tools")]);
});
