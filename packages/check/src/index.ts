export { assertLaws, type CheckOptions, check, chosenLaws } from "./laws.js";
export type { Mix } from "./oracle.js";
export { type Adaptation, adapt } from "./outside/adapt.js";
export { causeIn, crashOf } from "./outside/cause.js";
export type { Channel, Connect, Framing, Probe, Reply } from "./outside/channel.js";
export type { Dialect, Dialects, Probes } from "./outside/dialect.js";
export type { Manners } from "./outside/manners.js";
export { checkOutside, type OutsideOptions, type OutsideReport } from "./outside/run.js";
export type { Reach } from "./outside/setting.js";
export {
  type CheckReport,
  type Counterexample,
  describeFailure,
  type LawReport,
  type Sampling,
} from "./report.js";
