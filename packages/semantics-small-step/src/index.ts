export { smallStep } from "./plugin.js";
export { coreduces, reducesForever, reducesSafely, reducesTo } from "./relations.js";
export type { Reduction } from "./rules.js";
export { run } from "./run.js";
export { step } from "./step.js";
export { trace } from "./trace.js";
