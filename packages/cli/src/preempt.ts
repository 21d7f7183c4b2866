import { createContext, type RunningScriptOptions, Script } from "node:vm";
import { codeOf } from "./errors.js";

const caller = new Script("work()");
const context = createContext({});

/** Runs synchronous work that a timeout or Ctrl-C can stop at any point. If one does, `stopped` gives the result. */
export function preemptible<A>(
  work: () => A,
  options: Pick<RunningScriptOptions, "timeout" | "breakOnSigint">,
  stopped: () => A,
): A {
  context.work = work;
  try {
    return caller.runInContext(context, { ...options, displayErrors: false });
  } catch (error) {
    if (
      codeOf(error) ===
      (options.timeout ? "ERR_SCRIPT_EXECUTION_TIMEOUT" : "ERR_SCRIPT_EXECUTION_INTERRUPTED")
    )
      return stopped();
    throw error;
  }
}
