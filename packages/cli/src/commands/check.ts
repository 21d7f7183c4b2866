import { type CheckReport, check, chosenLaws, type Sampling } from "@coeval/check";
import { type Bench, grouped } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { failureOf } from "../check/failure.js";
import { describeCoverage, summary } from "../check/summary.js";
import type { Desk, Subject } from "../desk.js";
import { Status, UsageError } from "../errors.js";
import { describeAdapted, type Examined, examine } from "../exec/examine.js";
import { execFlags } from "../exec/flags.js";
import { readSubjects } from "../input.js";
import { junit } from "../junit.js";
import { printAndSave } from "../junit-file.js";
import { say, sayJson } from "../output.js";
import { progressLine } from "../progress.js";
import { table } from "../table.js";

function list<P>(bench: Bench<P>, json: boolean): Status {
  const laws = chosenLaws(bench);
  if (json) for (const { name, statement, refuted = false } of laws) sayJson({ name, statement, refuted });
  else
    say(
      table(
        [],
        laws.map(({ name, statement, refuted }) => [name, refuted ? `(false) ${statement}` : statement]),
      ),
    );
  return Status.answered;
}

function show<P>(args: Arguments, bench: Bench<P>, report: CheckReport<P> & Partial<Examined<P>>): void {
  const { language } = bench;
  const { ok, seed, cases, mix, coverage, notes, thin, adapted } = report;
  const failures = new Map(
    report.laws
      .filter(({ status }) => status === "failed" || status === "untested")
      .map((law) => [law, failureOf(args, bench, report, law)]),
  );
  const details = new Map([...failures].map(([law, { text }]) => [law, text]));
  const first = [...failures.values()].find(({ json }) => json)?.json ?? { counterexample: null };
  const laws = report.laws.map(({ counterexample, ...law }) => ({
    ...law,
    counterexample: counterexample && language.print(counterexample.term).text,
  }));
  const preface = adapted ? [describeAdapted(adapted)] : [];
  printAndSave(
    () =>
      args.has("json")
        ? sayJson({ ok, ...first, seed, cases, mix, laws, coverage, notes, thin, adapted })
        : say([...preface, summary(language, report, [...details.values()])].join("\n\n")),
    junit(
      { ...report, notes: [...preface, ...notes, ...(coverage ? [describeCoverage(coverage)] : [])] },
      details,
    ),
  );
}

export async function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Promise<Status> {
  const { samples = desk.bench.language.samples, suite, dialects } = (await desk.testing?.()) ?? {};
  const bench = { ...desk.bench, language: { ...desk.bench.language, samples, suite } };
  if (args.has("list")) return list(bench, args.has("json"));
  const stray = args.has("exec") ? undefined : Object.keys(execFlags).find((name) => args.has(name));
  if (stray) throw new UsageError(`--${stray} goes only with --exec`);
  const progress = progressLine();
  const sampling: Sampling<P> = {
    seed: args.whole("seed"),
    cases: args.whole("cases", args.has("law") ? 0 : 1),
    seconds: args.quantity("seconds", { "": 1, s: 1 }, "30"),
    terms:
      args.operands.length > 0 || args.has("expression")
        ? readSubjects(args, desk.reader()).map(({ term }) => term)
        : undefined,
    onProgress: (cases) => progress.show(() => `testing: case ${grouped(cases + 1)}`),
  };
  const onProbe = (): void => progress.show(() => "adapting to the program");
  const report = args.has("exec")
    ? await examine(args, bench, { ...sampling, dialects, onProbe }).finally(progress.clear)
    : check(bench, { ...sampling, laws: args.list("law"), keepGoing: args.has("keep-going") });
  progress.clear();
  show(args, bench, report);
  return report.ok ? Status.answered : Status.rejected;
}
