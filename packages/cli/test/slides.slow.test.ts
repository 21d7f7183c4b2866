import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { coeval, file } from "#testing/cli";
import { needs } from "#testing/needs";

const SLIDES = [
  ["examples/omega.lam"],
  ["--prelude", "-e", "plus two three"],
  ["-e", "let rec loop n = loop n in loop 0"],
  ["--language", "while", "-e", "int x; x = 1; while (x > 0) { print(x); x = x + 2; }"],
  ["--semantics", "types", "-e", "\\f x. f (f x)"],
];

/** Has TeX report the factor of each box that it shrinks. */
const SPY = String.raw`\makeatletter\let\scale\Gscale@box\def\Gscale@box#1{\typeout{SCALE #1}\scale{#1}}\makeatother`;

function compile(source) {
  const path = file("slides.tex", source);
  return execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", path], {
    cwd: dirname(path),
    encoding: "utf8",
  });
}

describe.skipIf(!needs("pdflatex"))("prove, for TeX", () => {
  it("fits each of five usual proofs on a frame of 4:3, in type of at least 6.5 points", () => {
    const pieces = SLIDES.map((args) =>
      coeval(["prove", "--format", "latex-fragment", ...args]).stdout.split("% The macros end here."),
    );
    const frames = pieces.map(([, body]) => `\\begin{frame}{Title}${body}\\end{frame}`).join("\n");
    const log = compile(
      `\\documentclass{beamer}${pieces[0][0]}\\begin{document}${SPY}${frames}\\end{document}`,
    );
    expect(frames.match(/\\coevaltree/g)).toHaveLength(SLIDES.length);
    expect(log).toContain(`(${SLIDES.length} pages`);
    expect(log).not.toContain("Overfull");
    const scales = [...log.matchAll(/^SCALE ([\d.]+)/gm)].map(([, scale]) => Number(scale));
    expect(scales.length).toBeGreaterThan(0);
    expect(11 * Math.min(...scales)).toBeGreaterThanOrEqual(6.5);
  });

  it("sets the typing of 70 nested λs on a page 1,000 characters wide", () => {
    const term = `${Array.from({ length: 70 }, (_, n) => `\\x${n}. `).join("")}0`;
    const { stdout } = coeval([
      "prove",
      "--semantics",
      "types",
      "--format",
      "latex",
      "--width",
      "1000",
      "-e",
      term,
    ]);
    expect(compile(stdout)).toContain("Output written");
  });
});
