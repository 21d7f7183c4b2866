// Turns the files of rules/ into the module src/texts.js, so that they reach a browser, which has no files.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));
const ID = "\0coeval-languages";

/** A checkout on Windows may have other line ends, and must still give the same text. */
export function textsModule() {
  const texts = readdirSync(join(here, "rules"))
    .filter((file) => file.endsWith(".rules"))
    .sort()
    .map((file) => [file, readFileSync(join(here, "rules", file), "utf8").replaceAll("\r\n", "\n")]);
  return `export const texts = ${JSON.stringify(Object.fromEntries(texts), null, 2)};\n`;
}

/** A plugin for rolldown and vite. */
export const embedLanguages = () => ({
  name: "embed-languages",
  enforce: "pre",
  resolveId: {
    filter: { id: /^\.\/texts\.js$/ },
    handler: (_, importer) => (resolve(importer, "..") === join(here, "src") ? ID : null),
  },
  load: { filter: { id: /coeval-languages$/ }, handler: textsModule },
});
