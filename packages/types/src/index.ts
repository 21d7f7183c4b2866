export { describeFault } from "./describe.js";
export { typesEqual } from "./equal.js";
export { type Explanation, explainFault } from "./explain.js";
export { type Clash, isInstance, principalType, type TypeFault, type Typing } from "./infer.js";
export { types } from "./plugin.js";
export { printType } from "./print.js";
export { readType, warningOnType } from "./read.js";
export type { Arrow, Int, Type, TypeVariable } from "./type.js";
