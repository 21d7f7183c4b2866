import type { DrawnStep } from "@coeval/core";
import { type Gap, type Handle, type Node, nameOf, type Premise, SPACING, signOf } from "./figure.js";
import { widthOf } from "./measure.js";

export type Ink = "title" | "prose" | "judgment" | "caption" | "reference" | "note" | "failure";

/** Something at a row and column of a page of characters. */
export type Mark = { readonly row: number; readonly column: number } & (
  | { readonly kind: "text"; readonly ink: Ink; readonly text: string }
  | { readonly kind: "line"; readonly style: DrawnStep["line"]; readonly length: number }
  /** It goes right by `length`, down by `rows`, and left by `back`. */
  | { readonly kind: "arrow"; readonly length: number; readonly rows: number; readonly back: number }
  /** The cells of a step's judgment, or of the one that an arrow leaves. */
  | {
      readonly kind: "area";
      readonly of: Premise["kind"];
      readonly length: number;
      readonly rows: number;
      readonly handle?: Handle;
    }
);

/** Marks whose last row is row 0. `from` and `to` bound the conclusion, which the line below must span. */
interface Box {
  readonly marks: readonly Mark[];
  readonly width: number;
  readonly from: number;
  readonly to: number;
}

/** Columns that an arrow takes beside its tree. */
const ARROW_ROOM = 2;

export const moved = (marks: readonly Mark[], rows: number, columns: number): Mark[] =>
  marks.map((mark) => ({ ...mark, row: mark.row + rows, column: mark.column + columns }));

export const lengthOf = (mark: Mark): number => (mark.kind === "text" ? widthOf(mark.text) : mark.length);

type Line = readonly [ink: Ink, text: string];

const inked = (ink: Ink, texts: readonly string[]): Line[] => texts.map((text) => [ink, text]);

/** What a premise writes below its line, or in place of one. */
function linesOf(premise: Premise): Line[] {
  if (premise.kind === "gap") return inked("caption", signOf(premise));
  if (premise.kind === "reference") return inked("reference", [...signOf(premise), ...premise.conclusion]);
  if (premise.kind === "fold")
    return [...inked("caption", signOf(premise)), ...inked("judgment", premise.conclusion)];
  const ink = premise.line === "missing" ? "failure" : "judgment";
  return [...inked(ink, premise.conclusion), ...inked("note", premise.note)];
}

function ownBox(premise: Premise): Box & { readonly rows: number } {
  const lines = linesOf(premise);
  const width = Math.max(1, ...lines.map(([, text]) => widthOf(text)));
  const [rows, row] = [lines.length, 1 - lines.length];
  const marks = lines.map(([ink, text], n): Mark => {
    const centred = premise.kind !== "node" || ink === "note";
    return { kind: "text", ink, text, row: row + n, column: centred ? (width - widthOf(text)) >> 1 : 0 };
  });
  const area = { kind: "area", of: premise.kind, row, column: 0, length: width, rows } as const;
  if (premise.kind === "reference" ? premise.arrow : premise.handle)
    marks.push(premise.kind === "reference" ? area : { ...area, handle: premise.handle });
  return { marks, width, from: 0, to: width, rows };
}

function sideBySide(boxes: readonly Box[]): Box {
  const marks: Mark[] = [];
  let [next, to] = [0, 0];
  for (const box of boxes) {
    marks.push(...moved(box.marks, 0, next));
    to = next + box.to;
    next += box.width + SPACING;
  }
  return { marks, width: Math.max(0, next - SPACING), from: boxes[0]?.from ?? 0, to };
}

/** The arrow leaves the last judgment that has one, and comes round to the conclusion's first row. */
function withArrow(box: Box, row: number): Box {
  const start = box.marks.findLast((mark) => mark.kind === "area" && mark.of === "reference");
  if (start?.kind !== "area") return box;
  const [top, column] = [start.row + start.rows - 1, start.column + start.length];
  const width = Math.max(box.width, box.to + 1) + ARROW_ROOM;
  const arrow = { row: top, column, length: width - column, rows: row - top, back: width - box.to };
  return { ...box, marks: [...box.marks, { kind: "arrow", ...arrow }], width };
}

function stacked(premise: Node | Gap): Box {
  const above = sideBySide(premise.premises.map(boxOf));
  const own = ownBox(premise);
  const { from, to } = above;
  const length = Math.max(own.width, to - from);
  // A conclusion wider than its premises may start further left. It takes no more room than the wider of the two.
  const start = Math.max(
    0,
    Math.min(from - Math.ceil((length - (to - from)) / 2), Math.max(own.width, above.width) - length),
  );
  const shift = start === 0 ? Math.max(0, Math.floor((own.width - above.width) / 2)) : 0;
  const left = start + Math.floor((length - own.width) / 2);
  const row = -own.rows;
  const name = premise.kind === "node" ? nameOf(premise) : "";
  const marks = [
    ...moved(above.marks, premise.kind === "node" ? row - 1 : row, shift),
    ...moved(own.marks, 0, left),
  ];
  if (premise.kind === "node") marks.push({ kind: "line", style: premise.line, length, row, column: start });
  if (name) marks.push({ kind: "text", ink: "caption", text: name, row, column: start + length + 1 });
  const width = Math.max(above.width + shift, start + length + (name ? 1 + widthOf(name) : 0));
  const box = { marks, width, from: left, to: left + own.width };
  return premise.kind === "node" && premise.arrow ? withArrow(box, row + 1) : box;
}

const boxOf = (premise: Premise): Box => ("premises" in premise ? stacked(premise) : ownBox(premise));

/** A tree on a page of characters, from row 0 down. */
export function marksOf(root: Node): Mark[] {
  const { marks } = boxOf(root);
  return moved(marks, -marks.reduce((top, { row }) => Math.min(top, row), 0), 0);
}

export const extentOf = (marks: readonly Mark[]): { readonly columns: number; readonly rows: number } => ({
  columns: marks.reduce((most, mark) => Math.max(most, mark.column + lengthOf(mark)), 0),
  rows: marks.reduce((most, { row }) => Math.max(most, row + 1), 0),
});

export const sizeOf = (root: Node): ReturnType<typeof extentOf> => extentOf(marksOf(root));
