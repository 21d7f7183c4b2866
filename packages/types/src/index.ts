export { describeFault } from "./describe.js";
export { typesEqual } from "./equal.js";
export { isInstance, principalType, type TypeFault, type Typing } from "./infer.js";
export { types } from "./plugin.js";
export { printType } from "./print.js";
export { readType } from "./read.js";
export type { Arrow, Int, Type, TypeVariable } from "./type.js";
