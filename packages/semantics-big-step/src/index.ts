export { derive } from "./derive.js";
export { bigStep } from "./plugin.js";
export { type Judgment, rules } from "./rules.js";
export { run } from "./run.js";
export { trace } from "./trace.js";
