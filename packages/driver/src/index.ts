export { mergeShards, readShards, type Shard, type ShardName, type Tally } from "@coeval/census";
export type { Mix } from "@coeval/check";
export {
  type BenchOptions,
  type Failure,
  type Pipeline,
  PluginFailure,
  type ProveOptions,
  type TraceAgreement,
  type Unproved,
} from "@coeval/workbench";
export {
  assertLaws,
  type CheckOptions,
  type CheckReport,
  type Counterexample,
  check,
  checkOutside,
  type LawReport,
  type OutsideOptions,
  type Reply,
  type Sampling,
} from "./checking.js";
export { census } from "./counting.js";
export type { Decoded, Encoding } from "./decode.js";
export { lambdaCalculus } from "./lambda/language.js";
export { lambdaDialects } from "./lambda/outside/dialects.js";
export { lambdaSamples } from "./lambda/samples.js";
export {
  describeStatement,
  exhibit,
  type Proved,
  prove,
  type RenderOptions,
  render,
  saveProof,
  type Verification,
  verify,
} from "./proving.js";
export {
  type CompareOptions,
  type Comparison,
  compare,
  type Decision,
  decide,
  decode,
  describeOutcome,
  type PipelineResult,
  pipeline,
  type Result,
  run,
  trace,
} from "./running.js";
export { type Bench, type DriverError, type Operation, Workbench, workbenchLayer } from "./workbench.js";
