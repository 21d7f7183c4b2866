import { Meter, withinLimits } from "@coeval/core";
import type { Scope, Term } from "@coeval/syntax";
import { explainFault, principalType } from "@coeval/types";
import { BUDGET } from "../session.js";

/** The clash that leaves a term without a type, at the use that causes it. */
export function whyUntypable(term: Term, scope: Scope): string | undefined {
  const meter = new Meter(BUDGET);
  const explain = (): string | undefined => {
    const typing = principalType(term, meter);
    if (!("fault" in typing)) return undefined;
    const { message, at, hint } = explainFault(typing.fault, term, scope, meter);
    const place = scope.locate(at);
    const where = place?.file === "program" ? ` (line ${place.line}, column ${place.column})` : "";
    return `none${where}: ${message}${hint ? `\nHint: ${hint}` : ""}`;
  };
  return withinLimits(explain, () => undefined);
}
