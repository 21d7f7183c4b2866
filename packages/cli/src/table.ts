import { paint } from "./output.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes take no room
const visibleLength = (text: string): number => text.replace(/\x1b\[\d+m/g, "").length;

/** Aligns rows under a dim header, if there is one. The columns in `numeric` are set flush right. */
export function table(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  numeric: readonly number[] = [],
): string {
  const all = header.length > 0 ? [header.map((title) => paint("dim", title)), ...rows] : rows;
  const widths: number[] = [];
  for (const row of all) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, visibleLength(cell));
    });
  }
  const pad = (cell: string, column: number): string => {
    const space = " ".repeat((widths[column] ?? 0) - visibleLength(cell));
    return numeric.includes(column) ? space + cell : cell + space;
  };
  return all.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export const clip = (text: string, width: number): string =>
  text.length > width ? `${text.slice(0, Math.max(1, width - 1))}…` : text;
