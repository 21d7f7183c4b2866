import { type Kind, kinds, type Plugin, printable } from "@coeval/core";
import type { Arguments } from "../arguments.js";
import type { Desk, Subject } from "../desk.js";
import { Status } from "../errors.js";
import { say, sayJson } from "../output.js";
import { table } from "../table.js";

const LABELS: Record<Kind, string> = {
  semantics: "semantics",
  provers: "prover",
  transformations: "transformation",
  analyses: "analysis",
  proofSystems: "proof system",
  renderers: "renderer",
  laws: "laws",
};

function rowsOf<P>(plugin: Plugin<P>): string[][] {
  const rows = kinds.flatMap((kind) => {
    const parts = plugin[kind] ?? [];
    if (kind === "laws")
      return parts.length > 0 ? [[LABELS[kind], String(parts.length), "see check --list"]] : [];
    return parts.map((part) => [
      LABELS[kind],
      part.name,
      "description" in part ? printable(String(part.description ?? "")) : "",
    ]);
  });
  return (rows.length > 0 ? rows : [[]]).map((row, place) => [place === 0 ? plugin.name : "", ...row]);
}

const jsonOf = <P>(plugin: Plugin<P>): object => ({
  name: plugin.name,
  description: plugin.description,
  ...Object.fromEntries(kinds.map((kind) => [kind, (plugin[kind] ?? []).map(({ name }) => name)])),
});

export function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Status {
  const { plugins } = desk.bench.registry;
  if (args.has("json")) plugins.map(jsonOf).forEach(sayJson);
  else say(table(["plugin", "gives", "name", ""], plugins.flatMap(rowsOf)));
  return Status.answered;
}
