const MEGABYTE = 2 ** 20;

/** The number that Node's options last give to a flag. V8 reads `_` as `-`. */
function flag(options: string, name: string): number | undefined {
  const values = [...options.replaceAll("_", "-").matchAll(new RegExp(`--${name}[= ]"?([\\d.]+)`, "g"))];
  return Number(values.at(-1)?.[1]) || undefined;
}

/**
 * The bytes of long-lived data at which Node aborts. V8 reports only `heapLimit`, which also counts the young
 * generation. That is a small share by default, but it does not shrink when an option shrinks the old one.
 */
export function oldSpaceLimit(heapLimit: number, options: string, machineMemory: () => number): number {
  const percentage = flag(options, "max-old-space-size-percentage");
  if (percentage !== undefined) return Math.min(heapLimit, (machineMemory() * percentage) / 100);
  const old = flag(options, "max-old-space-size");
  if (old !== undefined) return Math.min(heapLimit, old * MEGABYTE);
  // The young generation is three semi-spaces, whose size V8 rounds up to a power of two.
  const semiSpace = flag(options, "max-semi-space-size");
  return heapLimit - (semiSpace === undefined ? 0 : 3 * 2 ** Math.ceil(Math.log2(semiSpace)) * MEGABYTE);
}
