import type { Renderer } from "@coeval/core";
import { wrap } from "./measure.js";
import { captionOf, leafText, type Node, plan, planTable } from "./plan.js";

const WIDTH = 80;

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

export const dot: Renderer<unknown> = {
  name: "dot",
  render({ title, drawing }) {
    const { parts, notes } = drawing.tree
      ? plan(drawing.tree, WIDTH, { split: false })
      : { parts: [], notes: [] };
    const table = planTable(drawing);
    const ids = new Map<Node, string>();
    const idOf = (node: Node): string => ids.get(node) ?? ids.set(node, `n${ids.size}`).get(node) ?? "";
    const statements = (node: Node): string[] => {
      const id = idOf(node);
      const stroke = node.line === "double" ? 'color="black:white:black"' : "color=black";
      const premises = node.premises.flatMap((premise, n) => {
        if (premise.kind === "node")
          return [`${id} -> ${idOf(premise)} [${stroke}];`, ...statements(premise)];
        if (premise.kind === "elision")
          return [`${id}_${n} [label="⋮", shape=plaintext];`, `${id} -> ${id}_${n};`];
        const back = `label=${quoted([leafText(premise)])}, color=blue, fontcolor=blue, constraint=false`;
        return [`${id} -> ${idOf(premise.target)} [${premise.back ? back : stroke}];`];
      });
      return [
        `${id} [label=${quoted([...node.conclusion, `(${captionOf(node)})`])}${BORDER[node.line]}];`,
        ...premises,
      ];
    };
    const heading = [title, ...drawing.explanation, ...notes, ...table.notes].flatMap((sentence) =>
      wrap(sentence, WIDTH),
    );
    const body = [
      `graph [rankdir=BT, ordering=out, labelloc=b, fontname=monospace, label=${quoted(heading)}];`,
      "node [shape=box, fontname=monospace];",
      "edge [fontname=monospace];",
      ...parts.flatMap(statements),
      ...(table.rows.length > 0
        ? [`table [label=${quoted(table.rows.map((cells) => cells.join("  |  ")))}];`]
        : []),
    ];
    return `digraph derivation {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
  },
};
