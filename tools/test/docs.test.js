import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { coeval } from "#testing/cli";
import { isQuick, pages, testExamples, workplace } from "#testing/manual";
import { root } from "../workspace.js";

pages.filter(isQuick).forEach(testExamples);

/** The names by which a link can reach a page's headings. */
const anchorsOf = (text) =>
  [...text.replace(/^```.*\n(?:.*\n)*?```$/gm, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("$name", ({ path, text }) => {
  it("links only to files that exist", () => {
    const targets = [...text.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(dirname(path), target)))).toEqual([]);
  });

  it("links only to headings that exist", () => {
    const isBroken = ([, file, anchor]) =>
      !anchorsOf(file ? readFileSync(join(dirname(path), file), "utf8") : text).includes(anchor);
    const links = [...text.matchAll(/\]\(([^)#:]*)#([^)]*)\)/g)];
    expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
  });
});

it("the README's table has every page of the manual", () => {
  const [readme] = pages;
  const isListed = ({ name }) => new RegExp(`^\\| \\[.*\\]\\(${name}\\) \\|`, "m").test(readme.text);
  const missing = pages.filter((page) => page.name.startsWith("docs/") && !isListed(page));
  expect(missing.map(({ name }) => name)).toEqual([]);
});

it("the table of the paper has its 56 statements, each with a law or a reason", () => {
  const laws = coeval(["check", "--list", "--json"]).json.map(({ name }) => name);
  const rows = [
    ...readFileSync(join(root, "docs/paper.md"), "utf8").matchAll(
      /^\| (Lemma|Theorem|Conjecture) (\d+) \|.*\| (.*) \|$/gm,
    ),
  ];
  const nameOf = ([, kind, number]) => `${kind.toLowerCase()}-${number}`;
  expect(new Set(rows.map(nameOf)).size).toBe(56);
  for (const row of rows)
    expect(row[3]).toContain(laws.includes(nameOf(row)) ? `\`${nameOf(row)}\`` : "Not run: ");
});

describe("each command's help has an example, and names a page of the manual", () => {
  const commands = [...coeval(["--help"]).stdout.matchAll(/^ {2}(\w+) {2}/gm)].map(([, name]) => name);
  it.each(commands)("%s", (name) => {
    const { stdout } = coeval([name, "--help"]);
    expect(pages.map((page) => page.name)).toContain(/^The manual has more, in (.*)\.$/m.exec(stdout)[1]);
    const [, example] = /Example:\n {2}(.*)/.exec(stdout);
    expect(example).toContain(`coeval ${name}`);
    // These two go on until they are stopped, or their time is up. Their own tests run them.
    if (!["playground", "check"].includes(name))
      expect(spawnSync("sh", ["-c", example], workplace())).toMatchObject({ status: 0 });
  });
});
