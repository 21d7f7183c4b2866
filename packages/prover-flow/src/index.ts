export type { Certificate, Family, Production, Row } from "./certificate.js";
export { flow } from "./plugin.js";
