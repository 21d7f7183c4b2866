import { type Node, nameOf, type Premise, signOf } from "./figure.js";
import type { Format } from "./format.js";
import { wrap } from "./measure.js";

/** Graphviz reads backslashes and entities even in a quoted label. */
const quoted = (lines: readonly string[]): string =>
  `"${lines
    .map((line) =>
      line
        .replace(/[\\"]/g, "\\$&")
        .replaceAll("&", "&amp;")
        .replace(/\p{Cc}/gu, " "),
    )
    .join("\\n")}"`;

const BORDER = { single: "", double: ", peripheries=2", missing: ", style=dashed, color=red" } as const;

function nodeLook(premise: Exclude<Premise, { kind: "reference" }>): string {
  if (premise.kind !== "node") {
    const lines = [...signOf(premise), ...(premise.kind === "fold" ? premise.conclusion : [])];
    return `label=${quoted(lines)}, shape=plaintext`;
  }
  const name = nameOf(premise);
  const lines = [...premise.conclusion, ...premise.note, ...(name ? [`(${name})`] : [])];
  return `label=${quoted(lines)}${BORDER[premise.line]}`;
}

function statementsOf(root: Node): string[] {
  const ids = new Map<Premise, string>();
  const idOf = (node: Premise): string => ids.get(node) ?? ids.set(node, `n${ids.size}`).get(node) ?? "";
  const statements = (node: Exclude<Premise, { kind: "reference" }>): string[] => {
    const id = idOf(node);
    const stroke =
      node.kind === "node" && node.line === "double" ? 'color="black:white:black"' : "color=black";
    const premises = (node.kind === "fold" ? [] : node.premises).flatMap((premise) => {
      if (premise.kind !== "reference")
        return [`${id} -> ${idOf(premise)} [${stroke}];`, ...statements(premise)];
      const back = `label=${quoted(signOf(premise))}, color=blue, fontcolor=blue, constraint=false`;
      return [`${id} -> ${idOf(premise.target)} [${premise.back ? back : stroke}];`];
    });
    return [`${id} [${nodeLook(node)}];`, ...premises];
  };
  return statements(root);
}

export const dot: Format = {
  name: "dot",
  kind: "graph",
  width: 80,
  arrows: false,
  write({ title, captions, explanation, parts, rows, notes, width }) {
    const heading = [...(captions ? [title] : []), ...explanation, ...notes].flatMap((sentence) =>
      wrap(sentence, width),
    );
    const body = [
      `graph [rankdir=BT, ordering=out, labelloc=b, fontname=monospace, label=${quoted(heading)}];`,
      "node [shape=box, fontname=monospace];",
      "edge [fontname=monospace];",
      ...parts.flatMap(statementsOf),
      ...(rows.length > 0 ? [`table [label=${quoted(rows.map((cells) => cells.join("  |  ")))}];`] : []),
    ];
    return `digraph derivation {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
  },
};
