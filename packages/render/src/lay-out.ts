import { headingOf } from "./figure.js";
import { extentOf, type Mark, marksOf, moved } from "./grid.js";
import { widthOf, wrap } from "./measure.js";
import type { Sheet } from "./sheet.js";

/** Each column is as wide as its cells, unless that overfills the page: then the cells wrap. */
function tableMarks({ rows, width }: Sheet): Mark[] {
  const needs = (rows[0] ?? []).map((_, column) =>
    Math.max(...rows.map((cells) => widthOf(cells[column] ?? ""))),
  );
  let most = width;
  while (most > 10 && needs.reduce((sum, need) => sum + Math.min(need, most) + 2, -2) > width) most--;
  const marks: Mark[] = [];
  let top = 0;
  for (const [number, cells] of rows.entries()) {
    const wrapped = cells.map((cell) => wrap(cell, most));
    const ink = number === 0 ? "caption" : "judgment";
    let column = 0;
    for (const [place, lines] of wrapped.entries()) {
      marks.push(...lines.map((text, n): Mark => ({ kind: "text", ink, text, row: top + n, column })));
      column += Math.min(needs[place] ?? 0, most) + 2;
    }
    top += Math.max(1, ...wrapped.map((lines) => lines.length));
  }
  return marks;
}

/** The whole sheet on a page of characters, from row 0 down. */
export function layOut(sheet: Sheet): Mark[] {
  const prose = (ink: "title" | "prose", sentences: readonly string[]): Mark[] =>
    sentences
      .flatMap((sentence) => wrap(sentence, sheet.width))
      .map((text, row) => ({ kind: "text", ink, text, row, column: 0 }));
  const blocks = [
    prose("title", sheet.captions ? [sheet.title] : []),
    prose("prose", sheet.explanation),
    ...sheet.parts.map((part, n) =>
      n === 0 ? marksOf(part) : [...prose("title", [headingOf(part)]), ...moved(marksOf(part), 1, 0)],
    ),
    tableMarks(sheet),
    prose("prose", sheet.notes),
  ];
  let top = 0;
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block) => {
      const placed = moved(block, top, 0);
      top += extentOf(block).rows + 1;
      return placed;
    });
}
