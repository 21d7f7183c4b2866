import type { Term } from "@coeval/syntax";
import { growCps, growTyped } from "./grow.js";
import { Random } from "./random.js";
import { closedThemes, openThemes, slowTheme, type Theme } from "./themes.js";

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

/** Once in this many samples, a very long run takes the place of a theme. */
const SLOW_EVERY = 97;

/**
 * The `index`-th sample of a population, from 0. Plain random terms nearly all end at once, so samples go
 * round a list of themes, and grow as the index does. An open population has closed terms too.
 */
export function sample(population: Population, seed: number, index: number): Term {
  const random = new Random(seed, index);
  const themes = THEMES[population];
  const size = random.between(8, Math.min(80, 20 + Math.floor(index / 6)));
  const slow = themes.length >= closed.length && index % SLOW_EVERY === 40;
  return ((slow ? slowTheme : themes[index % themes.length]) ?? growTyped)(random, size);
}
