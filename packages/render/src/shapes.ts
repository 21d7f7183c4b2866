import { match } from "ts-pattern";
import { extentOf, type Mark } from "./grid.js";
import { widthOf } from "./measure.js";

/** An element of SVG, as data: a file writes it out, and a page builds it. */
export interface Shape {
  readonly tag: "path" | "rect" | "text" | "tspan";
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly children?: readonly (Shape | string)[];
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const FONT = { "font-family": "DejaVu Sans Mono, Menlo, Consolas, monospace", "font-size": 15 };
/** A character cell of that font. */
const CELL = { width: 9, height: 17 };
const MARGIN = 14;
const BLUE = "#1d4ed8";
const RED = "#c2261e";
const PURPLE = "#7c2d92";
const INK = {
  title: "#111",
  prose: "#444",
  judgment: "#111",
  caption: "#555",
  reference: BLUE,
  note: PURPLE,
  failure: RED,
} as const;
const STROKE = { single: "#111", double: PURPLE, missing: RED } as const;

/** Monospace fonts draw these so small that ⇒ looks like →. */
const withClearArrows = (text: string): (Shape | string)[] =>
  text
    .split(/([⇒⇓⇑∞]+)/)
    .map((piece, n) =>
      n % 2 === 0
        ? piece
        : { tag: "tspan", attributes: { "font-family": "DejaVu Sans, sans-serif" }, children: [piece] },
    );

export const rectangleOf = ({ row, column, length, rows }: Extract<Mark, { kind: "area" }>): Rectangle => ({
  x: MARGIN + column * CELL.width - 4,
  y: MARGIN + row * CELL.height - 2,
  width: length * CELL.width + 8,
  height: rows * CELL.height + 5,
});

export function shapesOf(mark: Mark): Shape[] {
  const x = MARGIN + mark.column * CELL.width;
  const y = MARGIN + (mark.row + 0.5) * CELL.height;
  const pen = { fill: "none", stroke: BLUE, "stroke-width": 1.6 };
  return match<Mark, Shape[]>(mark)
    .with({ kind: "line" }, ({ style, length }) => {
      const d = (style === "double" ? [-1.5, 1.5] : [0]).map(
        (dy) => `M${x} ${y + dy}h${length * CELL.width}`,
      );
      const dashes = style === "missing" && { "stroke-dasharray": "4 3" };
      return [{ tag: "path", attributes: { class: style, d: d.join(""), stroke: STROKE[style], ...dashes } }];
    })
    .with({ kind: "arrow" }, ({ length, rows, back }) => {
      const [out, down, home] = [length * CELL.width - 12, rows * CELL.height - 16, back * CELL.width - 16];
      const d = `M${x + 4} ${y}h${out}q8 0 8 8v${down}q0 8 -8 8h${-home}m7 -5l-7 5l7 5`;
      return [{ tag: "path", attributes: { class: "cycle", d, ...pen } }];
    })
    .with({ kind: "area", of: "reference" }, (area) => [
      { tag: "rect", attributes: { class: "cycle", ...rectangleOf(area), rx: 5, ...pen } },
    ])
    .with({ kind: "area" }, () => [])
    .with({ kind: "text" }, ({ ink, text }) => {
      const weight = ink === "title" && { "font-weight": "bold" };
      // The length holds the text to its cells, whatever font the viewer has.
      const cells = { textLength: widthOf(text) * CELL.width, lengthAdjust: "spacingAndGlyphs" };
      const attributes = { class: ink, x, y: y + 5, fill: INK[ink], ...weight, ...cells };
      return [{ tag: "text", attributes, children: withClearArrows(text) }];
    })
    .exhaustive();
}

/** The size of the picture, in pixels. */
export function frameOf(marks: readonly Mark[]): Pick<Rectangle, "width" | "height"> {
  const { columns, rows } = extentOf(marks);
  return { width: 2 * MARGIN + columns * CELL.width, height: 2 * MARGIN + rows * CELL.height };
}

/** The characters that a picture of this size has room for. */
export const cellsIn = (width: number, height: number): { columns: number; rows: number } => ({
  columns: Math.floor((width - 2 * MARGIN) / CELL.width),
  rows: Math.floor((height - 2 * MARGIN) / CELL.height),
});
