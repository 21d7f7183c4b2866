import type { Drawing } from "@coeval/core";
import {
  cellsIn,
  type Folding,
  fit,
  frameOf,
  legendFor,
  marksOf,
  type Outline,
  type Rectangle,
  rectangleOf,
  shapesOf,
  split,
} from "@coeval/render/internal";
import type { Picture, Scheme, Spot } from "../protocol.js";

/** A folded judgment keeps 20 characters on each of two lines, unless the window is as narrow as a phone's. */
const BRIEF = { usual: 20, narrow: 12, narrowColumns: 70 };
const STATES = { node: "open", fold: "folded", gap: "skipped", reference: "open" } as const;

function figureOf(outline: Outline, folding: Folding): ReturnType<Outline["figure"]> {
  const figure = outline.figure(folding);
  split(figure, undefined, true);
  return figure;
}

export function firstFolding(
  outline: Outline,
  { width, height }: Pick<Rectangle, "width" | "height">,
): Folding {
  const cells = cellsIn(width, height);
  const fitted = (brief: number): Folding => fit(outline, { ...cells, brief, ruleNames: true, arrows: true });
  if (cells.columns >= BRIEF.narrowColumns) return fitted(BRIEF.usual);
  const folding = fitted(BRIEF.narrow);
  return frameOf(marksOf(figureOf(outline, folding))).width <= width ? folding : fitted(0);
}

/** It has the shapes that a download as SVG has, so the two cannot differ. */
export function pictureOf(
  outline: Outline,
  folding: Folding,
  { legend }: Drawing,
  schemeOf: (rule: string) => Scheme | undefined,
): Picture {
  const figure = figureOf(outline, folding);
  const marks = marksOf(figure);
  const spots = marks.flatMap((mark): Spot[] => {
    if (mark.kind !== "area" || mark.handle === undefined) return [];
    const { id, step } = mark.handle;
    return [
      {
        ...rectangleOf(mark),
        id,
        state: STATES[mark.of],
        judgment: step.conclusion,
        rule: step.rule,
        scheme: schemeOf(step.rule),
      },
    ];
  });
  return {
    folding,
    ...frameOf(marks),
    shapes: marks.flatMap(shapesOf),
    // From the root up, which is the order for the keyboard.
    spots: spots.sort((a, b) => b.y + b.height - (a.y + a.height) || a.x - b.x),
    legend: legendFor(legend?.() ?? [], [figure], []),
  };
}
