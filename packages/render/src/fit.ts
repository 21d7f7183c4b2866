import { type Premise, premisesOf } from "./figure.js";
import { sizeOf } from "./grid.js";
import { type Folding, linkId, type Outline, type Style } from "./outline.js";
import { split } from "./split.js";

/** Room for a derivation in one piece, in characters. */
export interface Room {
  readonly columns: number;
  readonly rows: number;
  /** The fewest columns to which a folded judgment may be cut. At 0 it may be left out. */
  readonly brief: number;
  readonly ruleNames: boolean;
  /** Whether a cycle is drawn as an arrow, and not by a label. */
  readonly arrows: boolean;
}

const ALL = Number.POSITIVE_INFINITY;

/** From the one that says most. */
const STYLES = [
  { width: 72, lines: ALL, brief: 44 },
  { width: 48, lines: ALL, brief: 32 },
  { width: 36, lines: 3, brief: 24 },
  { width: 24, lines: 2, brief: 20 },
  { width: 72, lines: ALL, brief: 0 },
  { width: 48, lines: ALL, brief: 0 },
  { width: 32, lines: 2, brief: 0 },
  { width: 20, lines: 2, brief: 12 },
];

/** A style that says less of a folded judgment is used only to make room for the chain. */
const LEGIBLE = 20;

/** How many links to keep on each side of a gap in the chain. */
const REACHES = [12, 3, 2, 1, 0];
const MOST_TRIES = 80;

/** The links near the root, the entry of the cycle and the end. A gap of one link would save little. */
function chainOpen({ chain, entry }: Outline, reach: number): Record<string, boolean> {
  const near = (n: number): boolean => [0, entry, chain.length - 1].some((end) => Math.abs(n - end) <= reach);
  const kept = [...chain.keys()].filter((n) => near(n) || (reach > 0 && near(n - 1) && near(n + 1)));
  return Object.fromEntries(kept.map((n) => [linkId(n), true]));
}

/** The folded steps that could be opened, nearest the root first. One that is open elsewhere would say nothing new. */
function foldsIn(root: Premise): string[] {
  const queue = [root];
  for (const premise of queue) queue.push(...premisesOf(premise));
  const open = new Set(queue.flatMap((each) => (each.kind === "node" ? [each.handle?.step] : [])));
  return queue.flatMap((each) => {
    if (each.kind !== "fold" || each.handle === undefined) return [];
    const { id, step } = each.handle;
    return step.folded || (step.premises.length > 0 && open.has(step)) ? [] : [id];
  });
}

/** Shows the chain that makes the proof's point, and then as much else as there is room for. */
export function fit(outline: Outline, room: Room): Folding {
  const { ruleNames, arrows } = room;
  const styles: Style[] = STYLES.filter(({ brief }) => brief >= room.brief).map((s) => ({ ...s, ruleNames }));
  /** The share of the room that a folding takes, in its tighter direction. */
  const share = (folding: Folding): number => {
    const figure = outline.figure(folding);
    split(figure, undefined, arrows);
    const { columns, rows } = sizeOf(figure);
    return Math.max(columns / room.columns, rows / room.rows);
  };
  const filled = (start: Folding): Folding => {
    const tried = new Set<string>();
    let folding = start;
    while (tried.size < MOST_TRIES) {
      const id = foldsIn(outline.figure(folding)).find((each) => !tried.has(each));
      if (id === undefined) break;
      tried.add(id);
      const wider = { ...folding, open: { ...folding.open, [id]: true } };
      if (share(wider) <= 1) folding = wider;
    }
    return folding;
  };
  const starts = REACHES.map((reach) => styles.map((style) => ({ open: chainOpen(outline, reach), style })));
  const fitting = starts.map((row) => row.filter((each) => share(each) <= 1)).find((row) => row.length > 0);
  if (fitting === undefined)
    return starts.flat().reduce((best, each) => (share(each) < share(best) ? each : best));
  const rivals = fitting.filter(({ style }, n) => n === 0 || style.brief >= LEGIBLE);
  // A tighter style must earn its cuts, by a quarter more steps.
  const count = ({ open }: Folding): number => Object.keys(open).length;
  return rivals.map(filled).reduce((best, each) => (count(each) > 1.25 * count(best) ? each : best));
}
