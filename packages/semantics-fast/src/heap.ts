import { LimitReached, type Meter } from "@coeval/core";
import { MOST_ARGUMENTS, Unsupported } from "./block.js";
import {
  MARGIN,
  NURSERY_LIMIT,
  NURSERY_START,
  SCANNED,
  STACK_START,
  STATE,
  STATIC_START,
  WORD,
  wordsIn,
} from "./layout.js";
import { createMemory, type Memory } from "./platform.js";

const PAGE = 2 ** 16;
/** A pointer must not be negative. */
const MOST_BYTES = 2 ** 31 - PAGE;
const FIRST_STACK = 2 ** 22;
const FIRST_OLD = 2 ** 22;
/** The old space is collected when it has grown by this factor. */
const GROWTH = 3;

/**
 * Cheney's copying collector, with two generations. Closures never change, so an old one never points at a
 * young one, and no write barrier is needed.
 */
export class Heap {
  readonly memory: Memory = createMemory();
  words: Int32Array = new Int32Array(this.memory.buffer);
  readonly #meter: Meter;
  #staticTop = STATIC_START;
  #oldStart = STACK_START + FIRST_STACK;
  #oldTop = this.#oldStart;
  #oldLimit = FIRST_OLD;
  /** During a collection: where the next copy goes, and how far from there it will end up. */
  #free = 0;
  #shift = 0;

  constructor(meter: Meter) {
    this.#meter = meter;
    this.#provide(this.#oldTop);
    this.words[STATE.hp] = NURSERY_START;
    this.words[STATE.sp] = STACK_START;
    this.words[STATE.stackLimit] = this.#oldStart - MARGIN;
  }

  at(address: number): number {
    return this.words[address >> 2] ?? 0;
  }

  state(word: number): number {
    return this.words[word] ?? 0;
  }

  /** Places a closure that is known before the run, and never moves. */
  addStatic(words: readonly number[]): number {
    const address = this.#staticTop;
    this.#staticTop += WORD * words.length;
    if (this.#staticTop > NURSERY_START) throw new Unsupported();
    this.words.set(words, address >> 2);
    return address;
  }

  /** Makes room for the next block, if the last one passed a limit. */
  makeRoom(): void {
    const stackIsFull = this.state(STATE.sp) > this.state(STATE.stackLimit);
    if (!stackIsFull && this.state(STATE.hp) <= NURSERY_LIMIT) return;
    this.#provide(this.#oldTop + STACK_START - NURSERY_START);
    this.#oldTop = this.#collect(NURSERY_START, STACK_START, this.#oldTop);
    this.words[STATE.hp] = NURSERY_START;
    if (!stackIsFull && this.#oldTop - this.#oldStart <= this.#oldLimit) return;
    // The live data is copied above the old space, and then moved down to where that is to start.
    const start = stackIsFull ? 2 * this.#oldStart - STACK_START : this.#oldStart;
    const [from, to] = [this.#oldStart, this.#oldTop];
    this.#provide(Math.max(to, start) + to - from);
    const live = this.#collect(from, to, start) - to;
    this.words.copyWithin(start >> 2, to >> 2, (to + live) >> 2);
    this.#oldStart = start;
    this.#oldTop = start + live;
    this.#oldLimit = Math.max(FIRST_OLD, GROWTH * live + this.state(STATE.sp) - STACK_START);
    this.words[STATE.stackLimit] = start - MARGIN;
  }

  /** Copies what is live between `from` and `to` to the top of the old space, as if that were `destination`. */
  #collect(from: number, to: number, destination: number): number {
    const { words } = this;
    const young = from === NURSERY_START;
    this.#free = this.#oldTop;
    this.#shift = destination - this.#oldTop;
    for (let n = 0; n <= MOST_ARGUMENTS; n++) this.#forward(STATE.registers + n, from, to);
    for (let place = (this.state(STATE.sp) >> 2) - 1; place >= STACK_START >> 2; place--) {
      const word = words[place] ?? 0;
      if (word >= 0) this.#forward(place, from, to);
      else if (young && word & SCANNED) break;
      else words[place] = word | SCANNED;
    }
    for (let place = this.#oldTop >> 2; place < this.#free >> 2; place++) this.#forward(place, from, to);
    return this.#free;
  }

  /** A closure that has been copied has its new address in place of its header. */
  #forward(place: number, from: number, to: number): void {
    const { words } = this;
    const pointer = words[place] ?? 0;
    if (pointer < from || pointer >= to) return;
    const source = pointer >> 2;
    const header = words[source] ?? 0;
    if (header < 0) {
      const target = this.#free >> 2;
      const size = wordsIn(header);
      for (let n = 0; n < size; n++) words[target + n] = words[source + n] ?? 0;
      words[source] = this.#free + this.#shift;
      this.#free += WORD * size;
    }
    words[place] = words[source] ?? 0;
  }

  #provide(bytes: number): void {
    const size = this.words.byteLength;
    if (bytes <= size) return;
    this.#meter.reserve(bytes);
    try {
      if (bytes > MOST_BYTES) throw new RangeError();
      this.memory.grow(Math.ceil((Math.min(MOST_BYTES, bytes + 2 ** 21) - size) / PAGE));
    } catch {
      throw new LimitReached("memory");
    }
    this.words = new Int32Array(this.memory.buffer);
  }
}
