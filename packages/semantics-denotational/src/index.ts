export { denotational } from "./plugin.js";
export { compute, leastDepth } from "./run.js";
