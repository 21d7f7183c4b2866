import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { render } from "@coeval/render";
import { describe, expect, it } from "vitest";
import { file } from "#testing/cli";
import { needs } from "#testing/needs";

const NASTY = '</text>&amp; "q" \\input{x} $%#_^~ größe_1\' 名 Ω [a]';

const drawn = (format, size, step, width) =>
  render.renderers
    .find(({ name }) => name === format)
    .render({ title: NASTY, drawing: { explanation: [], tree: { root: 0, size, step } } }, { width });

const loop = (format) =>
  drawn(format, 2, (n) =>
    n === 0
      ? { rule: "co", line: "double", conclusion: NASTY, premises: [1, 0] }
      : { rule: "ax", line: "single", conclusion: "a", premises: [] },
  );

const huge = (format, width) =>
  drawn(
    format,
    2 ** 40,
    (n) => ({
      rule: "r",
      line: "single",
      conclusion: `judgment ${n} `.repeat(1 + (n % 17)),
      premises: [3 * n + 1, 3 * n + 2, 3 * n + 3],
    }),
    width,
  );

it("a coinductive rule has a double line, and a cycle is an arrow or a reference back that repeats its judgment", () => {
  expect(loop("text")).toMatch(/back to D1\n.*<\/text>&amp;.*\n(.*\n)?═+ co \[D1\]/);
  expect(loop("svg")).toMatch(/class="double".*<path class="cycle"/s);
  expect(loop("dot")).toMatch(/peripheries=2.*n0 -> n0 \[label="back to D1"/s);
  expect(loop("latex")).toMatch(/\\coevalinfer\{\\coevaldouble\}.*\n *\\coevalcycle/);
});

it.each([60, 80, 120])("a huge derivation is split and elided to %i columns, and says so", (width) => {
  const text = huge("text", width);
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(width);
  expect(text.replaceAll("\n", " ")).toMatch(/split into \d+ parts.*elided/);
});

it("each part after the first has its label as a heading, and is referred to", () => {
  const text = huge("text", 80);
  const headings = [...text.matchAll(/^(D\d+):$/gm)].map(([, label]) => label);
  expect(text.replaceAll("\n", " ")).toContain(`split into ${headings.length + 1} parts`);
  for (const label of headings) expect(text).toMatch(new RegExp(`see ${label}\\b`));
});

it("text stays text in SVG", () => {
  expect(loop("svg")).toContain("&#60;/text&#62;&#38;amp;");
});

describe.skipIf(!needs("pdflatex"))("pdflatex", () => {
  it.each([
    ["awkward text", loop],
    ["a huge derivation", huge],
  ])("sets %s within the page", (_, draw) => {
    const path = file("proof.tex", draw("latex"));
    const log = execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", path], {
      cwd: dirname(path),
      encoding: "utf8",
    });
    expect(log).toContain("Output written");
    expect(log).not.toContain("Overfull");
  });
});

it.skipIf(!needs("dot"))("Graphviz shows text as it was written", () => {
  expect(execFileSync("dot", ["-Tsvg"], { input: loop("dot"), encoding: "utf8" })).toContain(
    "&amp;amp; &quot;q&quot; \\input{x}",
  );
});
