export { coevaluate } from "./coevaluate.js";
export { derive } from "./derive.js";
export { closures } from "./plugin.js";
export type { Judgment } from "./rules.js";
export { run } from "./run.js";
export type { Goal, Value as ClosureValue } from "./value.js";
