export { Random } from "@coeval/core";
export { type Alphabet, countTerms, countValues } from "./count.js";
export { enumerate, type Range, termAt } from "./enumerate.js";
export { type Population, sample } from "./sample.js";
export { shrinking } from "./shrink.js";
export { Skeleton } from "./skeleton.js";
export { purified, smallTerms } from "./small.js";
