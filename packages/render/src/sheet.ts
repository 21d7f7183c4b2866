import type { Drawing, Exhibit, Layout } from "@coeval/core";
import type { Node, Tree } from "./figure.js";
import { fit } from "./fit.js";
import { legendFor } from "./legend.js";
import { type Folding, Outline } from "./outline.js";
import { type Page, split, walk } from "./split.js";
import { unfold } from "./unfold.js";

/** All that is drawn of a proof, in any format. */
export interface Sheet {
  /** The statement. It is drawn only if `captions` is set. */
  readonly title: string;
  readonly captions: boolean;
  readonly explanation: readonly string[];
  /** The derivation as finite trees. The first has the root. */
  readonly parts: readonly Node[];
  /** The first rows of the table, under its column titles. */
  readonly rows: readonly (readonly string[])[];
  /** What its names stand for, and how to read it. */
  readonly notes: readonly string[];
  /** Columns to which text is wrapped. */
  readonly width: number;
}

/** What a format asks of a sheet. */
export interface Medium {
  /** Its usual width, in characters. */
  readonly width: number;
  /** Its width as a slide, if that is not the usual one. */
  readonly slideWidth?: number;
  readonly arrows: boolean;
  /** The largest part that it can draw at all. */
  readonly largest?: Page;
  /** `page` splits a derivation to fit, `slide` folds it to fit, and `graph` has room for anything. */
  readonly kind: "page" | "slide" | "graph";
}

export type Shown = Pick<Exhibit<unknown>, "title" | "drawing">;

/** What a Beamer frame of 4:3 holds in type of about 8 points. */
const SLIDE = { columns: 100, rows: 22, brief: 0 };
const MOST_ROWS = { page: 40, slide: 12 };

function partsOf(
  tree: Tree,
  medium: Medium,
  layout: Layout,
  folding?: Folding,
): Pick<Sheet, "parts" | "notes"> {
  const { arrows, largest } = medium;
  const { depth, ruleNames = true, slide = medium.kind === "slide" } = layout;
  if (folding || (slide && depth === undefined)) {
    const outline = new Outline(tree);
    const room = { ...SLIDE, columns: layout.width ?? medium.slideWidth ?? SLIDE.columns, ruleNames, arrows };
    return { parts: split(outline.figure(folding ?? fit(outline, room)), largest, arrows), notes: [] };
  }
  const width = Math.min(layout.width ?? medium.width, largest?.width ?? Number.POSITIVE_INFINITY);
  const { root, shown } = unfold(tree, { width, ruleNames, depth: depth ?? Number.POSITIVE_INFINITY });
  if (root.kind !== "node") return { parts: [], notes: [] };
  const levels = Math.min(Math.max(10, width / 13), largest?.levels ?? Number.POSITIVE_INFINITY);
  const parts = split(root, slide || medium.kind === "graph" ? largest : { width, levels }, arrows);
  const elided = parts.flatMap(walk).some((each) => each.kind === "fold" && each.conclusion.length === 0);
  const notes = elided ? [`Of its ${tree.size} steps, ${shown} are shown; the rest are elided as ⋮.`] : [];
  return { parts, notes };
}

function notesOn(parts: readonly Node[]): string[] {
  const all = parts.flatMap(walk);
  const back = all.find((each) => each.kind === "reference" && each.back);
  const sign = back?.kind === "reference" && back.arrow ? "the arrow" : "a reference back";
  return [
    back !== undefined && `A double line is a coinductive rule, and ${sign} closes a cycle.`,
    parts.length > 1 && `The derivation is split into ${parts.length} parts to fit the page.`,
    all.some((each) => each.kind === "fold" && (each.handle || each.conclusion.length > 0)) &&
      "Each ⋮ stands for a derivation that is folded away.",
  ].filter((note) => note !== false);
}

function tableOf({ table }: Drawing, most: number): Pick<Sheet, "rows" | "notes"> {
  if (!table) return { rows: [], notes: [] };
  const rows = Array.from({ length: Math.min(table.size, most) }, (_, n) => table.row(n));
  const notes =
    table.size > most ? [`Of the table's ${table.size} rows, ${most} are shown; the rest are elided.`] : [];
  return { rows: [table.columns, ...rows], notes };
}

/** With a `folding`, the derivation is drawn in one piece, with just those steps open. */
export function sheetOf({ title, drawing }: Shown, medium: Medium, layout: Layout, folding?: Folding): Sheet {
  const { parts, notes } = drawing.tree
    ? partsOf(drawing.tree, medium, layout, folding)
    : { parts: [], notes: [] };
  const slide = layout.slide ?? medium.kind === "slide";
  const table = tableOf(drawing, slide ? MOST_ROWS.slide : MOST_ROWS.page);
  // A proof that is all words would be left with nothing.
  const captions = layout.captions !== false || (parts.length === 0 && table.rows.length === 0);
  const explanation = captions ? drawing.explanation : [];
  const written = [...(captions ? [title] : []), ...explanation, ...table.rows.flat()];
  const legend = legendFor(drawing.legend?.() ?? [], parts, written);
  return {
    title,
    captions,
    explanation,
    parts,
    rows: table.rows,
    notes: [...legend, ...(captions ? [...notesOn(parts), ...notes] : []), ...table.notes],
    width: layout.width ?? (slide ? SLIDE.columns : medium.width),
  };
}
