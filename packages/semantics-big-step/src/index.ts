export { bigStep } from "./plugin.js";
