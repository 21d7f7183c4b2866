// Runs the manual. A block whose fence says `file=NAME` is saved under that name, and one that says `append=NAME`
// is added to that file as a new paragraph. In a `console` block, each line that starts with `$ ` is run, and
// must print what follows it. UPDATE_DOCS=1 rewrites that output.
import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { expect, it } from "vitest";
import { filesIn, packages, coeval as program, root } from "../workspace.js";
import { scratch } from "./cli.js";
import { needs } from "./needs.js";

export const pages = [
  join(root, "README.md"),
  ...filesIn(join(root, "docs")),
  ...packages().map(({ path }) => join(path, "README.md")),
]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, name: relative(root, path), text: readFileSync(path, "utf8") }));

export function workplace() {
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

/** The pages whose examples are quick tests. Those of the others are slow ones. */
export const isQuick = ({ name }) => ["README.md", "docs/rules.md", "docs/language.md"].includes(name);

export function testExamples(page) {
  const { name, path, text } = page;
  if (text.includes("```console")) {
    it.skipIf(!isRunnable(page))(`${name} shows what its examples really print`, () => {
      const place = workplace();
      const output = (command) => spawnSync("sh", ["-c", `{ ${command}\n} 2>&1`], place).stdout;
      const actual = text.replace(/^```(.*)\n((?:.*\n)*?)```$/gm, (block, info, body) => {
        const [, how, file] = /(file|append)=(\S+)/.exec(info) ?? [];
        if (how === "file") writeFileSync(join(place.cwd, file), body);
        if (how === "append") appendFileSync(join(place.cwd, file), `\n${body}`);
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
}
