// Installs Coeval outside the checkout, from its tarballs and from a git URL, and uses each as a stranger would.
import assert from "node:assert/strict";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { outputOf, spawn, spawnSync } from "./execute.js";
import { outside, pack } from "./pack.js";
import { packages, root, tsc } from "./workspace.js";

/** Without what `npm run` passes down, which would point npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(key),
  ),
);
const run = (cwd, command, ...args) => outputOf(command, args, { cwd, env });

function project(...installArguments) {
  const folder = outside();
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", ...installArguments);
  return folder;
}

async function fetchPlayground(command, cwd) {
  const server = spawn(command, ["playground", "--port", "0"], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  try {
    const address = String(await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) })).trim();
    assert.match(await (await fetch(address)).text(), /<title>Coeval playground/);
    for (const name of ["page.js", "worker.js", "style.css"])
      assert.equal((await fetch(address + name)).status, 200);
  } finally {
    server.kill();
  }
}

async function use(how, cwd, command = join(cwd, "node_modules/.bin/coeval")) {
  const json = (...args) => JSON.parse(spawnSync(command, [...args, "--json"], { cwd }).stdout);
  assert.equal(json("compare", "--prelude", "-e", "filinski").verdict, "diverges");
  assert.match(
    run(cwd, command, "prove", "--prelude", "--format", "coq", "-e", "omega"),
    /Theorem program_diverges/,
  );
  const loop = ["--language", "while", "-e", "int x; x = 1; while (x > 0) { x = x + 1; }"];
  assert.equal(json("run", ...loop).verdict, "diverges");
  assert.match(run(cwd, command, "prove", "--format", "coq", ...loop), /cofix/);
  assert.equal(json("check", "--language", "stlc", "--cases", "200").ok, true);
  assert.equal(json("census", "--size", "14").diverges, 342);
  copyFileSync(join(root, "examples/plugins/call-by-name.js"), join(cwd, "stranger.mjs"));
  assert.equal(json("compare", "--prelude", "--plugin", "stranger.mjs", "-e", "(\\x. 0) omega").agree, false);
  await fetchPlayground(command, cwd);
  console.log(`It works when installed from ${how}.`);
}

const PROGRAM = `import type { Plugin } from "@coeval/core";
import { type Comparison, compare, workbenchLayer } from "@coeval/driver";
import { bundledLanguages } from "@coeval/languages";
import { defineLanguage } from "@coeval/rules";
import { bigStep } from "@coeval/semantics-big-step";
import { smallStep } from "@coeval/semantics-small-step";
import { readTerm, type Term } from "@coeval/syntax";
import { createBench, decide } from "@coeval/workbench";
import { Effect } from "effect";

const plugins: Plugin<Term>[] = [bigStep, smallStep];
const result: Comparison = Effect.runSync(Effect.provide(compare(readTerm("0 0")), workbenchLayer(plugins)));
console.log(result.agree, result.results.map(({ outcome }) => outcome.verdict).join());

const { language, plugin } = defineLanguage(bundledLanguages.get("while") ?? "");
console.log(decide(createBench(language, [plugin]), language.read({ name: "loop", text: "while (true) { }" })).outcome.verdict);
`;

const tarballs = await pack();
const tarballsOf = (...names) =>
  tarballs.filter(({ name }) => names.includes(name.replace("@coeval/", ""))).map(({ tarball }) => tarball);

await use("its tarball", project(...tarballsOf("cli")));

/** Some packages, and those that they depend on, which no registry has. */
function withDependencies(...names) {
  const all = new Set(names);
  for (const name of all) {
    const { dependencies = {} } = packages().find((each) => each.name === name).manifest;
    for (const [, other] of Object.keys(dependencies).flatMap((each) => [
      ...each.matchAll(/^@coeval\/(.+)/g),
    ]))
      all.add(other);
  }
  return tarballsOf(...all);
}

const library = project(
  ...withDependencies("driver", "semantics-big-step", "semantics-small-step", "rules", "languages"),
);
writeFileSync(join(library, "main.ts"), PROGRAM);
run(library, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "esnext", "main.ts");
assert.equal(run(library, process.execPath, "main.js"), "true wrong,wrong\ndiverges\n");
console.log("A TypeScript program builds against the libraries, and runs.");

// npm installs the last commit, and not the working tree.
const url = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;
await use("a git URL", project("--allow-git=all", url));
const prefix = outside();
const [, flags] = /`npm install (--global .*) "git\+file:/.exec(
  readFileSync(join(root, "README.md"), "utf8"),
);
await use(
  "a git URL, globally, as the README says",
  project(...flags.split(" "), "--prefix", prefix, url),
  join(prefix, process.platform === "win32" ? "coeval" : "bin/coeval"),
);
