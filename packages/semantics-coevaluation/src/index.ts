export { type CoevaluateOptions, type Coevaluation, coevaluate } from "./coevaluate.js";
export { together } from "./holes.js";
export type { Language, Shape } from "./language.js";
export { coevaluation } from "./plugin.js";
export { derivationOf, searchForWitness } from "./proofs.js";
export { type Judgment, rules } from "./rules.js";
export type { WitnessStep } from "./witness.js";
