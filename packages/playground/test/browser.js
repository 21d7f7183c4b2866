import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { needs } from "#testing/needs";

export const executablePath = needs("chromium", "chromium-browser");
const FOLDER = "/some/course/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A plain static host, with the page under a path of its own. */
function serve({ url }, response) {
  const name = url.slice(FOLDER.length) || "index.html";
  response
    .writeHead(200, { "Content-Type": TYPES[extname(name)] })
    .end(readFileSync(`packages/cli/dist/playground/${name}`));
}

/**
 * Gives a suite a browser, and returns the means to open the page at a link, or at a link with these fields.
 * A test fails on any script error, and on any request outside the page's folder.
 */
export function usePlayground() {
  const host = createServer(serve);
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

  return async (link = "", options = {}) => {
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
    const fragment = typeof link === "string" ? link : `#${new URLSearchParams({ v: "2", ...link })}`;
    await page.goto(new URL(fragment, address).href);
    return page;
  };
}

export const sees = (page, selector, text) =>
  expect.poll(() => page.locator(selector).first().innerText(), { timeout: 60_000 }).toMatch(text);

export const click = (page, name, role = "button") => page.getByRole(role, { name, exact: true }).click();

export const idle = (page) => page.waitForFunction(() => !document.querySelector("[aria-busy]"));

export const editor = (page, name = "Program") => page.getByRole("textbox", { name, exact: true });

export async function linkOf(page) {
  await click(page, "Copy link");
  return page.getByRole("textbox", { name: "Link" }).inputValue();
}

export async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, `Download as ${label}`)]);
  return readFileSync(await download.path(), "utf8");
}

/** The texts of the tree on the screen. */
export async function drawnTexts(page) {
  await page.locator(".sheet svg").waitFor();
  return page.locator(".sheet text").allTextContents();
}
