export { checkDerivation, type Validity } from "./check.js";
export {
  type Derivation,
  firstUnmet,
  type Inference,
  inferenceAt,
  type Rule,
  type Step,
  type Unguarded,
} from "./derivation.js";
export {
  type FixedPoint,
  type GroundRule,
  greatestFixedPoint,
  infer,
  isClosed,
  isConsistent,
  leastFixedPoint,
} from "./finite.js";
export { type Calculus, type Decoder, derivationSystem, type Encoder } from "./proof-system.js";
