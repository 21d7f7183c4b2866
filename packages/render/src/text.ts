import type { Renderer } from "@coeval/core";
import { layOut } from "./grid.js";
import { widthOf } from "./measure.js";

const STROKES = { single: "─", double: "═", missing: "┄" } as const;

export const text: Renderer<unknown> = {
  name: "text",
  render(exhibit, { width = 110 }) {
    const rows: string[] = [];
    for (const mark of layOut(exhibit, width).sort((a, b) => a.column - b.column)) {
      const before = rows[mark.row] ?? "";
      const written =
        mark.kind === "line"
          ? STROKES[mark.style].repeat(mark.length)
          : mark.text.replace(/\p{Cc}/gu, "\ufffd");
      rows[mark.row] = before + " ".repeat(Math.max(0, mark.column - widthOf(before))) + written;
    }
    return `${Array.from(rows, (row) => row ?? "").join("\n")}\n`;
  },
};
