import { dot } from "./dot.js";
import type { Format } from "./format.js";
import { beamer, fragments, latex } from "./latex.js";
import { svg } from "./svg.js";
import { text } from "./text.js";

export const formats: readonly Format[] = [text, latex, svg, dot, beamer, ...fragments];
