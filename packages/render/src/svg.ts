import type { Renderer } from "@coeval/core";
import { match } from "ts-pattern";
import { layOut, type Mark } from "./grid.js";
import { widthOf } from "./measure.js";

const COLUMNS = 130;
/** A character cell of the 15-pixel monospace font. */
const CELL = { width: 9, height: 17 };
const MARGIN = 20;
const INK = {
  title: "#111",
  prose: "#444",
  judgment: "#111",
  caption: "#666",
  reference: "#1d4ed8",
} as const;
const STROKE = { single: "#111", double: "#7c2d92", missing: "#c2261e" } as const;

const escapeXml = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** Monospace fonts draw these so small that ⇒ looks like →. */
const withClearArrows = (xml: string): string =>
  xml.replace(/[⇒∞]+/g, '<tspan font-family="DejaVu Sans, sans-serif">$&</tspan>');

function element(mark: Mark): string {
  const x = MARGIN + mark.column * CELL.width;
  const y = MARGIN + (mark.row + 0.5) * CELL.height;
  return match(mark)
    .with({ kind: "line" }, ({ style, length }) => {
      const path = (style === "double" ? [-1.5, 1.5] : [0])
        .map((dy) => `M${x} ${y + dy}h${length * CELL.width}`)
        .join("");
      return `<path class="${style}" d="${path}" stroke="${STROKE[style]}"${style === "missing" ? ' stroke-dasharray="4 3"' : ""}/>`;
    })
    .otherwise(({ kind, text }) => {
      const weight = kind === "title" || kind === "reference" ? ' font-weight="bold"' : "";
      // The length holds the text to its cells, whatever font the viewer has.
      const fit = `textLength="${widthOf(text) * CELL.width}" lengthAdjust="spacingAndGlyphs"`;
      return `<text x="${x}" y="${y + 5}" fill="${INK[kind]}"${weight} ${fit}>${withClearArrows(escapeXml(text))}</text>`;
    });
}

export const svg: Renderer<unknown> = {
  name: "svg",
  render(exhibit, { width: page = COLUMNS }) {
    const marks = layOut(exhibit, page);
    const columns = Math.max(
      ...marks.map((mark) => mark.column + (mark.kind === "line" ? mark.length : widthOf(mark.text))),
    );
    const width = 2 * MARGIN + columns * CELL.width;
    const height = 2 * MARGIN + (1 + Math.max(...marks.map(({ row }) => row))) * CELL.height;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">`,
      `<title>${escapeXml(exhibit.title)}</title>`,
      `<rect width="${width}" height="${height}" fill="#fff"/>`,
      ...marks.map(element),
      "</svg>\n",
    ].join("\n");
  },
};
