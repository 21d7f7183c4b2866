import { Meter, type Outcome, withinLimits } from "@coeval/core";
import { type Bench, lambdaCalculus, Workbench } from "@coeval/driver";
import { counted } from "@coeval/driver/internal";
import {
  type Code,
  compile,
  initialState,
  layOutCode,
  leftApplicationHeight,
  printCode,
  printState,
  run as runMachine,
  states,
} from "@coeval/machine";
import type { Term } from "@coeval/syntax";
import type { Arguments } from "../arguments.js";
import type { Action } from "../command.js";
import type { View } from "../desk.js";
import { Status } from "../errors.js";
import { forEachTerm } from "../lambda/command.js";
import type { LambdaSubject } from "../lambda/subject.js";
import { lineWidth, say, sayJson } from "../output.js";
import { decisionText, outcomeJson, statusOf } from "../report.js";
import { table } from "../table.js";

interface CompileOptions {
  readonly nop: boolean;
  readonly run: boolean;
  readonly take: number | undefined;
}

const STATES = 1000;
const STATES_OF_A_LOOP = 40;
const JSON_CELL = 1000;

function firstStates(
  code: Code,
  take: number,
  width: number,
): { rows: Record<"code" | "stack" | "env", string>[]; complete: boolean } {
  const rows = [];
  for (const state of states(initialState(code))) {
    if (rows.length === take) return { rows, complete: false };
    rows.push(printState(state, width));
  }
  return { rows, complete: true };
}

export function answer(
  { budget, host }: Bench,
  subject: LambdaSubject,
  { json, maxLength }: View,
  { nop, run, take }: CompileOptions,
): Status {
  const { term } = subject;
  const report = (outcome: Outcome<Term>, fields: object): Status => {
    const decision = { outcome, by: "machine", prover: false, failures: [] };
    if (json) sayJson({ ...fields, ...outcomeJson(lambdaCalculus, outcome, maxLength) });
    else say(decisionText(lambdaCalculus, decision, subject, maxLength));
    return statusOf(decision);
  };
  const code = withinLimits(
    () => compile(term, { nop, meter: new Meter(budget, host) }),
    (limit) => limit,
  );
  if (typeof code === "string") return report({ verdict: "unknown", reason: code }, {});
  const { text, truncated } = json ? printCode(code, maxLength) : layOutCode(code, lineWidth(), maxLength);
  const fields = {
    code: text,
    ...(truncated && { truncated }),
    leftApplicationHeight: leftApplicationHeight(term),
  };
  if (!json) say(text, ...(truncated ? ["  truncated; see --max-length"] : []));
  if (!run) {
    if (json) sayJson(fields);
    return Status.answered;
  }
  const outcome = runMachine(term, new Meter(budget, host), { nop });
  const shown = take ?? (outcome.verdict === "diverges" ? STATES_OF_A_LOOP : STATES);
  const { rows, complete } = firstStates(code, shown, json ? JSON_CELL : Math.floor((lineWidth() - 12) / 3));
  if (!json) {
    const cells = rows.map((state, place) => [String(place), state.code, state.stack, state.env]);
    say(
      "",
      table(["", "Code", "Stack", "Env."], cells, [0]),
      ...(complete ? [] : [`… the first ${counted(shown, "state")}; see --take`]),
      "",
    );
  }
  return report(outcome, { ...fields, states: rows, complete });
}

export function execute(args: Arguments): Action {
  const options = { nop: args.has("nop"), run: args.has("run"), take: args.whole("take", 0, 100_000) };
  return forEachTerm(args, (subject, view) =>
    Workbench.useSync((bench) => answer(bench, subject, view, options)),
  );
}
