// Runs the manual. A block whose fence says `file=NAME` is saved under that name, and one that says `append=NAME`
// is added to that file as a new paragraph. In a `console` block, each line that starts with `$ ` is run, and
// must print what follows it. UPDATE_DOCS=1 rewrites that output.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { describe, expect, it } from "vitest";
import { coeval, scratch } from "#testing/cli";
import { needs } from "#testing/needs";
import { filesIn, packages, coeval as program, root } from "../workspace.js";

const pages = [
  join(root, "README.md"),
  ...filesIn(join(root, "docs")),
  ...packages().map(({ path }) => join(path, "README.md")),
]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, name: relative(root, path), text: readFileSync(path, "utf8") }));

function workplace() {
  const cwd = scratch();
  for (const name of ["examples", "node_modules", "package.json", "tools"])
    symlinkSync(join(root, name), join(cwd, name));
  writeFileSync(join(cwd, "coeval"), `#!/bin/sh\nexec "${process.execPath}" "${program}" "$@"\n`, {
    mode: 0o755,
  });
  return {
    cwd,
    encoding: "utf8",
    env: {
      ...process.env,
      NO_COLOR: "1",
      npm_config_loglevel: "silent",
      PATH: cwd + delimiter + process.env.PATH,
    },
  };
}

const isRunnable = ({ text }) =>
  ["coqc", "python3"].every((tool) => !new RegExp(`^\\$ .*${tool}`, "m").test(text) || needs(tool));

/** The names by which a link can reach a page's headings. */
const anchorsOf = (text) =>
  [...text.replace(/^```.*\n(?:.*\n)*?```$/gm, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("$name", (page) => {
  const { path, text } = page;

  if (text.includes("```console")) {
    it.skipIf(!isRunnable(page))("shows what its examples really print", () => {
      const place = workplace();
      const output = (command) => spawnSync("sh", ["-c", `{ ${command}\n} 2>&1`], place).stdout;
      const actual = text.replace(/^```(.*)\n((?:.*\n)*?)```$/gm, (block, info, body) => {
        const [, how, name] = /(file|append)=(\S+)/.exec(info) ?? [];
        if (how === "file") writeFileSync(join(place.cwd, name), body);
        if (how === "append") appendFileSync(join(place.cwd, name), `\n${body}`);
        if (info !== "console") return block;
        return `\`\`\`console\n${body
          .match(/^\$ .*/gm)
          .map((line) => `${line}\n${output(line.slice(2))}`)
          .join("")}\`\`\``;
      });
      if (process.env.UPDATE_DOCS) writeFileSync(path, actual);
      expect(actual).toBe(readFileSync(path, "utf8"));
    });
  }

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
