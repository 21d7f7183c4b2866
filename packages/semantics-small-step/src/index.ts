export { smallStep } from "./plugin.js";
export { step } from "./step.js";
