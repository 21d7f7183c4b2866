import { isCps, toCps } from "@coeval/cps";
import { printTerm } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { type Action, forEachSubject } from "../command.js";
import { Status } from "../errors.js";
import { say, sayJson } from "../output.js";

/** The transform is up to this many times as long as its source. */
const GROWTH = 4;

export const execute = (args: Arguments): Action =>
  forEachSubject(args, ({ term }, { json, maxLength }) =>
    Effect.sync(() => {
      const wasCps = isCps(term);
      const { text, truncated } = printTerm(toCps(term), {
        maxLength: args.has("max-length") ? maxLength : GROWTH * maxLength,
      });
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
