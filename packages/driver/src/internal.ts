// For Coeval's own applications, which are bundled from source. The exports map closes it to everyone else.
export { censusMethod } from "./census/classify.js";
export { MAX_CENSUS_SIZE } from "./census/shard.js";
export { sum as sumTallies } from "./census/tally.js";
export { listLaws } from "./check/laws.js";
export { describeFailure } from "./check/report.js";
export { encodings } from "./decode.js";
export { counted, describeAgreement, describeTraces, grouped, hintOf, summariseOutcome } from "./describe.js";
export { MAX_PROOF_BYTES } from "./save-proof.js";
