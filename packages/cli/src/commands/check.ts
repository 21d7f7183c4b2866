import {
  type CheckReport,
  check,
  checkOutside,
  type LawReport,
  prove,
  render,
  type Sampling,
  Workbench,
} from "@coeval/driver";
import { counted, describeFailure, grouped, listLaws } from "@coeval/driver/internal";
import { print, size, type Term } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import type { Action } from "../command.js";
import { Status, UsageError } from "../errors.js";
import { outsideProgram } from "../exec/outside-program.js";
import { readSubjects } from "../input.js";
import { junit } from "../junit.js";
import { printAndSave } from "../junit-file.js";
import { lambdaReader } from "../lambda/subject.js";
import { indent, lineWidth, paint, say, sayJson } from "../output.js";
import { progressLine } from "../progress.js";
import { table } from "../table.js";

const PROOF_LINES = 40;

/** For a POSIX shell. */
const quoted = (word: string): string =>
  /^[\w./=:,@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The command line that finds a law's counterexample again. */
function repetition(args: Arguments, { seed }: CheckReport, { name, counterexample }: LawReport): string {
  const kept = args.given
    .filter(
      (given) => !["seed", "cases", "seconds", "law", "junit", "json", "keep-going"].includes(given.name),
    )
    .flatMap(({ name: flag, value }) =>
      flag === "" ? [value] : value === "" ? [`--${flag}`] : [`--${flag}`, value],
    );
  const cases = counterexample ? ["--cases", `${counterexample.cases}`] : [];
  return [
    "coeval",
    "check",
    ...kept,
    ...(args.has("exec") ? [] : ["--law", name]),
    "--seed",
    `${seed}`,
    ...cases,
  ]
    .map(quoted)
    .join(" ");
}

/** The proof of a counterexample's verdict. With a faulty part in the registry there may be none. */
const proofOf = (term: Term): Action<string | undefined> =>
  Effect.gen(function* () {
    const proved = yield* prove(term);
    if (!proved.found) return undefined;
    const lines = (yield* render(proved, "text", { width: lineWidth() - 4 })).trimEnd().split("\n");
    return (
      lines.length > PROOF_LINES
        ? [...lines.slice(0, PROOF_LINES), "… for the rest, give the term to `coeval prove`"]
        : lines
    ).join("\n");
  }).pipe(Effect.orElseSucceed(() => undefined));

function run(args: Arguments, patience: number, sampling: Sampling): Action<CheckReport> {
  const command = args.text("exec");
  if (command === undefined)
    return check({ ...sampling, laws: args.list("law"), keepGoing: args.has("keep-going") });
  if (args.has("law")) throw new UsageError("--law does not go with --exec");
  if (command.trim() === "") throw new UsageError("--exec needs a command");
  return Effect.scoped(
    Effect.flatMap(outsideProgram(command, patience), (program) =>
      checkOutside({ ...sampling, ...program, patience, open: args.has("open") }),
    ),
  );
}

const STYLES = {
  passed: "green",
  refuted: "green",
  failed: "red",
  untested: "red",
  unfinished: "dim",
} as const;

function summary(
  { ok, laws, mix, seed, notes }: CheckReport,
  details: ReadonlyMap<LawReport, string>,
): string {
  const rows = laws
    .filter(({ status }) => status !== "unfinished")
    .map(({ name, status, held, vacuous, undecided, counterexample }) => [
      name,
      paint(STYLES[status], status),
      ...[held, vacuous, undecided].map(grouped),
      status === "refuted" && counterexample
        ? `as in the paper, by ${print(counterexample.term, { maxLength: 70 })}`
        : "",
    ]);
  const total = Object.values(mix).reduce((sum, count) => sum + count, 0);
  const covered = Object.entries(mix).map(([verdict, count]) => `${grouped(count)} ${verdict}`);
  return [
    table(["law", "result", "held", "vacuous", "undecided"], rows, [2, 3, 4]),
    ...details.values(),
    ...notes,
    `Tried ${counted(total, "term")} with seed ${seed}: ${covered.join(", ")}.\n${ok ? "All tests passed. This is testing, not proof." : paint("red", "The check failed.")}`,
  ].join("\n\n");
}

const list = (json: boolean): Action =>
  Effect.map(listLaws, (laws) => {
    if (json) for (const { name, statement, refuted = false } of laws) sayJson({ name, statement, refuted });
    else
      say(
        table(
          [],
          laws.map(({ name, statement, refuted }) => [name, refuted ? `(false) ${statement}` : statement]),
        ),
      );
    return Status.answered;
  });

export const execute = (args: Arguments): Action =>
  Effect.gen(function* () {
    if (args.has("list")) return yield* list(args.has("json"));
    const progress = progressLine();
    const report = yield* run(args, (yield* Workbench).budget.timeout, {
      seed: args.whole("seed"),
      cases: args.whole("cases", args.has("law") ? 0 : 1),
      seconds: args.quantity("seconds", { "": 1, s: 1 }, "30"),
      terms:
        args.operands.length > 0 || args.has("expression")
          ? readSubjects(args, lambdaReader(args)).map(({ term }) => term)
          : undefined,
      onProgress: (cases) => progress.show(() => `testing: case ${grouped(cases + 1)}`),
    });
    progress.clear();
    const details = new Map<LawReport, string>();
    let first: object = { counterexample: null };
    for (const law of report.laws.filter(({ status }) => status === "failed" || status === "untested")) {
      const { counterexample } = law;
      const [command, proof] = [
        repetition(args, report, law),
        counterexample && (yield* proofOf(counterexample.term)),
      ];
      details.set(
        law,
        [
          describeFailure(law),
          ...(proof ? ["  proof:", indent(indent(proof)).replace(/ +$/gm, "")] : []),
          `  repeat:   ${command}`,
        ].join("\n"),
      );
      if (counterexample && !("law" in first)) {
        const { term, expected, actual } = counterexample;
        first = {
          counterexample: print(term),
          size: size(term),
          law: law.name,
          expected,
          actual,
          proof,
          command,
        };
      }
    }
    const { ok, seed, cases, mix, notes } = report;
    const laws = report.laws.map(({ counterexample, ...law }) => ({
      ...law,
      counterexample: counterexample && print(counterexample.term),
    }));
    printAndSave(
      () =>
        args.has("json")
          ? sayJson({ ok, ...first, seed, cases, mix, laws, notes })
          : say(summary(report, details)),
      junit(report, details),
    );
    return ok ? Status.answered : Status.rejected;
  });
