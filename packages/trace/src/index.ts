export { type Bisimilarity, bisimilar } from "./bisimilar.js";
export { toStream } from "./stream.js";
export {
  applyLeft,
  applyRight,
  concat,
  findForm,
  finite,
  lazy,
  periodic,
  type Trace,
  take,
} from "./trace.js";
