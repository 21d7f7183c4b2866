import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { notices } from "../../bundling/notices.js";
import { embedLanguages } from "../languages/embed.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** In the order of the cascade. */
const STYLES = ["page", "editor", "results", "tree", "schemes", "help", "steppers", "phone"];

/** Writes the page's files. Each script is one file that names no path, so they work wherever they are put. */
export async function bundle(dir) {
  for (const [name, entry] of [
    ["page", "src/main.ts"],
    ["worker", "src/worker/main.ts"],
  ]) {
    await build({
      input: { [name]: here(entry) },
      platform: "browser",
      tsconfig: here("../../tsconfig.json"),
      plugins: [embedLanguages(), notices(`${name}-licences.txt`)],
      output: { dir, format: "iife", codeSplitting: false, minify: true },
    });
  }
  copyFileSync(here("src/index.html"), join(dir, "index.html"));
  writeFileSync(
    join(dir, "style.css"),
    STYLES.map((name) => readFileSync(here(`src/styles/${name}.css`))).join("\n"),
  );
}
