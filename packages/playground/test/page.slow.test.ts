import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { coeval } from "#testing/cli";
import { needs } from "#testing/needs";
import { DOUBLING } from "#testing/terms";
import { gallery } from "../src/gallery.js";

const executablePath = needs("chromium", "chromium-browser");
const FOLDER = "/some/course/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A plain static host, with the page under a path of its own. */
const host = createServer(({ url }, response) => {
  const name = url.slice(FOLDER.length) || "index.html";
  response
    .writeHead(200, { "Content-Type": TYPES[extname(name)] })
    .end(readFileSync(`packages/cli/dist/playground/${name}`));
});

describe.skipIf(!executablePath)("the playground", () => {
  let browser = null;
  let address = "";

  beforeAll(async () => {
    await new Promise((resolve) => host.listen(0, "127.0.0.1", resolve));
    address = `http://127.0.0.1:${host.address().port}${FOLDER}`;
    browser = await chromium.launch({ executablePath });
  });

  afterAll(async () => {
    await browser?.close();
    host.close();
  });

  /** Opens the page. The test fails on any script error, and on any request outside the page's folder. */
  async function open(program, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1300, height: 900 }, ...options });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address + (program ? `#${new URLSearchParams({ v: "1", program, prelude: "1" })}` : ""));
    return page;
  }

  const sees = (page, selector, text) =>
    expect.poll(() => page.locator(selector).first().innerText(), { timeout: 60_000 }).toMatch(text);
  const click = (page, name, role = "button") => page.getByRole(role, { name, exact: true }).click();

  it("opens on ω, already answered, with a double line and an arrow for the cycle", async () => {
    const page = await open();
    await sees(page, "#verdict", /It diverges/);
    await sees(page, "#comparison", /agree.*machine\s+diverges.*type\s+a.*coevaluation/s);
    await sees(page, ".double > .rule", /⇒∞-app-f/);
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
      "diverges",
    ];
    for (const [place, { title }] of gallery.entries()) {
      await page.getByLabel("Example").selectOption(title);
      await click(page, "Run");
      await page.waitForFunction(() => !document.querySelector("[aria-busy]"));
      expect([title, await page.locator("#verdict h2").innerText()]).toEqual([
        title,
        expect.stringContaining(verdicts[place]),
      ]);
    }
    await sees(page, "#panel", /is called on values of the family.*never returns/s);
  });

  it("locates errors as one types, types λ, and keeps the text over a reload", async () => {
    const page = await open("0");
    await page.getByRole("textbox", { name: "Program" }).fill("(");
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
    await click(page, "Copy link");
    const other = await open();
    await other.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
    await sees(other, "#verdict", /free variable is reached: größe/);
    expect(await other.locator(".cm-content").innerText()).toBe(program);
    expect(await other.locator("img[onerror]").count()).toBe(0);
  });

  it("opens a link of version 1", async () => {
    const page = await open();
    await page.goto(address + readFileSync("tools/test/fixtures/v1/link.txt", "utf8").trim());
    await sees(page, "#verdict", /It evaluates\.\s+7/);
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
    await sees(page, ".current", /Code/);
    await click(page, "Last step");
    await sees(page, ".current", /Code\s+ε\s+Stack\s+1\.ε\s+Environment\s+ε/);
    await click(page, "Depth", "tab");
    await sees(page, ".current", /= ⊥/);
    await page.getByRole("slider").press("End");
    await sees(page, ".current", /= 1/);
  });

  it("reads a value as a Church numeral", async () => {
    await sees(await open("mul two three"), "#verdict", /Church numeral it is 6\./);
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
    const saved = async (label) => {
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        click(page, `Download as ${label}`),
      ]);
      return readFileSync(await download.path(), "utf8");
    };
    expect(await saved("LaTeX")).toContain("\\doubleline}{");
    expect(await saved("SVG")).toMatch(/^<svg/);
    expect(await saved("Coq")).toContain("Theorem program_diverges");
    expect(coeval(["verify", "-"], { input: await saved("JSON") }).status).toBe(0);
  });

  it("stops a term that would take for ever, and goes on to a huge value and a long run", async () => {
    const page = await open("five five five five id 0");
    await click(page, "Stop");
    await sees(page, "#verdict", /Stopped/);
    await page.getByRole("textbox", { name: "Program" }).fill(DOUBLING);
    await sees(page, "#verdict", /It evaluates.*….*61 β-steps/s);
    await page.getByRole("textbox", { name: "Program" }).fill(readFileSync("examples/parity.lam", "utf8"));
    await sees(page, "#verdict", /16,777,297 β-steps/);
  });

  it("fits a phone, in the dark", async () => {
    const page = await open("filinski", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    await sees(page, "#comparison", /coevaluation/);
    for (const tab of ["Derivation", "Trace", "Machine", "Depth"]) {
      await click(page, tab, "tab");
      await page.waitForFunction(() => !document.querySelector("[aria-busy]"));
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    }
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await paper()).toBe("rgb(21, 23, 28)");
    await click(page, "Light / dark");
    expect(await paper()).toBe("rgb(247, 246, 242)");
  });
});
