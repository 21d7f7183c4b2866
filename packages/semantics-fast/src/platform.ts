import { Unsupported } from "./block.js";

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** Node and browsers have this object, but the language's own declarations do not. */
declare const WebAssembly: {
  readonly Memory: new (limits: { initial: number }) => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (
    module: object,
    imports: object,
  ) => { readonly exports: { readonly run: () => void } };
};

/** WebAssembly may be absent, forbidden by a page's policy, or out of address space. */
function attempt<A>(work: () => A): A {
  try {
    return work();
  } catch {
    throw new Unsupported();
  }
}

export const createMemory = (): Memory => attempt(() => new WebAssembly.Memory({ initial: 1 }));

/** The module's function `run`. */
export const instantiate = (bytes: Uint8Array, memory: Memory): (() => void) =>
  attempt(() => new WebAssembly.Instance(new WebAssembly.Module(bytes), { e: { m: memory } }).exports.run);
