import { readFileSync } from "node:fs";

/** The rows of a table in `cases/`, as objects keyed by the first word of each column's title. */
export function cases(name) {
  const text = readFileSync(new URL(`cases/${name}.tsv`, import.meta.url), "utf8");
  const [header, ...rows] = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((title, i) => [title.split(" ")[0], row[i] ?? ""])));
}
