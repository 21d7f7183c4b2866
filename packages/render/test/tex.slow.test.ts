import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratch } from "#testing/cli";
import { needs } from "#testing/needs";
import { bush, drawn, lasso, tower } from "./drawings.js";

/** The log of a run of pdflatex on `main.tex`, which must set everything within its page. */
function compile(files) {
  const cwd = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, `${name}.tex`), text);
  const log = execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "main"], {
    cwd,
    encoding: "utf8",
  });
  expect(log).not.toContain("Overfull");
  return log;
}

describe.skipIf(!needs("pdflatex"))("pdflatex", () => {
  it("sets a derivation of 110 levels on a page 2,000 characters wide", () => {
    expect(compile({ main: drawn("latex", tower(110), { width: 2000 }) })).toContain("Output written");
  });

  it("sets a slide as one frame", () => {
    expect(compile({ main: drawn("beamer", lasso(40, 7)) })).toContain("(1 page");
  });

  it("sets each kind of fragment in a frame, beside the package semantic", () => {
    const symbols = () => ({
      ...tower(0)(0),
      conclusion: "⟨x = y - -1 * 2;, {a ↦ 1}⟩ ⇓ σ₁ ≠ ⟦τ⟧ ⟶* a--b □ ⇝ ✗ ⇓∞",
    });
    const fragments = ["latex-fragment", "ebproof", "mathpartir"].flatMap((format) => [
      drawn(format, lasso(40, 7)),
      drawn(format, tower(30, "missing")),
      drawn(format, bush, { depth: 5 }),
      drawn(format, symbols),
    ]);
    expect(fragments.join("")).not.toContain("U+");
    const frames = fragments.map((_, n) => `\\begin{frame}{Title}\\input{${n}}\\end{frame}`).join("\n");
    const main = `\\documentclass{beamer}\\usepackage{semantic,ebproof,mathpartir}\\begin{document}${frames}\\end{document}`;
    expect(compile({ ...fragments, main })).toContain(`(${fragments.length} pages`);
  });

  it("sets a deep fragment, with its macros moved to the preamble", () => {
    const pieces = ["latex-fragment", "ebproof", "mathpartir"].map((format) =>
      drawn(format, tower(70), { depth: 100 }).split("% The macros end here."),
    );
    const [macros, bodies] = [0, 1].map((n) => pieces.map((piece) => piece[n]).join("\n"));
    const main = `\\documentclass{article}\\usepackage{graphicx,ebproof,mathpartir}${macros}\\begin{document}${bodies}\\end{document}`;
    expect(compile({ main })).toContain("Output written");
  });
});
