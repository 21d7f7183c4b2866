// Set-up runs here on a tiny workspace, in which npm and the build are stand-ins that log their calls.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import semver from "semver";
import { describe, expect, it } from "vitest";
import { scratch } from "#testing/cli";
import { isInRange } from "../node-range.js";
import { root } from "../workspace.js";

const json = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));
const RANGE = json("package.json").engines.node;
const LOCK = JSON.stringify({ packages: { "node_modules/rolldown": { version: "1.0.0" } } });

function clone() {
  const folder = scratch();
  const at = (path) => join(folder, path);
  const put = (path, content) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), content);
  };
  for (const name of ["setup", "prepare", "lock", "node-range", "workspace"])
    cpSync(join(root, `tools/${name}.js`), at(`tools/${name}.js`));
  put("package.json", JSON.stringify({ type: "module", engines: { node: RANGE } }));
  put("package-lock.json", LOCK);
  put("log", "");
  put("packages/cli/package.json", "{}");
  put(
    "packages/cli/build.js",
    `const fs = require("fs");
     require("rolldown");
     fs.appendFileSync("log", "build ");
     fs.mkdirSync("packages/cli/dist", { recursive: true });
     fs.writeFileSync("packages/cli/dist/main.cjs", "");`,
  );
  put(
    "npm-cli.js",
    `import fs from "fs";
     fs.appendFileSync("log", "install ");
     fs.rmSync("node_modules", { recursive: true, force: true });
     fs.mkdirSync("node_modules/rolldown", { recursive: true });
     fs.writeFileSync("node_modules/rolldown/index.js", "");
     fs.copyFileSync("package-lock.json", "node_modules/.package-lock.json");`,
  );
  const start = (version = "22.12.0") => {
    const pretend = `Object.defineProperty(process, "version", { value: "v${version}" });
      Object.defineProperty(process.versions, "node", { value: "${version}" });`;
    const args = ["--import", `data:text/javascript,${encodeURIComponent(pretend)}`, at("tools/prepare.js")];
    return spawn(process.execPath, args, { env: { ...process.env, npm_execpath: at("npm-cli.js") } });
  };
  const ending = async (child) => {
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    const did = readFileSync(at("log"), "utf8").trim();
    put("log", "");
    return { status, stderr, did };
  };
  return { at, put, start, setUp: (version) => ending(start(version)) };
}

describe("the range of Node", () => {
  it("is within that of each native package that npm could skip", () => {
    const narrower = Object.entries(json("package-lock.json").packages).filter(
      ([, { os, engines }]) => os && engines?.node && !semver.subset(RANGE, engines.node),
    );
    expect(narrower.map(([path]) => path)).toEqual([]);
  });

  it("is read as npm reads it", () => {
    for (const major of [18, 20, 21, 22, 23, 24, 100])
      for (const version of [0, 11, 12, 18, 19, 100].map((minor) => `${major}.${minor}.0`))
        expect([version, isInRange(version, RANGE)]).toEqual([version, semver.satisfies(version, RANGE)]);
  });

  it("is checked before anything is installed", async () => {
    expect(await clone().setUp("22.11.0")).toEqual({
      status: 2,
      stderr: "coeval: this is Node 22.11.0, and Coeval needs Node 20.19 or a later 20, or 22.12 or later\n",
      did: "",
    });
  });
});

it("set-up installs again when Node changes, and builds again when a data file does", async () => {
  const { put, setUp } = clone();
  expect(await setUp()).toMatchObject({ status: 0, did: "install build" });
  expect(await setUp()).toEqual({ status: 0, stderr: "", did: "" });
  expect((await setUp("24.0.0")).did).toBe("install build");
  put("packages/cli/languages/tiny.rules", "");
  expect((await setUp("24.0.0")).did).toBe("build");
});

it("dependencies that were installed by hand are kept only if they work", async () => {
  const { at, put, setUp } = clone();
  put("node_modules/.package-lock.json", LOCK);
  put("node_modules/rolldown/index.js", "");
  expect((await setUp()).did).toBe("build");
  rmSync(at("node_modules/.coeval-node"));
  put("node_modules/rolldown/index.js", "throw new Error('no native binding')");
  expect(await setUp()).toMatchObject({ status: 0, did: "install build" });
});

it("set-up recovers from what a full disk leaves", async () => {
  const { at, put, setUp } = clone();
  for (const path of [".setup-lock", "node_modules/.package-lock.json", "node_modules/.coeval-node"])
    put(path, "");
  expect(await setUp()).toMatchObject({ status: 0, did: "install build" });
  expect(existsSync(at(".setup-lock"))).toBe(false);
});

it("set-up says whom it waits for, and goes on when that process ends", async () => {
  const { put, start } = clone();
  const owner = spawn(process.execPath, ["--eval", "process.stdin.resume()"]);
  put(".setup-lock", String(owner.pid));
  const child = start();
  expect(String(await once(child.stderr, "data"))).toContain(
    `waiting for the set-up in process ${owner.pid}`,
  );
  owner.stdin.end();
  child.stderr.destroy();
  expect(await once(child, "close")).toEqual([0, null]);
});

it("commands that start together set up once", async () => {
  const { at, start } = clone();
  const endings = await Promise.all([start(), start(), start()].map((child) => once(child, "exit")));
  expect(endings.map(([status]) => status)).toEqual([0, 0, 0]);
  expect(readFileSync(at("log"), "utf8")).toBe("install build ");
});
