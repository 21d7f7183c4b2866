export { type NearOptions, nearRedex } from "./context.js";
export { type PresentationOptions, presentation } from "./fold-derivation.js";
export { type FoldedStep, foldTrace } from "./fold-trace.js";
export { type LegendOptions, Names, type ShowOptions } from "./names.js";
export { describeReadings, type Reading, readingsOf, readingsOfNormalForm } from "./readings.js";
export { type Told, tellOutcome } from "./verdict.js";
