export { closures } from "./plugin.js";
