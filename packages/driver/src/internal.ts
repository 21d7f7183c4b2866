// For Coeval's own applications, which are bundled from source. The exports map closes it to everyone else.

export { MAX_CENSUS_SIZE, sumTallies } from "@coeval/census";
export {
  counted,
  describeAgreement,
  describeTraces,
  grouped,
  MAX_PROOF_BYTES,
  summariseOutcome,
} from "@coeval/workbench";
export { censusMethod } from "./counting.js";
export { decodeOn, encodings } from "./decode.js";
export { hintOf } from "./lambda/hint.js";
