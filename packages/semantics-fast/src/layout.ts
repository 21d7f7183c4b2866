/**
 * The engine's memory, in words of 32 bits, from address 0 up:
 *
 *     state | static closures | nursery | stack | old space
 *
 * A closure is a header and its fields. A frame is its slots and then its label. Headers and labels are
 * negative, so no other tag is needed to tell a pointer. Their low 16 bits say where to jump.
 */
export const WORD = 4;

/** The machine's state while it is not running, by word. `hp` and `sp` point at the next free words. */
export const STATE = { pc: 0, fuel: 1, hp: 2, sp: 3, stackLimit: 4, registers: 5 } as const;

export const STATIC_START = 64;
export const NURSERY_START = 2 ** 19;
/** The nursery fits a processor's second-level cache. */
export const NURSERY_LIMIT = NURSERY_START + 2 ** 19;
/** Limits are checked after a block has run, so this much room lies beyond each. */
export const MARGIN = 2 ** 16;
export const STACK_START = NURSERY_LIMIT + MARGIN;

/** The most labels that a jump table may have. */
export const MOST_LABELS = 65_000;

const NEGATIVE = 1 << 31;

export const headerOf = (label: number, words: number): number => NEGATIVE | (words << 16) | label;
export const labelIn = (word: number): number => word & 0xffff;
export const wordsIn = (header: number): number => (header >> 16) & 0x7fff;

/** Marks a frame's label: this frame, and all below it, point at nothing in the nursery. */
export const SCANNED = 1 << 16;
