export { type Alphabet, countTerms, countValues } from "./count.js";
export { enumerate, type Range, termAt } from "./enumerate.js";
