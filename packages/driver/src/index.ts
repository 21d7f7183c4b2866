export { type CompareOptions, type Comparison, compare, type Result } from "./compare.js";
export { type Decision, decide, run } from "./decide.js";
export { type Decoded, decode, type Encoding, encodings } from "./decode.js";
export { counted, describeOutcome, grouped } from "./describe.js";
export type { Failure } from "./guard.js";
export {
  type Bench,
  type BenchOptions,
  type DriverError,
  type Operation,
  PluginFailure,
  Workbench,
  workbenchLayer,
} from "./workbench.js";
