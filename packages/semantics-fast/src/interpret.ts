import type { Block, Source } from "./block.js";
import type { Heap } from "./heap.js";
import { labelIn, STATE, WORD } from "./layout.js";

/** Runs one block. This defines what a block means; `assemble` does the same for those that run often. */
export function interpret(block: Block, heap: Heap): void {
  const { words } = heap;
  const hp = heap.state(STATE.hp);
  const frame = heap.state(STATE.sp) - WORD * block.pop;
  const read = ({ kind, n }: Source): number => {
    switch (kind) {
      case "register":
        return heap.state(STATE.registers + n);
      case "field":
        return heap.at(heap.state(STATE.registers) + WORD * n);
      case "slot":
        return heap.at(frame + WORD * n);
      case "new":
        return hp + WORD * n;
      case "literal":
        return n;
    }
  };
  const [made, pushed, registers] = [block.heap.map(read), block.push.map(read), block.registers.map(read)];
  words.set(made, hp / WORD);
  words.set(pushed, frame / WORD);
  words.set(registers, STATE.registers);
  const sp = frame + WORD * pushed.length;
  words[STATE.hp] = hp + WORD * made.length;
  words[STATE.sp] = sp;
  words[STATE.fuel] = heap.state(STATE.fuel) - block.steps;
  words[STATE.pc] =
    registers.length > 1
      ? labelIn(heap.at(registers[0] ?? 0)) + registers.length - 2
      : labelIn(heap.at(sp - WORD));
}
