import { lambdaDialects, lambdaSamples } from "@coeval/driver";
import type { Term } from "@coeval/syntax";
import type { Testing } from "../desk.js";

export const testing: Testing<Term> = { samples: lambdaSamples, dialects: lambdaDialects };
