import { GoesWrong, LimitReached, type Meter } from "@coeval/core";
import { app, causes, type Term } from "@coeval/syntax";
import { assemble } from "./assemble.js";
import type { Block } from "./block.js";
import { Heap } from "./heap.js";
import { interpret } from "./interpret.js";
import { headerOf, STACK_START, STATE, WORD } from "./layout.js";
import { instantiate } from "./platform.js";
import { Shapes } from "./shapes.js";
import { Specialiser, type Start, startOfCall, startOfProgram } from "./specialise.js";

const HALT = 0;
/** The steps between two returns to JavaScript. Each return also lets optimised code take over. */
const SLICE = 200_000;
/** Assembly starts anew once interpreting has cost about as much as it would. */
const PATIENCE = { blocks: 60, perAssembled: 6 };

/** Runs a term as blocks, each compiled when it is first reached. Those that run again become WebAssembly. */
export class Engine {
  readonly #meter: Meter;
  readonly #heap: Heap;
  readonly #shapes: Shapes;
  readonly #starts = new Map<number, Start>();
  readonly #blocks = new Map<number, Block>();
  readonly #hot = new Map<number, Block>();
  #assembled: ReadonlySet<number> = new Set();
  #native: () => void = () => {};
  #interpreted = 0;

  constructor(term: Term, meter: Meter) {
    this.#meter = meter;
    this.#heap = new Heap(meter);
    this.#shapes = new Shapes(this.#heap);
    const { words } = this.#heap;
    const first = this.#shapes.newLabels(1);
    this.#starts.set(first, startOfProgram(term));
    words[STACK_START / WORD] = headerOf(HALT, 0);
    words[STATE.sp] = STACK_START + WORD;
    words[STATE.pc] = first;
  }

  /** Runs for a slice, and gives the value if that ends the run. Throws `GoesWrong` and `LimitReached`. */
  advance(): Term | undefined {
    const heap = this.#heap;
    heap.words[STATE.fuel] = SLICE;
    let stuck: Block["stuck"];
    try {
      while (heap.state(STATE.fuel) > 0 && heap.state(STATE.pc) !== HALT && !stuck) {
        heap.makeRoom();
        const label = heap.state(STATE.pc);
        if (this.#assembled.has(label)) this.#native();
        else stuck = this.#interpret(label);
      }
    } finally {
      this.#charge(SLICE - heap.state(STATE.fuel));
    }
    const register = (n: number): Term =>
      this.#shapes.termAt(heap.state(STATE.registers + n), () => this.#meter.work());
    if (stuck === "constant") throw new GoesWrong(app(register(0), register(1)), causes.constantApplied);
    if (stuck) throw new GoesWrong(stuck, causes.freeVariable);
    return heap.state(STATE.pc) === HALT ? register(0) : undefined;
  }

  /** A slice may overshoot the fuel. Whatever it found there is dropped, so the limit is exact all the same. */
  #charge(steps: number): void {
    const left = this.#meter.budget.fuel - this.#meter.steps;
    this.#meter.advance(Math.min(steps, left));
    if (steps > left) throw new LimitReached("fuel");
  }

  #interpret(label: number): Block["stuck"] {
    const earlier = this.#blocks.get(label);
    const block = earlier ?? this.#compile(label);
    if (earlier) this.#hot.set(label, earlier);
    interpret(block, this.#heap);
    this.#meter.work(earlier ? 4 : 256);
    if (earlier && ++this.#interpreted > PATIENCE.blocks + PATIENCE.perAssembled * this.#hot.size) {
      this.#native = instantiate(assemble(this.#hot), this.#heap.memory);
      this.#assembled = new Set(this.#hot.keys());
      this.#interpreted = 0;
    }
    return block.stuck;
  }

  #compile(label: number): Block {
    const entry = this.#starts.has(label) ? undefined : this.#shapes.entryAt(label);
    const start = entry ? startOfCall(entry.shape, entry.arity) : this.#starts.get(label);
    if (start === undefined) throw new RangeError(`there is no label ${label}`);
    const block = new Specialiser(this.#shapes, start, (frame, after) =>
      this.#starts.set(frame, after),
    ).block();
    this.#blocks.set(label, block);
    return block;
  }
}
