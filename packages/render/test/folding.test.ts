import fc from "fast-check";
import { expect, it } from "vitest";
import { widthOf } from "../src/measure.js";
import { shorten } from "../src/shorten.js";
import { bush, drawn, lasso, tower } from "./drawings.js";

it("a depth draws that many levels of rules, and folds the premises above them", () => {
  expect(drawn("text", bush, { depth: 1, captions: false })).toBe(
    [
      "      ⋮               ⋮",
      "node1 ⇒ (a b)   node2 ⇒ (a b)",
      "───────────────────────────── r",
      "        node0 ⇒ (a b)\n",
    ].join("\n"),
  );
  expect(drawn("text", bush, { depth: 2 }).match(/node\d+/g)).toHaveLength(7);
});

it.each(["text", "latex", "svg", "dot", "beamer", "latex-fragment", "ebproof", "mathpartir"])(
  "%s can leave out the captions and the names of rules, and keeps the legend",
  (format) => {
    const step = (n) => ({ ...lasso(1, 0)(n), rule: "rulename" });
    const more = { legend: () => ["link0 = meant"] };
    const body = (layout) => drawn(format, step, layout, more).replace(/<title>.*/, "");
    for (const words of ["The title", "Why.", "closes", "rulename", "meant"])
      expect(body({})).toContain(words);
    expect(body({ captions: false, ruleNames: false })).not.toMatch(/The title|Why|closes|rulename/);
    expect(body({ captions: false })).toContain("meant");
  },
);

it("a legend explains just the names that are drawn, and those that their lines use", () => {
  const legend = () => ["node0 = λx. inner x", "inner = 1", "node40 = unseen", "Any other line stays."];
  const text = drawn("text", bush, { depth: 1 }, { legend });
  expect(text).toContain("node0 = λx. inner x\ninner = 1\nAny other line stays.");
});

it("a slide holds any cycle in one piece, with both its ends", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), (length, pick) => {
      const entry = pick % length;
      const lines = drawn("text", lasso(length, entry), { slide: true, captions: false })
        .trimEnd()
        .split("\n");
      expect(lines.length).toBeLessThanOrEqual(22);
      expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(100);
      const text = lines.join("\n");
      expect(text).toContain("back to D1");
      expect(text.match(new RegExp(`link${entry} `, "g"))).toHaveLength(2);
      const skipped = [...text.matchAll(/(\d+) more step/g)].reduce((sum, [, n]) => sum + Number(n), 0);
      expect(text.match(/═+/g).length + skipped).toBe(length);
    }),
    { numRuns: 10 },
  );
});

it("a slide shows the premise that fails, however far up it is", () => {
  expect(drawn("text", tower(500, "missing"), { slide: true })).toMatch(/┄+ fun\n *level500 .*more steps/s);
});

it("a step that asks to be folded is folded, and a note stands under its judgment", () => {
  const step = (n) => ({ ...bush(n), folded: n > 0, note: n === 0 ? "where a > 0" : undefined });
  for (const slide of [false, true])
    expect(drawn("text", step, { slide })).toMatch(/⋮ +⋮\nnode1.*\n─+ r\n +node0.*\n +where a > 0/);
});

it("a judgment is shortened inside its brackets first", () => {
  expect(shorten("f (g (a long argument) b) (c d)", 22)).toBe("f (g (…) b) (c d)");
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."ab (){}名") }),
      fc.integer({ min: 1, max: 9 }),
      (text, n) => {
        expect(widthOf(shorten(text, n))).toBeLessThanOrEqual(n);
      },
    ),
  );
});
