import { readdirSync, readFileSync } from "node:fs";
import { bundledLanguages } from "@coeval/languages";
import { expect, it } from "vitest";

const folder = new URL("../rules/", import.meta.url);

it.each(readdirSync(folder))("%s is bundled as it stands, under the name that it declares", (file) => {
  const text = readFileSync(new URL(file, folder), "utf8").replaceAll("\r\n", "\n");
  const [, name] = /^language (\S+)$/m.exec(text);
  expect(bundledLanguages.get(name)).toEqual({ name: file, text });
});
