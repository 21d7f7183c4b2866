/** The little of WebAssembly's binary format that the engine needs. */
export type Code = readonly (number | Code)[];

function unsigned(n: number): Code {
  return n < 128 ? [n] : [(n & 127) | 128, unsigned(n >>> 7)];
}

function signed(n: number): Code {
  return n >= -64 && n < 64 ? [n & 127] : [(n & 127) | 128, signed(n >> 7)];
}

const [I32, VOID] = [0x7f, 0x40];

export const BLOCK: Code = [0x02, VOID];
export const LOOP: Code = [0x03, VOID];
export const END = 0x0b;

export const constant = (n: number): Code => [0x41, signed(n)];
export const get = (local: number): Code => [0x20, local];
/** With no `value`, it takes the one on the operand stack. */
export const set = (local: number, value: Code = []): Code => [value, 0x21, local];
export const plus = (value: Code, n: number): Code => (n === 0 ? value : [value, constant(n), 0x6a]);
export const greater = (a: Code, b: Code): Code => [a, b, 0x4a];
export const load = (address: Code, offset: number): Code => [address, 0x28, 2, unsigned(offset)];
export const loadLow16 = (address: Code): Code => [address, 0x2f, 1, 0];
/** With no `operands`, it takes the address and the value from the operand stack. */
export const store = (offset: number, ...operands: Code[]): Code => [operands, 0x36, 2, unsigned(offset)];
export const branch = (depth: number): Code => [0x0c, unsigned(depth)];
export const branchIf = (depth: number, condition: Code): Code => [condition, 0x0d, unsigned(depth)];
export const branchTable = (index: Code, depths: readonly number[], otherwise: number): Code => [
  index,
  0x0e,
  unsigned(depths.length),
  depths.map(unsigned),
  unsigned(otherwise),
];

function flatten(code: Code, bytes: number[] = []): number[] {
  for (const part of code) {
    if (typeof part === "number") bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));

/** A module that imports the memory `e.m`, and exports one function, `run`, with this many locals. */
export const moduleOf = (locals: number, body: Code): Uint8Array =>
  Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      [1, sized([1, 0x60, 0, 0])], // types: () → ()
      [2, sized([1, name("e"), name("m"), 2, 0, 1])], // imports
      [3, sized([1, 0])], // functions
      [7, sized([1, name("run"), 0, 0])], // exports
      [10, sized([1, sized([1, locals, I32, body, END])])], // code
    ]),
  );
