export type { Certificate, Family, Production, Row } from "./certificate.js";
export type { ParametricCertificate, ParametricRow, Shape } from "./parametric/certificate.js";
export { flow } from "./plugin.js";
