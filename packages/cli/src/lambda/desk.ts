import { Meter } from "@coeval/core";
import { lambdaCalculus } from "@coeval/driver";
import { decodeOn } from "@coeval/driver/internal";
import { loadAllPlugins, plugins } from "@coeval/preset";
import { compute } from "@coeval/semantics-denotational";
import type { Term } from "@coeval/syntax";
import type { Arguments } from "../arguments.js";
import { type Needs, openBench } from "../bench.js";
import type { Desk } from "../desk.js";
import { type LambdaSubject, lambdaReader } from "./subject.js";
import { traceStyle } from "./trace.js";
import { typing } from "./type.js";

export async function lambdaDesk(args: Arguments, needs: Needs): Promise<Desk<Term, LambdaSubject>> {
  const bench = await openBench(lambdaCalculus, needs.extras ? await loadAllPlugins() : plugins, args, needs);
  return {
    bench,
    typeSystem: "types",
    prompt: "λ",
    hasDefinitions: true,
    reader: (prelude) => lambdaReader(args, prelude),
    traceStyle: (subject, maxLength, allParentheses) =>
      traceStyle(subject, maxLength, { allParentheses, width: args.whole("max-length", 1) }),
    typing: (check) => typing(bench, check),
    atDepth: (term, depth) => ({
      outcome: compute(depth, term, new Meter(bench.budget, bench.host)),
      by: "denotational",
      prover: false,
      failures: [],
    }),
    testing: async () => (await import("./testing.js")).testing,
    extraAnswers: async () => (await import("./extras.js")).extraAnswers(bench),
    decode: (value, encoding) => decodeOn(bench, value, encoding),
  };
}
