import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { coeval } from "#testing/cli";
import { gallery } from "../src/gallery.js";
import { COUNTDOWN } from "../src/gallery-rules.js";
import {
  click,
  downloaded,
  drawnTexts,
  editor,
  executablePath,
  idle,
  linkOf,
  sees,
  usePlayground,
} from "./browser.js";

describe.skipIf(!executablePath)("languages in the playground", () => {
  const visit = usePlayground();

  it("opens each link of version 2", async () => {
    const [own, bundled, options] = readFileSync("tools/test/fixtures/v2/links.txt", "utf8").split("\n");
    const page = await visit(own);
    await sees(page, "#verdict", /It evaluates\.\s+20\s+Output\s+10\s+20/);
    await sees(page, "#panel .double", /e ⇓∞\s+twice e ⇓∞/);
    await page.goto(page.url() + bundled);
    await sees(page, "#verdict", /\{x ↦ 42\}/);
    await page.goto(page.url() + options);
    await sees(page, "#verdict", /6 as a Church numeral/);
  });

  it("a link of version 1 may name a language, and an unknown name is reported", async () => {
    const page = await visit("#v=1&program=print(1);&language=while");
    await sees(page, "#output", /1/);
    await page.goto(`${page.url()}#v=2&program=0&language=cobol`);
    await sees(page, "#source .error", /“cobol”.*while/);
  });

  it("keeps the work in each language while another is chosen", async () => {
    const page = await visit({ program: "(λx. x) 77" });
    await page.getByLabel("Language").first().selectOption("while");
    await sees(page, "#verdict", /\{a ↦ 6, b ↦ 6\}/);
    expect(await page.getByRole("tab").allInnerTexts()).toEqual(["Derivation", "Rules"]);
    await page.getByLabel("Language").first().selectOption("λ-calculus");
    await sees(page, "#verdict", /77/);
  });

  it("a bundled language can be changed and restored, and Undo brings back the rules that a link replaced", async () => {
    const page = await visit({ rules: COUNTDOWN.replace("n1 + n2", "n1 * n2"), program: "3 + 4" });
    await page.getByLabel("Language").first().selectOption("lambda");
    await editor(page, "Rules").fill("nonsense");
    await sees(page, "#verdict", /The rules cannot be read/);
    await click(page, "Undo all changes");
    await sees(page, "#verdict", /It diverges/);
    await page.reload();
    await page.goto(`${page.url()}#${new URLSearchParams({ v: "2", rules: COUNTDOWN, program: "3 + 4" })}`);
    await sees(page, "#verdict", /It evaluates\.\s+7/);
    await editor(page, "Rules").press("Control+z");
    await sees(page, "#verdict", /It evaluates\.\s+12/);
  });

  it("underlines each error in the rules, runs them once they are mended, and links to them", async () => {
    const page = await visit({ rules: COUNTDOWN, program: "1 + 2" });
    await editor(page, "Rules").fill(COUNTDOWN.replace("n ⇓ n\n", "n ⇓ n3\n").replace("n1 + n2", "n1 + n4"));
    await sees(page, "#verdict", /The rules cannot be read.*Line 14.*n3.*Line 16.*n4/s);
    expect(await page.locator("#rules .cm-lintRange-error").count()).toBe(2);
    await editor(page, "Rules").fill(COUNTDOWN.replace("n1 + n2", "n1 * 100 + n2"));
    await sees(page, "#verdict", /102/);
    await sees(await visit(await linkOf(page)), "#verdict", /102/);
  });

  it("shows a step's rule under the pointer, and downloads a proof that verifies", async () => {
    const page = await visit({ language: "while", program: "while (true) { print(1); }" });
    await page.locator("#step-root").hover();
    await sees(page, ".tip .double", /σ ⊢ e ⇓ true.*⟨while \(e\) B, σ⟩ ⇓∞/s);
    expect(await downloaded(page, "SVG")).toContain('<path class="cycle"');
    expect(coeval(["verify", "-"], { input: await downloaded(page, "JSON") }).status).toBe(0);
  });

  it("shows the premise that fails, under its line of the program", async () => {
    const page = await visit({ language: "while", program: "int x;\nprint(1 / x);\nx = 1;" });
    await sees(page, ".cm-line:nth-child(2) + .annotation", /divide fails at its premise where n = n1 \/ n2/);
    expect(await drawnTexts(page)).toContain("no rule");
  });

  it("says which two rules disagree", async () => {
    const page = await visit({ rules: `${COUNTDOWN}\n--- other\ne1 + e2 ⇓ 0\n`, program: "1 + 2" });
    await sees(page, "#verdict", /at fault.*two rules disagree.*by other.*by add/s);
  });

  it("answers every example of the gallery that has rules", async () => {
    const page = await visit();
    const verdicts = [];
    for (const { title } of gallery.filter(({ saved }) => saved.language || saved.rules)) {
      await page.getByLabel("Example").selectOption(title);
      await idle(page);
      verdicts.push(await page.locator("#verdict h2").getAttribute("class"));
      expect([title, (await drawnTexts(page)).length > 0]).toEqual([title, true]);
    }
    expect(verdicts).toEqual([
      "value",
      "diverges",
      "wrong",
      "value",
      "diverges",
      "diverges",
      "value",
      "value",
    ]);
  });

  it("shows a loop's invariant at the loop", async () => {
    const page = await visit({
      language: "while",
      program: "int x;\nx = 1;\nwhile (x > 0) {\n  x = x + 2;\n}",
    });
    await sees(page, ".cm-line:nth-child(3) + .annotation", /x (>|≥) /);
  });

  it("checks the laws, loads the counterexample, and passes once the rule is mended", async () => {
    const { saved } = gallery.find(({ title }) => title === "A type system with a bug");
    const page = await visit(saved);
    await click(page, "Check the laws");
    await sees(page, "#laws", /The law safety fails/);
    await sees(page, "#results", /It goes wrong.*type\s+(int|bool)/s);
    await editor(page).press("Control+z");
    await sees(page, "#verdict", /It evaluates/);
    await editor(page, "Rules").fill(saved.rules.replace("e2 : τ2", "e2 : τ1"));
    expect(await page.locator("#laws").innerText()).toBe("");
    await click(page, "Check the laws");
    await sees(page, "#laws", /No counterexample/);
  });

  it("nothing in a link's rules becomes markup or code", async () => {
    const name = "<img/src=x/onerror=document.title=1>');throw(1);//";
    const rules = COUNTDOWN.replace("- add", `- ${name}`).replaceAll("count ", '"</script><b>" ');
    const page = await visit({ rules, program: "</script><b> 1 + 2" });
    await sees(page, "#verdict", /It evaluates\.\s+2/);
    expect(await drawnTexts(page)).toContain(name);
    await page.locator("#step-root").hover();
    await click(page, "Rules", "tab");
    await sees(page, "#panel", /<\/script><b>.*<img/s);
    expect([await page.locator("img[onerror], main b").count(), await page.title()]).toEqual([
      0,
      "Coeval playground",
    ]);
  });

  it("the page answers while a link's rules run away", async () => {
    const rules = COUNTDOWN.replace("n1 - 1", "n1 * n1");
    const page = await visit({ rules, program: "count 3" });
    await click(page, "Help");
    await click(page, "Close");
    await sees(page, "#verdict", /Unknown|It diverges/);
  });
});
