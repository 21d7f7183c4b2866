import { existsSync } from "node:fs";
import { printable, ReadError, type Source } from "@coeval/core";
import type { Arguments } from "./arguments.js";
import { UsageError } from "./errors.js";
import { readSource } from "./input.js";

/** What `--language` calls the built-in λ-calculus. */
const BUILT_IN = ["lam", "λ", "λ-calculus"];
/** Files with these extensions hold λ-terms, whatever is bundled. */
const LAMBDA_EXTENSIONS = ["lam", "lambda"];

const extensionOf = (path: string): string | undefined =>
  /[^/\\]\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase();

export const loadBundled = async (): Promise<ReadonlyMap<string, Source>> =>
  (await import("@coeval/languages")).bundledLanguages;

/** The definition that a name or a path stands for, or nothing for the built-in λ-calculus. */
export async function definitionNamed(name: string): Promise<Source | undefined> {
  if (BUILT_IN.includes(name)) return undefined;
  if (extensionOf(name) === "rules" || /[/\\]|^-$/.test(name)) return readSource(name);
  const bundled = await loadBundled();
  const found = bundled.get(name.toLowerCase());
  if (found) return found;
  if (existsSync(name)) return readSource(name);
  const advice = existsSync(`${name}.rules`) ? `for your own, write ${name}.rules` : "or give a FILE.rules";
  throw new UsageError(
    `there is no bundled language "${name}"; choose from ${[...bundled.keys()].join(", ")}; ${advice}`,
  );
}

async function definitionFor(programs: readonly string[]): Promise<Source | undefined> {
  const files = programs.flatMap((path) => {
    const extension = extensionOf(path);
    return extension === undefined
      ? []
      : [{ path, extension, isLambda: LAMBDA_EXTENSIONS.includes(extension) }];
  });
  if (files.every(({ isLambda }) => isLambda)) return undefined;
  const rules = files.find(({ extension }) => extension === "rules");
  if (rules)
    throw new UsageError(`${rules.path} defines a language, and is not a program; put --language before it`);
  const bundled = await loadBundled();
  const [first, ...others] = files
    .filter(({ extension, isLambda }) => isLambda || bundled.has(extension))
    .map(({ path, extension, isLambda }) => ({
      path,
      source: isLambda ? undefined : bundled.get(extension),
    }));
  const other = others.find(({ source }) => source !== first?.source);
  if (first && other)
    throw new UsageError(
      `${first.path} and ${other.path} are in different languages; run them one at a time`,
    );
  return first?.source;
}

/** What a command's operands stand for. */
export type Operands = "programs" | "saved files" | "a language";

/**
 * The definition of the language that a command line asks for, by `--language` or else by its operands. Nothing
 * stands for the built-in λ-calculus.
 */
export async function chosenDefinition(
  args: Arguments,
  operands: Operands = "programs",
): Promise<Source | undefined> {
  const names = new Set([...args.all("language"), ...(operands === "a language" ? args.operands : [])]);
  const [name, other] = names;
  if (other !== undefined) throw new UsageError(`choose one language, and not both ${name} and ${other}`);
  if (name !== undefined) return definitionNamed(name);
  return operands === "programs" ? definitionFor(args.operands) : undefined;
}

/** Signs that most languages have, and that a λ-term has only in its comments. */
const FOREIGN = /[+*<{}]|\w:\w/;

/** Input that does not read as λ-terms may be in a language that the user forgot to name. */
export function adviseOnLanguage(error: unknown, args: Arguments): void {
  if (!(error instanceof ReadError) || args.has("language")) return;
  const advise = (input: string): void => {
    error.message += `\nThis was read as λ-terms. If ${input} is in another language, name that with --language.`;
  };
  if (args.operands.includes(error.location.file)) {
    const extension = extensionOf(error.location.file);
    if (extension !== undefined && !LAMBDA_EXTENSIONS.includes(extension))
      advise(`a .${printable(extension)} file`);
  } else if (args.all("expression").some((text) => FOREIGN.test(text))) advise("it");
}
