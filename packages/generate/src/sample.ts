import { Random } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { growCps, growTyped } from "./grow.js";
import { closedThemes, openThemes, slowThemes, type Theme } from "./themes.js";

export type Population = "closed" | "open" | "typed" | "cps";

const closed = Object.values(closedThemes);
const open = Object.values(openThemes);

const THEMES: Readonly<Record<Population, readonly Theme[]>> = {
  closed,
  open: closed.flatMap((theme, n) =>
    n % 2 === 0 ? [theme, ...open.slice((n / 2) % open.length).slice(0, 1)] : [theme],
  ),
  typed: [growTyped, (random, size) => growTyped(random, size, 0.12)],
  cps: [growCps],
};

/** A very long run takes the place of a theme at the indices 20, 44, 84 and so on: early, and then ever more seldom. */
function slowThemeAt(index: number): Theme | undefined {
  const turn = Math.sqrt((index - 12) / 8) - 1;
  return turn >= 0 && Number.isInteger(turn) ? slowThemes[turn % slowThemes.length] : undefined;
}

/**
 * The `index`-th sample of a population, from 0. Plain random terms nearly all end at once, so samples go
 * round a list of themes, and grow as the index does. An open population has closed terms too.
 */
export function sample(population: Population, seed: number, index: number): Term {
  const random = new Random(seed, index);
  const themes = THEMES[population];
  const size = random.between(8, Math.min(80, 20 + Math.floor(index / 6)));
  const slow = themes.length >= closed.length ? slowThemeAt(index) : undefined;
  return (slow ?? themes[index % themes.length] ?? growTyped)(random, size);
}
