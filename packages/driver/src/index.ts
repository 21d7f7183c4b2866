export { census } from "./census/classify.js";
export { mergeShards, readShards, type Shard, type ShardName } from "./census/shard.js";
export type { Tally } from "./census/tally.js";
export type { Reply } from "./check/judge.js";
export { assertLaws, type CheckOptions, check } from "./check/laws.js";
export type { Mix } from "./check/oracle.js";
export { checkOutside, type OutsideOptions } from "./check/outside.js";
export type { CheckReport, Counterexample, LawReport, Sampling } from "./check/report.js";
export { type CompareOptions, type Comparison, compare, type Result } from "./compare.js";
export { type Decision, decide, run } from "./decide.js";
export { type Decoded, decode, type Encoding } from "./decode.js";
export { describeOutcome, describeStatement } from "./describe.js";
export type { Failure } from "./guard.js";
export { type Pipeline, type PipelineResult, pipeline } from "./pipeline.js";
export {
  exhibit,
  type Proved,
  type ProveOptions,
  prove,
  type RenderOptions,
  render,
  type Unproved,
} from "./prove.js";
export { saveProof } from "./save-proof.js";
export { type TraceAgreement, trace } from "./traces.js";
export { type Verification, verify } from "./verify.js";
export {
  type Bench,
  type BenchOptions,
  type DriverError,
  type Operation,
  PluginFailure,
  Workbench,
  workbenchLayer,
} from "./workbench.js";
