export { cps } from "./plugin.js";
export { isAtom, isCps } from "./recognise.js";
export { toCps } from "./transform.js";
