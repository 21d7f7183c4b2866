import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { coeval } from "#testing/cli";
import { DOUBLING } from "#testing/terms";
import { gallery } from "../src/gallery.js";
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

describe.skipIf(!executablePath)("the playground", () => {
  const visit = usePlayground();
  const open = (program, options) => visit(program && { program, prelude: "1" }, options);

  it("opens on ω, already answered, with a double line and an arrow for the cycle", async () => {
    const page = await open();
    await sees(page, "#verdict", /It diverges/);
    await sees(page, "#comparison", /^type\s+a.*coevaluation.*The semantics agree\.$/s);
    await page.getByText("The semantics agree.").click();
    await sees(page, "#comparison", /machine\s+diverges/);
    await page.locator("#step-root").hover();
    await sees(page, ".tip .double", /b\[x ← v\] ⇒∞.*⇒∞-app-f/s);
    expect((await page.locator("path.cycle").boundingBox()).width).toBeGreaterThan(50);
  });

  it("answers every example of the gallery", async () => {
    const page = await open();
    const verdicts = [
      "diverges",
      "evaluates",
      "wrong",
      "diverges",
      "diverges",
      "diverges",
      "diverges",
      "evaluates",
      "diverges",
      "evaluates",
      "evaluates",
      "diverges",
    ];
    const terms = gallery.filter(({ saved }) => !saved.language && !saved.rules);
    for (const [place, { title }] of terms.entries()) {
      await page.getByLabel("Example").selectOption(title);
      await click(page, "Run");
      await idle(page);
      expect([title, await page.locator("#verdict h2").innerText()]).toEqual([
        title,
        expect.stringContaining(verdicts[place]),
      ]);
    }
    await sees(page, "#panel", /is called on values of the family.*never returns/s);
  });

  it("locates errors as one types, types λ, and keeps the text over a reload", async () => {
    const page = await open("0");
    await editor(page).fill("(");
    await page.keyboard.press("Control+\\");
    await page.keyboard.type("x. x");
    await sees(page, "#verdict", /Line 1, column 7: expected \) for/);
    expect(await page.locator(".cm-lintRange-error").count()).toBe(1);
    await page.keyboard.type(") 41");
    await page.reload();
    await sees(page, "#verdict", /It evaluates\.\s+41/);
  });

  it("a link carries the program, whose text stays text", async () => {
    const program = '-- <img src=x onerror="document.title=1"> & 100%\nid größe';
    const page = await open(program);
    const other = await visit(await linkOf(page));
    await sees(other, "#verdict", /free variable is reached: größe/);
    expect(await editor(other).locator(".cm-line").allInnerTexts()).toEqual(program.split("\n"));
    expect(await other.locator("img[onerror]").count()).toBe(0);
  });

  it("opens a link of version 1", async () => {
    const page = await open();
    await page.goto(page.url() + readFileSync("tools/test/fixtures/v1/link.txt", "utf8").trim());
    await sees(page, "#verdict", /It evaluates\.\s+7/);
  });

  it("a link carries the term, the tab and the options", async () => {
    const page = await open("0; id 1");
    await page.getByLabel("Term", { exact: true }).selectOption("id 1");
    await page.getByLabel("Proof of").selectOption("types");
    await click(page, "Machine", "tab");
    await page.getByLabel("Put Nop").check();
    const other = await visit(await linkOf(page));
    await sees(other, ".machine mark", /^Nop$/);
    await click(other, "Derivation", "tab");
    await sees(other, "#panel", /id 1 has type int/);
  });

  it("takes a program's results away at the first keystroke, and fills in rows as they come", async () => {
    const page = await open("omega");
    await idle(page);
    await page.getByText("The semantics agree.").click();
    await editor(page).fill(readFileSync("examples/sort.lam", "utf8"));
    expect(await page.locator("#results, #panel").allInnerTexts()).not.toContainEqual(
      expect.stringMatching(/omega|diverges/),
    );
    await sees(page, "#comparison", /Running the \S+ semantics.*running….*waiting.*fast\s+\w+/s);
    await click(page, "Stop");
    await sees(page, "#comparison", /did not finish.*not run/s);
  });

  it("gives the reason that applies when it finds no proof", async () => {
    // It takes 69 million steps, and few calls repeat: quick to run, and far too long to prove.
    const page = await open(
      readFileSync("examples/factorial.lam", "utf8").replace(
        "fact (three (three (three zero)))",
        "fact (succ (three (three (three zero))))",
      ),
    );
    await sees(page, "#panel", /No proof was found: .*(limit|out of time)/s);
    expect(await page.locator("#panel").innerText()).not.toContain("only divergence");
  });

  it("has help on the syntax, the signs, the prelude, the rules and the paper", async () => {
    const page = await open();
    await click(page, "Help");
    for (const topic of await page.locator("dialog details:not([open]) summary").allInnerTexts())
      await page.getByText(topic, { exact: true }).click();
    await sees(page, "dialog", /let rec.*coinductive rule.*\?a.*iszero.*⇒∞-app-f.*Leroy/s);
  });

  it("warns of a doubtful reading, and has the controls that the advice names", async () => {
    const page = await visit({ program: "a = 1\na = 2\n(λfx. f(fx)) 3" });
    await sees(page, "#warnings", /Warning\. Line 2.*“Single letters”/s);
    await page.getByLabel("Single letters").check();
    await page.getByLabel("Digits").selectOption("Church");
    await editor(page).fill("(λnfx. nf(nfx)) 3");
    await sees(page, "#verdict", /6 as a Church numeral/);
  });

  it("explains a type error at its use", async () => {
    const page = await visit({ program: "let id = λx. x in\nid id (id 0)" });
    await sees(page, ".findings", /none \(line 2, column \d+\).*polymorphic/s);
  });

  it("does not run again, unasked, a program during which the page was ended by force", async () => {
    const page = await open("id 5");
    await sees(page, "#verdict", /5/);
    await page.addInitScript(() => sessionStorage.setItem("coeval-running", "1"));
    await page.reload();
    await sees(page, "#verdict", /The last run did not finish/);
    await click(page, "Run");
    await sees(page, "#verdict", /It evaluates\.\s+5/);
  });

  it("the editor grows with its text", async () => {
    const page = await open("0");
    const height = async () => (await page.locator("#source .cm-editor").boundingBox()).height;
    const before = await height();
    await editor(page).fill("0\n".repeat(15));
    expect(await height()).toBeGreaterThan(2 * before);
  });

  it("folds, pans and zooms the tree by keyboard", async () => {
    const page = await open("const 1 2");
    await page.locator("#step-root-0").press("Enter");
    await expect.poll(() => page.locator("#step-root-0").getAttribute("aria-expanded")).toBe("false");
    expect(await page.locator("#step-root-0-0").count()).toBe(0);
    const before = await page.locator(".sheet").boundingBox();
    await page.keyboard.press("ArrowLeft");
    expect((await page.locator(".sheet").boundingBox()).x).toBeCloseTo(before.x + 60, 0);
    await page.keyboard.press("+");
    expect((await page.locator(".sheet").boundingBox()).width).toBeGreaterThan(before.width);
  });

  it("steps through the trace and the machine, and slides the depth", async () => {
    const page = await open("const (id 1) 2");
    await click(page, "Trace", "tab");
    await sees(page, ".current mark", /^id 1$/);
    await click(page, "Step forward");
    await sees(page, ".current mark", /^const 1$/);
    await page.keyboard.press("ArrowLeft");
    await page.getByLabel("Show all parentheses").check();
    await sees(page, ".current", /^\(const \(id 1\)\) 2$/);
    await page.getByRole("tab", { name: "Trace" }).press("ArrowRight");
    await sees(page, ".current mark", /^Clos/);
    await click(page, "Step forward");
    await sees(page, ".current ol >> nth=1", /^\(Clos\(Var\(2\), Ret\), Ret\)\[ε\]$/);
    await click(page, "Last step");
    await sees(page, ".current", /Code.*\s+ε\s+Stack.*\s+1\s+Environment.*\s+ε/);
    await click(page, "Depth", "tab");
    await sees(page, ".current", /= ⊥/);
    await page.getByRole("slider").press("End");
    await sees(page, ".current", /= 1/);
  });

  it("reads a value as a Church numeral", async () => {
    await sees(await open("mul two three"), "#verdict", /It evaluates\.\s+6 as a Church numeral/);
  });

  it("draws a long list only where it is visible", async () => {
    const page = await open("omega");
    await click(page, "Machine", "tab");
    await click(page, "Last step");
    await sees(page, '.row[aria-current="true"]', /^99999/);
    expect(await page.locator(".row").count()).toBeLessThan(20);
  });

  it("downloads the proof in four formats", async () => {
    const page = await open("omega");
    const saved = (label) => downloaded(page, label);
    expect(await saved("LaTeX")).toContain("\\coevalinfer{\\coevaldouble}");
    expect(await saved("SVG")).toMatch(/^<svg/);
    expect(await saved("Coq")).toContain("Theorem program_diverges");
    expect(coeval(["verify", "-"], { input: await saved("JSON") }).status).toBe(0);
  });

  it("a download is the picture on the screen, with its folds and its arrow", async () => {
    const page = await open("filinski");
    await page.getByLabel("with captions").uncheck();
    const before = await drawnTexts(page);
    await page.locator("#step-root-0").click();
    await expect.poll(() => drawnTexts(page)).not.toEqual(before);
    const svg = await downloaded(page, "SVG");
    const texts = [...svg.matchAll(/<text.*?>(.*)<\/text>/g)].map(([, text]) => text.replace(/<.*?>/g, ""));
    expect(texts).toEqual(await drawnTexts(page));
    expect(svg).toContain('<path class="cycle"');
    const body = (await downloaded(page, "LaTeX")).split("\\begin{document}")[1];
    expect(body.match(/\\coevaltree|\\coevalcycle/g)).toEqual(["\\coevaltree", "\\coevalcycle"]);
    expect(body.match(/\\coevalinfer\{\\/g)).toHaveLength(await page.locator(".sheet .open").count());
  });

  it.each([
    [{ program: "λx. x", proof: "types" }, /No Coq: .*verdict/],
    [{ program: "(λx. y) 0" }, /No Coq: .*closed term/],
  ])("does not offer Coq for %j, and says why", async (link, why) => {
    const page = await visit(link);
    await sees(page, "#panel", why);
    expect(await page.getByRole("button", { name: "Download as Coq" }).count()).toBe(0);
  });

  it("shows the whole of ω's arrow on a phone", async () => {
    const page = await open(undefined, { viewport: { width: 375, height: 740 } });
    const overhang = async () => {
      const [arrow, canvas] = await Promise.all(
        ["path.cycle", ".canvas"].map((each) => page.locator(each).boundingBox()),
      );
      return arrow.x + arrow.width - (canvas.x + canvas.width);
    };
    await expect.poll(overhang, { timeout: 60_000 }).toBeLessThan(0);
  });

  it("stops a term that would take for ever, and goes on to a huge value and a long run", async () => {
    const page = await open("five five five five id 0");
    await sees(page, "#verdict", /Running the program/);
    await click(page, "Stop");
    await sees(page, "#verdict", /Stopped/);
    await editor(page).fill(DOUBLING);
    await sees(page, "#verdict", /It evaluates.*….*61 β-steps/s);
    await editor(page).fill(readFileSync("examples/parity.lam", "utf8"));
    await sees(page, "#verdict", /16,777,297 β-steps/);
  });

  it("fits a phone, and keeps the choice of light or dark over a reload", async () => {
    const page = await open("filinski", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    await sees(page, "#comparison", /coevaluation/);
    for (const tab of ["Derivation", "Trace", "Machine", "Depth", "Rules"]) {
      await click(page, tab, "tab");
      await idle(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    }
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await paper()).toBe("rgb(21, 23, 28)");
    await click(page, "Light / dark");
    await page.reload();
    expect(await paper()).toBe("rgb(247, 246, 242)");
  });
});
