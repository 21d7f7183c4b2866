import type { DrawnStep, Exhibit } from "@coeval/core";
import { widthOf, wrap } from "./measure.js";
import { captionOf, GAP, headingOf, leafText, type Node, type Premise, plan, planTable } from "./plan.js";

/** Something at a row and column of a page of characters. */
export type Mark = { readonly row: number; readonly column: number } & (
  | { readonly kind: "title" | "prose" | "judgment" | "caption" | "reference"; readonly text: string }
  | { readonly kind: "line"; readonly style: DrawnStep["line"]; readonly length: number }
);

/** Marks whose last row is row 0. `from` and `to` bound the conclusion, which the line below must span. */
interface Box {
  readonly marks: readonly Mark[];
  readonly width: number;
  readonly from: number;
  readonly to: number;
}

const moved = (marks: readonly Mark[], rows: number, columns: number): Mark[] =>
  marks.map((mark) => ({ ...mark, row: mark.row + rows, column: mark.column + columns }));

function boxOf(premise: Premise): Box {
  if (premise.kind !== "node") {
    const text = leafText(premise);
    return {
      marks: [{ kind: "reference", text, row: 0, column: 0 }],
      width: widthOf(text),
      from: 0,
      to: widthOf(text),
    };
  }
  const above: Mark[] = [];
  let [next, from, to] = [0, 0, 0];
  for (const box of premise.premises.map(boxOf)) {
    above.push(...moved(box.marks, 0, next));
    if (next === 0) from = box.from;
    to = next + box.to;
    next += box.width + GAP;
  }
  const { conclusion, line } = premise;
  const own = Math.max(...conclusion.map(widthOf));
  const length = Math.max(own, to - from);
  // A conclusion wider than its premises may start further left. It takes no more room than the wider of the two.
  const start = Math.max(
    0,
    Math.min(from - Math.ceil((length - (to - from)) / 2), Math.max(own, next - GAP) - length),
  );
  const shift = start === 0 ? Math.max(0, Math.floor((own - (next - GAP)) / 2)) : 0;
  const left = start + Math.floor((length - own) / 2);
  const row = -conclusion.length;
  const caption = captionOf(premise);
  const marks: Mark[] = [
    ...moved(above, row - 1, shift),
    { kind: "line", style: line, length, row, column: start },
    { kind: "caption", text: caption, row, column: start + length + 1 },
    ...conclusion.map((text, n): Mark => ({ kind: "judgment", text, row: row + 1 + n, column: left })),
  ];
  return {
    marks,
    width: Math.max(next - GAP + shift, start + length + 1 + widthOf(caption)),
    from: left,
    to: left + own,
  };
}

function headed(part: Node): Mark[] {
  const { marks } = boxOf(part);
  const row = Math.min(...marks.map((mark) => mark.row)) - 1;
  return [{ kind: "title", text: headingOf(part), row, column: 0 }, ...marks];
}

/** Each column is as wide as its cells, unless that overfills the page: then the cells wrap. */
function tableMarks(rows: readonly string[][], width: number): Mark[] {
  const needs = (rows[0] ?? []).map((_, column) =>
    Math.max(...rows.map((cells) => widthOf(cells[column] ?? ""))),
  );
  let most = width;
  while (most > 10 && needs.reduce((sum, need) => sum + Math.min(need, most) + 2, -2) > width) most--;
  const marks: Mark[] = [];
  let top = 0;
  for (const [number, cells] of rows.entries()) {
    const wrapped = cells.map((cell) => wrap(cell, most));
    let column = 0;
    for (const [place, lines] of wrapped.entries()) {
      marks.push(
        ...lines.map(
          (text, n): Mark => ({ kind: number === 0 ? "caption" : "judgment", text, row: top + n, column }),
        ),
      );
      column += Math.min(needs[place] ?? 0, most) + 2;
    }
    top += Math.max(1, ...wrapped.map((lines) => lines.length));
  }
  return marks;
}

/** The whole exhibit on a page of characters, from row 0 down. */
export function layOut(
  { title, drawing }: Pick<Exhibit<unknown>, "title" | "drawing">,
  width: number,
): Mark[] {
  const { parts, notes } = drawing.tree ? plan(drawing.tree, width) : { parts: [], notes: [] };
  const table = planTable(drawing);
  const prose = (kind: "title" | "prose", sentences: readonly string[]): Mark[] =>
    sentences
      .flatMap((sentence) => wrap(sentence, width))
      .map((text, row) => ({ kind, text, row, column: 0 }));
  const blocks = [
    prose("title", [title]),
    prose("prose", drawing.explanation),
    ...parts.map((part, n) => (n === 0 ? boxOf(part).marks : headed(part))),
    tableMarks(table.rows, width),
    prose("prose", [...notes, ...table.notes]),
  ];
  let top = 0;
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block) => {
      const rows = block.map(({ row }) => row);
      const placed = moved(block, top - Math.min(...rows), 0);
      top += Math.max(...rows) - Math.min(...rows) + 2;
      return placed;
    });
}
