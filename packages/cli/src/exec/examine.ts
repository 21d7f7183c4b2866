import {
  type Adaptation,
  adapt,
  checkOutside,
  type Dialects,
  type OutsideReport,
  type Sampling,
} from "@coeval/check";
import type { Bench } from "@coeval/workbench";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { UsageError } from "../errors.js";
import { flagsFor, mannersOf } from "./manners.js";
import { outsideProgram } from "./outside-program.js";
import { shellWord } from "./shell.js";

/** What `--adapt` found. */
export interface Adapted {
  readonly understood: boolean;
  /** The words of a command line that do the same without it. */
  readonly flags: readonly string[];
  readonly untested: readonly string[];
}

export interface Examined<P> extends OutsideReport<P> {
  readonly adapted?: Adapted;
}

export function describeAdapted({ understood, flags, untested }: Adapted): string {
  if (!understood)
    return (
      "--adapt found no way to speak to this program: the result of a tiny term was not in any reply.\n" +
      "If it reads a file, put {} for that in the command. If it has a syntax of its own, see `coeval check --help`."
    );
  if (flags.length === 0) return "The program keeps to the protocol, so --adapt changed nothing.";
  return [
    "Adapted to the program. To grade with the same settings, give these in place of --adapt:",
    `  ${flags.map(shellWord).join(" ")}`,
    ...(untested.length > 0 ? ["They leave untested:", ...untested.map((what) => `  - ${what}`)] : []),
  ].join("\n");
}

const inFlags = ({ manners, ...rest }: Adaptation): Adapted => ({ ...rest, flags: flagsFor(manners) });

/** Tests the program of `--exec`. */
export function examine<P>(
  args: Arguments,
  bench: Bench<P>,
  options: Sampling<P> & { readonly dialects?: Dialects<P>; readonly onProbe: () => void },
): Promise<Examined<P>> {
  const command = args.text("exec") ?? "";
  if (args.has("law")) throw new UsageError("--law does not go with --exec");
  if (command.trim() === "") throw new UsageError("--exec needs a command");
  const { budget, language } = bench;
  const given = { ...options, manners: mannersOf(args), patience: budget.timeout, open: args.has("open") };
  const extension = language.rules === undefined ? "lam" : language.name.replace(/\W/g, "_");
  const program = outsideProgram({
    command,
    patience: budget.timeout,
    jobs: args.whole("jobs", 1, 256),
    extension,
  });
  const tested = Effect.flatMap(program, (connect) =>
    Effect.promise(async (): Promise<Examined<P>> => {
      if (!args.has("adapt")) return checkOutside(bench, { ...given, connect });
      const adaptation = await adapt(bench, { ...given, connect }, options.onProbe);
      const report = await checkOutside(bench, {
        ...given,
        connect,
        manners: adaptation.manners,
        adapted: true,
      });
      return { ...report, adapted: inFlags(adaptation) };
    }),
  );
  return Effect.runPromise(Effect.scoped(tested));
}
