export { type Accepts, type Reply, readsAs } from "./judge.js";
export { assertLaws, type CheckOptions, check, chosenLaws } from "./laws.js";
export type { Mix } from "./oracle.js";
export { checkOutside, type OutsideOptions } from "./outside.js";
export {
  type CheckReport,
  type Counterexample,
  describeFailure,
  type LawReport,
  type Sampling,
} from "./report.js";
