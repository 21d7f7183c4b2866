import { Meter, withinLimits } from "@coeval/core";
import { isCps, toCps } from "@coeval/cps";
import { Workbench } from "@coeval/driver";
import { printTerm } from "@coeval/syntax";
import type { Arguments } from "../arguments.js";
import type { Action } from "../command.js";
import { Status } from "../errors.js";
import { forEachTerm } from "../lambda/command.js";
import { say, sayJson } from "../output.js";
import { reportLimit } from "../report.js";

export const execute = (args: Arguments): Action =>
  forEachTerm(args, ({ term }, { json, maxLength }) =>
    Workbench.useSync(({ budget, host }) => {
      const wasCps = isCps(term);
      const transformed = withinLimits(
        () => toCps(term, new Meter(budget, host)),
        (limit) => limit,
      );
      if (typeof transformed === "string") return reportLimit(transformed, json, { term: null, wasCps });
      const { text, truncated } = printTerm(transformed, { maxLength });
      if (json) sayJson({ term: text, wasCps, ...(truncated && { truncated }) });
      else
        say(
          `-- The source was ${wasCps ? "already" : "not"} in CPS.`,
          text,
          ...(truncated ? ["-- truncated; see --max-length"] : []),
        );
      return Status.answered;
    }),
  );
