import { type Block, MOST_ARGUMENTS, type Source } from "./block.js";
import { NURSERY_LIMIT, STATE, WORD } from "./layout.js";
import {
  BLOCK,
  branch,
  branchIf,
  branchTable,
  type Code,
  constant,
  END,
  get,
  greater,
  LOOP,
  load,
  loadLow16,
  moduleOf,
  plus,
  set,
  store,
} from "./wasm.js";

/** Each word of the state has a local of the same number. */
const LOCALS = Array.from({ length: STATE.registers + MOST_ARGUMENTS + 1 }, (_, local) => local);

const { pc, fuel, hp, sp, stackLimit, registers } = STATE;

function read({ kind, n }: Source): Code {
  switch (kind) {
    case "register":
      return get(registers + n);
    case "field":
      return load(get(registers), WORD * n);
    case "slot":
      return load(get(sp), WORD * n);
    case "new":
      return plus(get(hp), WORD * n);
    case "literal":
      return constant(n);
  }
}

/** `loop` is the branch depth of the dispatch loop. One further out leaves the function. */
function codeOf(block: Block, loop: number): Code {
  const changed = [...block.push.entries()].filter(([place, { kind, n }]) => kind !== "slot" || n !== place);
  const arity = block.registers.length - 1;
  return [
    set(sp, plus(get(sp), -WORD * block.pop)),
    block.heap.map((source, place) => store(WORD * place, get(hp), read(source))),
    // All reads go on the operand stack before a slot or a register is written.
    block.registers.map(read),
    changed.map(([, source]) => [get(sp), read(source)]),
    changed.toReversed().map(([place]) => store(WORD * place)),
    block.registers.map((_, n) => set(registers + arity - n)),
    set(hp, plus(get(hp), WORD * block.heap.length)),
    set(sp, plus(get(sp), WORD * block.push.length)),
    set(fuel, plus(get(fuel), -block.steps)),
    set(pc, arity > 0 ? plus(loadLow16(get(registers)), arity - 1) : loadLow16(plus(get(sp), -WORD))),
    block.heap.length > 0 ? branchIf(loop + 1, greater(get(hp), constant(NURSERY_LIMIT))) : [],
    block.push.length > block.pop ? branchIf(loop + 1, greater(get(sp), get(stackLimit))) : [],
    block.steps > 0 ? branchIf(loop + 1, greater(constant(1), get(fuel))) : [],
    branch(loop),
  ];
}

/**
 * One function: a loop round a jump table, with an arm for each of these blocks. It returns at a limit, or at
 * a label that it has no arm for. It is made of numbers alone, so no text of the user's reaches it.
 */
export function assemble(blocks: ReadonlyMap<number, Block>): Uint8Array {
  const arms = [...blocks];
  const exit = arms.length + 1;
  const depths = new Array<number>(Math.max(0, ...blocks.keys()) + 1).fill(exit);
  for (const [arm, [label]] of arms.entries()) depths[label] = arm;
  return moduleOf(LOCALS.length, [
    LOCALS.map((local) => set(local, load(constant(0), WORD * local))),
    [BLOCK, LOOP, arms.map(() => BLOCK), branchTable(get(pc), depths, exit)],
    arms.map(([, block], arm) => [END, codeOf(block, arms.length - 1 - arm)]),
    [END, END],
    LOCALS.map((local) => store(WORD * local, constant(0), get(local))),
  ]);
}
