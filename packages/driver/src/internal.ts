// For Coeval's own applications, which are bundled from source. The exports map closes it to everyone else.

export {
  counted,
  describeAgreement,
  describeTraces,
  grouped,
  MAX_PROOF_BYTES,
  summariseOutcome,
} from "@coeval/workbench";
export { MAX_CENSUS_SIZE, sumTallies } from "./census/index.js";
export { describeFailure, listLaws } from "./checking.js";
export { censusMethod } from "./counting.js";
export { encodings } from "./decode.js";
export { hintOf } from "./lambda/hint.js";
