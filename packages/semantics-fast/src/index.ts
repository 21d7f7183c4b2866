export { fast } from "./plugin.js";
export { run } from "./run.js";
