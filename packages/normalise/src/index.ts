export { type Normalised, normalise, sameNormalForm } from "./normalise.js";
