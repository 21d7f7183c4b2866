import { type Counterexample, describeFailure, type LawReport } from "@coeval/check";
import { type Bench, prove, render } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import type { Examined } from "../exec/examine.js";
import { mannerFlags } from "../exec/flags.js";
import { shellWord } from "../exec/shell.js";
import { indent, lineWidth } from "../output.js";

const PROOF_LINES = 40;
const NOT_REPEATED = ["seed", "cases", "seconds", "law", "junit", "json", "keep-going"];

type Run = Pick<Examined<unknown>, "seed" | "adapted">;

/** The command line that finds a law's counterexample again. What `--adapt` found stands in its place. */
function repetition<P>(
  args: Arguments,
  { seed, adapted }: Run,
  { name, counterexample }: LawReport<P>,
): string {
  const dropped = [...NOT_REPEATED, ...(adapted ? ["adapt", ...Object.keys(mannerFlags)] : [])];
  const kept = args.given
    .filter((given) => !dropped.includes(given.name))
    .flatMap(({ name: flag, value }) =>
      flag === ""
        ? [value]
        : value === ""
          ? [flag === "preamble" ? "--preamble=" : `--${flag}`]
          : [`--${flag}`, value],
    );
  return [
    ...["coeval", "check", ...kept, ...(adapted?.flags ?? [])],
    ...(args.has("exec") ? [] : ["--law", counterexample?.foundBy ?? name]),
    ...["--seed", `${seed}`],
    ...(counterexample ? ["--cases", `${counterexample.cases}`] : []),
  ]
    .map(shellWord)
    .join(" ");
}

function proofOf<P>(bench: Bench<P>, term: P): string | undefined {
  try {
    const proved = prove(bench, term);
    if (!proved.found) return undefined;
    const lines = render(bench, proved, "text", { width: lineWidth() - 4 })
      .trimEnd()
      .split("\n");
    const rest = lines.length > PROOF_LINES ? ["… for the rest, give the term to `coeval prove`"] : [];
    return [...lines.slice(0, PROOF_LINES), ...rest].join("\n");
  } catch {
    // With a faulty part in the registry there may be no proof.
    return undefined;
  }
}

/** A law that did not pass, as text and as the fields of the JSON. */
export interface Failure {
  readonly text: string;
  readonly json: object | undefined;
}

export function failureOf<P>(args: Arguments, bench: Bench<P>, run: Run, law: LawReport<P>): Failure {
  const { language } = bench;
  const { counterexample } = law;
  const command = repetition(args, run, law);
  const witness = counterexample?.witness;
  const proof = counterexample && !witness ? proofOf(bench, counterexample.term) : undefined;
  const fields = ({ term, sent, expected, actual }: Omit<Counterexample<P>, "cases">): object => ({
    counterexample: language.print(term).text,
    size: language.size(term),
    law: law.name,
    sent,
    expected,
    actual,
  });
  const original = counterexample?.original && { ...fields(counterexample.original), law: undefined };
  return {
    text: [
      describeFailure(language, law),
      ...(proof ? ["  proof:", indent(indent(proof)).replace(/ +$/gm, "")] : []),
      `  repeat:   ${command}`,
    ].join("\n"),
    json: counterexample && {
      ...fields(counterexample),
      inputs: witness?.inputs,
      premises: witness?.premises.join("\n"),
      original,
      proof,
      command,
    },
  };
}
