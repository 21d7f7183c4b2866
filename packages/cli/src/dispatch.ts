import manifest from "../package.json" with { type: "json" };
import { type Arguments, parseArguments } from "./arguments.js";
import { catalogue, type Entry, languageFlag } from "./catalogue.js";
import { adviseOnLanguage, chosenDefinition } from "./choice.js";
import { Status, UsageError } from "./errors.js";
import { helpFor, overview } from "./help.js";
import { lambdaDesk } from "./lambda/desk.js";
import { say, writeError } from "./output.js";

const HELP = { help: { short: "h", help: "show this help" } };

function answer(text: string): Status {
  say(text);
  return Status.answered;
}

/** Runs a command line. Rejects with an error whose message is for the user. */
export async function dispatch([name, ...words]: readonly string[]): Promise<Status> {
  if (name === undefined) {
    writeError(`${overview()}\n`);
    return Status.badInput;
  }
  if (name === "help" && words[0] !== undefined) return dispatch([words[0], "--help"]);
  if (["help", "--help", "-h"].includes(name)) return answer(overview());
  if (["--version", "-v"].includes(name)) return answer(manifest.version);
  if (name === "normalize") return dispatch(["normalise", ...words]);
  const entry = catalogue.get(name);
  if (!entry)
    throw new UsageError(`there is no command "${name}"; choose from ${[...catalogue.keys()].join(", ")}`);
  if (!entry.flags.junit) return runCommand(name, entry, words);
  const { withJunitFile } = await import("./junit-file.js");
  return withJunitFile(words, entry.flags, () => runCommand(name, entry, words));
}

async function runCommand(name: string, entry: Entry, words: readonly string[]): Promise<Status> {
  const args = parseArguments(words, { ...languageFlag, ...entry.flags, ...HELP }, name);
  if (args.has("help")) return answer(helpFor(name, entry));
  if (!entry.operands && args.operands.length > 0)
    throw new UsageError(`${name} takes no operand, but got "${args.operands[0]}"`);
  const definition = await chosenDefinition(args, entry.operandsAre);
  if (definition) {
    const refusal = `is only for the built-in λ-calculus, and not for the language of ${definition.name}`;
    if (!("load" in entry)) throw new UsageError(`${name} ${refusal}`);
    const flag = args.given.find((given) => entry.flags[given.name]?.lambdaOnly);
    if (flag) throw new UsageError(`--${flag.name} ${refusal}`);
    const [{ execute }, { definedDesk }] = await Promise.all([entry.load(), import("./defined/desk.js")]);
    return execute(args, await definedDesk(definition, args, entry));
  }
  return runOnLambda(entry, args).catch((error: unknown) => {
    adviseOnLanguage(error, args);
    throw error;
  });
}

async function runOnLambda(entry: Entry, args: Arguments): Promise<Status> {
  const desk = await lambdaDesk(args, entry);
  if ("load" in entry) return (await entry.load()).execute(args, desk);
  const [{ execute }, { perform }] = await Promise.all([
    entry.loadForLambda(),
    import("./lambda/command.js"),
  ]);
  return perform(execute(args), desk.bench);
}
