export { denotational } from "./plugin.js";
export { compute, leastDepth, run } from "./run.js";
