import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}\n`;
}

/** A rolldown plugin. It writes the licences of the libraries in a bundle, which must go wherever that does. */
export const notices = (fileName) => ({
  name: "notices",
  generateBundle(_, outputs) {
    const modules = Object.values(outputs).flatMap(({ moduleIds = [] }) => moduleIds);
    const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
    this.emitFile({ type: "asset", fileName, source: [...folders].sort().map(noticeOf).join("\n----\n\n") });
  },
});
