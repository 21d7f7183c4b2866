import type { Format } from "./format.js";
import { layOut } from "./lay-out.js";
import { widthOf } from "./measure.js";

const STROKES = { single: "─", double: "═", missing: "┄" } as const;

export const text: Format = {
  name: "text",
  kind: "page",
  width: 110,
  arrows: false,
  write(sheet) {
    const rows: string[] = [];
    for (const mark of layOut(sheet).sort((a, b) => a.column - b.column)) {
      if (mark.kind !== "text" && mark.kind !== "line") continue;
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
